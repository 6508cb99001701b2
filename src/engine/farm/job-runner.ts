// Does one job at a time. It keeps the last render open, because opening a film reads through all of its files.
import { relative, sep } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { InputError } from '../../core/input-error'
import { joinChunks, renderChunk } from '../render/chunks/chunk-steps'
import { ChunkedRender } from '../render/chunks/chunked-render'
import { openRender } from '../render/open-render'
import type { RenderProgress } from '../render/render-hooks'
import { keys, type Farm } from './farm'
import { localTask, parseOrder, type FarmJob } from './order'

const REPORT_MS = 1000
const IDLE_MS = 60_000

export class JobRunner {
  private open: { readonly id: string; readonly chunked: ChunkedRender } | undefined
  private idle: NodeJS.Timeout | undefined

  constructor(
    private readonly farm: Farm,
    private readonly root: string,
    private readonly threads: number | undefined,
  ) {}

  /** False if its render is over: cancelled, failed, or joined by a worker that took this one for dead. */
  async run({ render: id, chunk, count }: FarmJob, signal: AbortSignal, onStart: () => void): Promise<boolean> {
    if (await this.isOver(id)) return false
    onStart()
    clearTimeout(this.idle)
    const { redis } = this.farm
    const [over, ended] = [new AbortController(), new AbortController()]
    let done = 0
    const report = async (): Promise<unknown> => chunk !== undefined && redis.hset(keys.frames(id), chunk, done)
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
      signal.throwIfAborted()
      const chunked = await this.opened(id)
      const hooks = { signal: over.signal, onProgress: (progress: RenderProgress): void => void (done = progress.done) }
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
