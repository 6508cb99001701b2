// Does one job at a time. It keeps the last render open, because opening a film reads through all of its files.
import { relative, sep } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { InputError } from '../../core/base/input-error'
import { joinChunks, renderChunk } from '../render/chunks/chunk-steps'
import { ChunkedRender } from '../render/chunks/chunked-render'
import { lengthOf } from '../render/chunks/ranges'
import { spaceFor } from '../render/free-space'
import { openRender } from '../render/open-render'
import type { RenderProgress } from '../render/render-hooks'
import type { StageTime } from '../synthesis/synthesiser'
import { keys, type Farm } from './farm'
import { localTask, parseOrder, type FarmJob } from './order'
import { unlessHung, type Patience } from './watchdog'

const REPORT_MS = 1000
const IDLE_MS = 60_000
/** A join shows no progress, so it is given the time to copy its output this slowly. */
const SLOW_BYTES_A_SECOND = 10e6

export class JobRunner {
  private open: { readonly id: string; readonly chunked: ChunkedRender } | undefined
  private idle: NodeJS.Timeout | undefined
  /** Of the job at hand. */
  private framesDone = 0

  constructor(
    private readonly farm: Farm,
    private readonly root: string,
    private readonly threads: number | undefined,
  ) {}

  /** False if its render is over: cancelled, failed, or joined by a worker that took this one for dead. */
  async run(job: FarmJob, patience: Patience, signal: AbortSignal, onStart: () => void): Promise<boolean> {
    if (await this.isOver(job.render)) return false
    onStart()
    const controller = new AbortController()
    const stop = (): void => controller.abort()
    const extraSeconds = (): number => {
      const render = job.chunk === undefined ? this.open?.chunked.render : undefined
      return render ? spaceFor(render, lengthOf(render.plan.range)).likely / SLOW_BYTES_A_SECOND : 0
    }
    signal.addEventListener('abort', stop)
    try {
      signal.throwIfAborted()
      const watched = { pulse: (): string => this.pulse(), extraSeconds, stop }
      return await unlessHung(this.perform(job, controller.signal), watched, patience)
    } finally {
      signal.removeEventListener('abort', stop)
    }
  }

  /** Changes with every frame and every step of a stage. Waiting for Redis is no hang either. */
  private pulse(): string {
    if (this.farm.redis.status !== 'ready') return `${Date.now()}`
    const synthesiser = this.open?.chunked.render.synthesiser
    const calls = [...(synthesiser?.times.values() ?? [])].map((time: StageTime): number => time.calls)
    return JSON.stringify([this.framesDone, calls, synthesiser?.activity()])
  }

  private async perform({ render: id, chunk, count }: FarmJob, signal: AbortSignal): Promise<boolean> {
    clearTimeout(this.idle)
    const { redis } = this.farm
    const [over, ended] = [new AbortController(), new AbortController()]
    this.framesDone = 0
    const report = async (): Promise<unknown> =>
      chunk !== undefined && redis.hset(keys.frames(id), chunk, this.framesDone)
    const watch = async (): Promise<void> => {
      while (!(await this.isOver(id))) {
        await report()
        await sleep(REPORT_MS, undefined, { signal: ended.signal })
      }
      over.abort()
    }
    watch().catch((): void => {})
    const stop = (): void => over.abort()
    signal.addEventListener('abort', stop)
    try {
      const chunked = await this.opened(id)
      over.signal.throwIfAborted()
      const hooks = {
        signal: over.signal,
        onProgress: (progress: RenderProgress): void => void (this.framesDone = progress.done),
      }
      if (chunk === undefined) {
        const fromRoot = (path: string): string => relative(this.root, path).replaceAll(sep, '/')
        await redis.hset(keys.state(id), 'paths', JSON.stringify((await joinChunks(chunked, hooks)).map(fromRoot)))
        await this.close()
      } else {
        await renderChunk(chunked, chunk, hooks, count)
        await report()
      }
      return true
    } catch (error) {
      const isOver = over.signal.aborted && !signal.aborted
      if (isOver) await this.open?.chunked.store.tidy()
      await this.close()
      if (isOver) return false
      throw error
    } finally {
      ended.abort()
      signal.removeEventListener('abort', stop)
      this.idle = setTimeout((): void => void this.close(), IDLE_MS).unref()
    }
  }

  async close(): Promise<void> {
    const { open } = this
    this.open = undefined
    await open?.chunked.render.close()
  }

  private async isOver(id: string): Promise<boolean> {
    return (await this.farm.redis.hmget(keys.state(id), 'cancelled', 'failure', 'paths')).some(Boolean)
  }

  private async opened(id: string): Promise<ChunkedRender> {
    if (this.open?.id === id) return this.open.chunked
    await this.close()
    const order = parseOrder(await this.farm.redis.get(keys.order(id)))
    const { project, settings } = await localTask(order, this.root)
    const render = await openRender(project, { ...settings, threads: this.threads })
    try {
      const chunked = await ChunkedRender.of(render)
      if (chunked.fingerprint !== order.fingerprint) {
        throw new InputError(
          `The media under ${this.root} is not what was submitted: it has changed, or is another copy, or a model differs. Submit it again.`,
        )
      }
      this.open = { id, chunked }
      return chunked
    } catch (error) {
      await render.close()
      throw error
    }
  }
}
