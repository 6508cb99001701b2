import { createHash } from 'node:crypto'
import { setMaxListeners } from 'node:events'
import { availableParallelism } from 'node:os'
import type { Activity } from '../../contract/ipc/requests/activity'
import { geometryAt } from '../../core/base/geometry/keyed-view'
import type { FrameSpan } from '../../core/graph/shots/cut-stage'
import type { ExtraCamera, Footage, Scene } from '../../core/graph/footage'
import { TRANSIENT, type Gathering, type Stage } from '../../core/graph/stage'
import { Cancelled } from '../../core/base/runtime/cancellation'
import { addReadsOfInputs, payFor, promote, type Entry } from './entry'
import { PlaneLedger } from './plane-ledger'
import { untilAborted } from './until-aborted'
import { WorkerPool } from './worker-pool'

export interface SynthesiserOptions {
  /** Worker threads; one a core by default. 0 computes on the calling thread. */
  readonly threads?: number
  /** Further threads, kept for requests of priority 0 or less, so that those never wait behind slow work. */
  readonly spareThreads?: number
  /** Values nobody holds are dropped, least recently used first, while the cache is larger than this. */
  readonly cacheBytes?: number
}

export interface RequestOptions {
  readonly signal?: AbortSignal
  /** Lower runs first. Default 0. */
  readonly priority?: number
}

/** Seconds of computing by stage name: a value's own, and those of the inputs that it was the first to use, short of common ones. */
export type Cost = ReadonlyMap<string, number>

/** A value in the shared memory: read-only, and valid until released. */
export interface Lease<Value> {
  readonly value: Value
  readonly cost: Cost
  release(): void
}

export interface Streamed<Value> {
  readonly frame: number
  readonly value: Value
  readonly cost: Cost
  /** The frames that it was made from, without those that were only searched for a cut. */
  readonly reads: FrameSpan
}

export interface StageTime {
  calls: number
  seconds: number
}

const DEFAULT_CACHE_BYTES = 768 * 2 ** 20
/** Small values, such as scores, weigh nothing against the byte budget, so their number is bounded too. */
const MOST_ENTRIES = 20_000
const MOST_FURTHER_FRAMES = 8
const MOST_FURTHER_PIXELS = 8_000_000
/** However many threads there are: a frame in the making takes up to 50 bytes a pixel of the 4 GB. */
const MOST_PIXELS_AHEAD = 24_000_000

/** A method that works through a segment frame by frame keeps a second thread busy only if the next is asked for too. */
function framesAhead(threads: number, { width, height }: Scene): number {
  const affordable = Math.min(MOST_FURTHER_FRAMES, Math.floor(MOST_FURTHER_PIXELS / (width * height)))
  const wanted = threads + 2 + (threads > 1 ? affordable : 0)
  const fewest = threads > 2 ? 3 : 2
  return Math.min(wanted, Math.max(fewest, Math.floor(MOST_PIXELS_AHEAD / (width * height))))
}

/** Evaluates stages: finds each value's inputs, runs them on the pool in order of urgency, and caches the results. */
export class Synthesiser {
  readonly threads: number
  /** Time spent computing, by stage name. */
  readonly times = new Map<string, StageTime>()
  private readonly pool: WorkerPool
  private readonly cacheBytes: number
  private readonly ledger = new PlaneLedger()
  /** In order of last use. */
  private readonly entries = new Map<string, Entry>()
  private readonly running = new Set<Promise<unknown>>()
  private readonly identities = new WeakMap<Footage, string>()
  /** The first unfinished frame of each stream. */
  private readonly cursors = new Set<() => number>()

  constructor({
    threads = availableParallelism(),
    spareThreads,
    cacheBytes = DEFAULT_CACHE_BYTES,
  }: SynthesiserOptions = {}) {
    this.threads = threads
    this.pool = new WorkerPool(threads, spareThreads)
    this.cacheBytes = cacheBytes
  }

