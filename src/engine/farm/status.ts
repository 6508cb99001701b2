import { hostname } from 'node:os'
import { setTimeout as sleep } from 'node:timers/promises'
import { z } from 'zod'
import { InputError } from '../../core/base/input-error'
import { secondsSince, type RenderHooks } from '../render/render-hooks'
import { joinJobId, keys, unlessAborted, type Farm } from './farm'

const POLL_MS = 500

const summarySchema = z.object({
  /** From the shared root. */
  output: z.string(),
  fingerprint: z.string(),
  frameCount: z.number(),
  /** Frames that were there before it was submitted. */
  kept: z.number(),
})

export type Summary = z.infer<typeof summarySchema>

export interface RenderStatus extends Summary {
  readonly id: string
  readonly state: 'waiting' | 'running' | 'joining' | 'done' | 'failed' | 'cancelled'
  readonly framesDone: number
  readonly failure?: string
  /** What was written, from the shared root. */
  readonly paths: readonly string[]
}

export const isUnfinished = ({ state }: RenderStatus): boolean => ['waiting', 'running', 'joining'].includes(state)

/** Redis allows no spaces in it, and BullMQ no colons. */
export const workerName = (): string => `${hostname()}-${process.pid}`.replace(/[^\w.-]/g, '_')

export async function statusOf({ redis, queue }: Farm, id: string): Promise<RenderStatus | undefined> {
  // The job first: once it has ended, the state that is read after it is final.
  const joinState = await queue.getJobState(joinJobId(id))
  const [fields, counts] = await Promise.all([redis.hgetall(keys.state(id)), redis.hvals(keys.frames(id))])
  if (!fields.summary || joinState === 'unknown') return undefined
  const summary = summarySchema.parse(JSON.parse(fields.summary))
  const made = counts.reduce((sum: number, count: string): number => sum + Number(count), 0)
  const known = { ...summary, id, framesDone: summary.kept + made, paths: [] }
  if (fields.paths) return { ...known, state: 'done', paths: z.array(z.string()).parse(JSON.parse(fields.paths)) }
  if (fields.failure) return { ...known, state: 'failed', failure: fields.failure }
  if (fields.cancelled) return { ...known, state: 'cancelled' }
  if (joinState === 'failed')
    return { ...known, state: 'failed', failure: (await queue.getJob(joinJobId(id)))?.failedReason }
  return { ...known, state: joinState === 'active' ? 'joining' : counts.length > 0 ? 'running' : 'waiting' }
}

export async function requireStatus(farm: Farm, id: string): Promise<RenderStatus> {
  const status = await statusOf(farm, id)
  if (!status) throw new InputError(`The farm knows no render ${id}. Submit it again; finished chunks are kept.`)
  return status
}

/** Oldest first. Those whose jobs have expired are forgotten on the way. */
export async function allRenders(farm: Farm): Promise<RenderStatus[]> {
  const renders: RenderStatus[] = []
  for (const id of await farm.redis.zrange(keys.renders, '0', '-1')) {
    const status = await statusOf(farm, id)
    if (status) renders.push(status)
    else await farm.redis.multi().del(keys.order(id), keys.state(id), keys.frames(id)).zrem(keys.renders, id).exec()
  }
  return renders
}

/** Null if the server will not list its clients. It refuses, or BullMQ answers with one that has no `rawname`. */
export async function allWorkers({ queue }: Farm): Promise<string[] | null> {
  const clients = await queue.getWorkers().catch((): null => null)
  if (!clients?.every((client: Record<string, string>): boolean => 'rawname' in client)) return null
  return clients
    .flatMap(({ rawname }: Record<string, string>): string | [] => /:w:(.+)/.exec(rawname)?.[1] ?? [])
    .sort()
}

/** Workers see it within a second, and pass over the render's other jobs. */
export async function cancelRender(farm: Farm, id: string): Promise<RenderStatus> {
  if (isUnfinished(await requireStatus(farm, id))) await farm.redis.hset(keys.state(id), 'cancelled', '1')
  return requireStatus(farm, id)
}

/** Waits until it is done, and throws if it ends otherwise. Aborting ends only the waiting. */
export async function followRender(
  farm: Farm,
  id: string,
  { signal, onProgress, onNotice }: RenderHooks,
): Promise<RenderStatus> {
  const start = performance.now()
  let kept: number | undefined
  let reported: number | undefined
  const workers = await unlessAborted(allWorkers(farm), signal)
  if (workers?.length === 0) onNotice?.('No worker is connected yet. Start one with: stereoloom farm work')
  for (;;) {
    const status = await unlessAborted(requireStatus(farm, id), signal)
    const { state, framesDone: done, frameCount: total, output, failure } = status
    kept = Math.min(kept ?? done, done)
    if (done !== reported) onProgress?.({ done, total, kept, seconds: secondsSince(start) })
    reported = done
    if (state === 'done') return status
    if (state === 'failed') throw new Error(`The farm could not render ${output}. ${failure}`)
    if (state === 'cancelled') throw new Error(`The render of ${output} was cancelled on the farm.`)
    await sleep(POLL_MS, undefined, { signal })
  }
}
