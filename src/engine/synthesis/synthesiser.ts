import { setMaxListeners } from 'node:events'
import { availableParallelism } from 'node:os'
import type { Activity } from '../../contract/ipc/requests/activity'
import { Cancelled } from '../../core/base/runtime/cancellation'
import type { CameraFootage, Footage, Scene } from '../../core/graph/footage'
import { constantKeyOf, keyOf, mergedReads, Timeline, type FrameSpan, type Reads } from '../../core/graph/key'
import { TRANSIENT } from '../../core/graph/request-patterns'
import type { Gathering, Stage } from '../../core/graph/stage'
import { payFor, promote, type Entry } from './entry'
import { EntryIndex } from './entry-index'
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
  /** The value is right for any footage that has the same `keyOf(footage, reads)`. */
  readonly reads: Reads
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

function slotOf(stage: string, frame: number, parameters: unknown, footage: CameraFootage): string {
  return `${stage} ${frame} ${keyOf(parameters)} ${constantKeyOf(footage)}`
}

const readsOf = ({ reads }: Entry): Reads => reads

/** Evaluates stages: finds each value's inputs, runs them on the pool in order of urgency, and caches the results. */
export class Synthesiser {
  readonly threads: number
  /** Time spent computing, by stage name. */
  readonly times = new Map<string, StageTime>()
  private readonly pool: WorkerPool
  private readonly cacheBytes: number
  private readonly ledger = new PlaneLedger()
  private readonly entries = new EntryIndex()
  private readonly running = new Set<Promise<unknown>>()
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
  async request<Parameters, Output, From extends CameraFootage>(
    footage: NoInfer<From>,
    stage: Stage<Parameters, Output, From>,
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
      const value = (await untilAborted(entry.promise, signal)) as Output
      return { value, cost: entry.cost, reads: entry.reads, release }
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
        const value = (await untilAborted(ahead[0].promise, signal)) as Output
        const { cost, reads } = ahead[0]
        yield { frame, value, cost, reads: reads.media ?? { first: frame, last: frame } }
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
    const part = stage.role(footage)
    return this.entries.find(slotOf(stage.name, frame, parameters, part), part)?.result !== undefined
  }

  /** What the threads are computing now, and how far each is. */
  activity(): Activity[] {
    return this.pool.activity()
  }

  /** Stops all work and frees every value. */
  async close(): Promise<void> {
    for (const entry of this.entries.all) entry.controller.abort()
    while (this.running.size > 0) await Promise.allSettled(this.running)
    for (const entry of this.entries.all) this.drop(entry)
    await this.pool.close()
  }

  private acquire<Parameters, From extends CameraFootage>(
    whole: From,
    stage: Stage<Parameters, unknown, From>,
    frame: number,
    parameters: Parameters,
    priority: number,
    keepUntil: number,
  ): Entry {
    const footage = stage.role(whole)
    const slot = slotOf(stage.name, frame, parameters, footage)
    const entry: Entry = this.entries.find(slot, footage) ?? {
      slot,
      wholeKey: keyOf(footage),
      controller: new AbortController(),
      inputs: [],
      cost: new Map(),
      reads: stage.onlyFindsCuts ? {} : { media: { first: frame, last: frame } },
      holders: 0,
      priority,
      keepUntil,
    }
    this.entries.use(entry)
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

  private async make<Parameters, From extends CameraFootage>(
    entry: Entry,
    footage: CameraFootage,
    stage: Stage<Parameters, unknown, From>,
    frame: number,
    parameters: Parameters,
  ): Promise<unknown> {
    const { signal } = entry.controller
    const read = <Value>(timeline: Timeline & { at(frame: number): Value }, at: number): Value => {
      entry.reads = mergedReads(entry.reads, { [timeline.name]: { first: at, last: at } })
      return timeline.at(at)
    }
    const of = <Other extends CameraFootage>(from: Other): Gathering<Parameters, Other> => ({
      ...{ scene: from.scene, frame, parameters, footage: from, signal, read, of },
      get: <Given, Output>(
        other: Stage<Given, Output, Other>,
        at: number,
        given: Given,
        keepUntil = at,
      ): Promise<Output> => {
        if (signal.aborted) return Promise.reject(new Cancelled())
        const until = entry.keepUntil === TRANSIENT ? TRANSIENT : keepUntil
        const input = this.acquire(from, other, at, given, entry.priority, until)
        entry.inputs.push(input)
        return untilAborted(input.promise, signal) as Promise<Output>
      },
    })
    try {
      let value = await stage.gather(of(footage as never))
      if (stage.compute) {
        const view = 'view' in footage ? { geometry: read((footage as Footage).view, frame) } : {}
        const call = { scene: { ...footage.scene, ...view }, frame, parameters }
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
      if (!stage.onlyFindsCuts) entry.reads = mergedReads(entry.reads, ...entry.inputs.map(readsOf))
      entry.result = { value, key: keyOf(footage, entry.reads) }
      // A stage that only hands a value on leaves the bill to whichever stage works on it.
      const made = stage.isCommon ? [] : entry.inputs.filter((input: Entry): boolean => input.result !== undefined)
      if (stage.compute) payFor(made, entry.cost)
      else entry.handedOn = made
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
    for (const entry of this.entries.all) {
      const overBudget = this.ledger.bytes > this.cacheBytes || this.entries.all.size > MOST_ENTRIES
      if (streamFrames.length === 0 && !overBudget) return
      if (entry.holders === 0 && entry.keepUntil < horizon) this.drop(entry)
    }
  }

  private drop(entry: Entry): void {
    this.entries.remove(entry)
    if (entry.result) this.ledger.release(entry.result.value)
    else entry.controller.abort()
    entry.result = undefined
  }
}