  /** One value. Aborting stops whatever work no other request needs. */
  async request<Parameters, Output>(
    footage: Footage,
    stage: Stage<Parameters, Output>,
    frame: number,
    parameters: Parameters,
    { signal, priority = 0 }: RequestOptions = {},
  ): Promise<Lease<Output>> {
    if (signal?.aborted) throw new Cancelled()
    const entry = this.acquire(footage, stage, frame, parameters, priority, frame)
    let held = true
    const release = (): void => {
      if (held) this.release([entry])
      held = false
    }
    try {
      return { value: (await untilAborted(entry.promise, signal)) as Output, cost: entry.cost, release }
    } catch (error) {
      release()
      throw error
    }
  }

  /**
   * Frames `first` to `last` in order, each valid until the next is asked for. It works a few frames ahead,
   * and keeps only what later frames need, so memory follows the method's window rather than the clip.
   */
  async *stream<Parameters, Output>(
    footage: Footage,
    stage: Stage<Parameters, Output>,
    { first, last }: { readonly first: number; readonly last: number },
    parameters: Parameters,
    { signal, priority = 0 }: RequestOptions = {},
  ): AsyncGenerator<Streamed<Output>> {
    let frame = first
    const ahead: Entry[] = []
    // A frame that only waits for its reader needs its inputs no more.
    const cursor = (): number => {
      let made = 0
      while (ahead[made]?.result) made++
      return frame + made
    }
    this.cursors.add(cursor)
    try {
      for (let next = first; frame <= last;) {
        for (; next <= last && ahead.length < framesAhead(this.threads, footage.scene); next++) {
          ahead.push(this.acquire(footage, stage, next, parameters, priority + next / (last + 1), next))
        }
        const { promise, cost, reads } = ahead[0]
        yield { frame, value: (await untilAborted(promise, signal)) as Output, cost, reads }
        frame++
        this.release(ahead.splice(0, 1))
      }
    } finally {
      this.release(ahead)
      this.cursors.delete(cursor)
    }
  }

  isCached<Parameters>(
    footage: Footage,
    stage: Stage<Parameters, unknown>,
    frame: number,
    parameters: Parameters,
  ): boolean {
    return this.entries.get(this.keyOf(footage, stage, frame, parameters))?.result !== undefined
  }

  /** What the threads are computing now, and how far each is. */
  activity(): Activity[] {
    return this.pool.activity()
  }

  /** Stops all work and frees every value. */
  async close(): Promise<void> {
    for (const entry of this.entries.values()) entry.controller.abort()
    while (this.running.size > 0) await Promise.allSettled(this.running)
    for (const entry of this.entries.values()) this.drop(entry)
    await this.pool.close()
  }

  private keyOf<Parameters>(
    footage: Footage,
    stage: Stage<Parameters, unknown>,
    frame: number,
    parameters: Parameters,
  ): string {
    let identity = stage.identity?.(footage) ?? this.identities.get(footage)
    if (identity === undefined) {
      const extras = footage.extraCameras?.map((extra: ExtraCamera): object => ({
        ...extra,
        picture: extra.picture.key,
        depth: extra.depth.key,
      }))
      const parts = [
        footage.picture.key,
        footage.depth.key,
        footage.truth?.key,
        footage.partner?.depth.key,
        footage.scene,
        extras,
      ]
      identity = createHash('sha1').update(JSON.stringify(parts)).digest('base64')
      this.identities.set(footage, identity)
    }
    return `${stage.name} ${frame} ${JSON.stringify(parameters)} ${identity}`
  }

  private acquire<Parameters>(
    footage: Footage,
    stage: Stage<Parameters, unknown>,
    frame: number,
    parameters: Parameters,
    priority: number,
    keepUntil: number,
  ): Entry {
    const key = this.keyOf(footage, stage, frame, parameters)
    const entry: Entry = this.entries.get(key) ?? {
      key,
      controller: new AbortController(),
      inputs: [],
      cost: new Map(),
      reads: stage.onlyFindsCuts ? { first: Infinity, last: -Infinity } : { first: frame, last: frame },
      holders: 0,
      priority,
      keepUntil,
    }
    this.entries.delete(key)
    this.entries.set(key, entry)
    entry.holders++
    entry.keepUntil = Math.max(entry.keepUntil, keepUntil)
    promote(entry, priority)
    if (!entry.promise) {
      setMaxListeners(0, entry.controller.signal)
      const promise = (entry.promise = this.make(entry, footage, stage, frame, parameters))
      const forget = (): void => void this.running.delete(promise)
      this.running.add(promise)
      promise.then(forget, forget)
    }
    return entry
  }

  private async make<Parameters>(
    entry: Entry,
    footage: Footage,
    stage: Stage<Parameters, unknown>,
    frame: number,
    parameters: Parameters,
  ): Promise<unknown> {
    const { signal } = entry.controller
    const sceneOf = ({ scene }: Footage): Scene => ({ ...scene, geometry: geometryAt(scene.geometry, frame) })
    const call = { scene: sceneOf(footage), frame, parameters }
    const of = (from: Footage): Gathering<Parameters> => ({
      ...{ ...call, scene: sceneOf(from), footage: from, signal, of },
      get: <Other, Output>(other: Stage<Other, Output>, at: number, given: Other, keepUntil = at): Promise<Output> => {
        if (signal.aborted) return Promise.reject(new Cancelled())
        const until = entry.keepUntil === TRANSIENT ? TRANSIENT : keepUntil
        const input = this.acquire(from, other, at, given, entry.priority, until)
        entry.inputs.push(input)
        return untilAborted(input.promise, signal) as Promise<Output>
      },
    })
    try {
      let value = await stage.gather(of(footage))
      if (stage.compute) {
        const computed = await this.pool.run(stage.name, call, value, entry, signal)
        this.addTime(stage.name, computed.seconds)
        if (!stage.isCommon) entry.cost.set(stage.name, computed.seconds)
        value = computed.value
      }
      this.ledger.hold(value)
      if (signal.aborted) {
        this.ledger.release(value)
        throw new Cancelled()
      }
      entry.result = { value }
      // A stage that only hands a value on leaves the bill to whichever stage works on it.
      const made = stage.isCommon ? [] : entry.inputs.filter((input: Entry): boolean => input.result !== undefined)
      if (stage.compute) payFor(made, entry.cost)
      else entry.handedOn = made
      if (!stage.onlyFindsCuts) addReadsOfInputs(entry)
      return value
    } catch (error) {
      this.drop(entry)
      throw error
    } finally {
      this.release(entry.inputs.splice(0))
    }
  }

  private addTime(stage: string, seconds: number): void {
    const time = this.times.get(stage) ?? { calls: 0, seconds: 0 }
    this.times.set(stage, { calls: time.calls + 1, seconds: time.seconds + seconds })
  }

  private release(entries: readonly Entry[]): void {
    for (const entry of entries) if (--entry.holders === 0 && !entry.result) this.drop(entry)
    if (entries.length > 0) this.evict()
  }

  /** A stream says exactly what it will need again, so while one runs that replaces the byte budget. */
  private evict(): void {
    const streamFrames = [...this.cursors].map((cursor: () => number): number => cursor())
    const horizon = Math.min(...streamFrames)
    for (const entry of this.entries.values()) {
      const overBudget = this.ledger.bytes > this.cacheBytes || this.entries.size > MOST_ENTRIES
      if (streamFrames.length === 0 && !overBudget) return
      if (entry.holders === 0 && entry.keepUntil < horizon) this.drop(entry)
    }
  }

  private drop(entry: Entry): void {
    if (this.entries.get(entry.key) === entry) this.entries.delete(entry.key)
    if (entry.result) this.ledger.release(entry.result.value)
    else entry.controller.abort()
    entry.result = undefined
  }
}
