import { FlowProducer, type FlowJob } from 'bullmq'
import { randomBytes } from 'node:crypto'
import type { FrameRange, Project } from '../../contract/project'
import { InputError } from '../../core/base/input-error'
import { withChunks } from '../render/chunks/chunk-steps'
import type { ChunkedRender } from '../render/chunks/chunked-render'
import { hashOf } from '../render/chunks/fingerprints'
import { lengthOf, totalLength } from '../render/chunks/ranges'
import { checkSettings } from '../render/plan-render'
import type { RenderHooks } from '../render/render-hooks'
import type { RenderSettings } from '../render/render-job'
import { prepareChunks } from '../render/render-project'
import { joinJobId, keys, PREFIX, QUEUE, type Farm } from './farm'
import { localTask, relativeTask, requireRoot, withVersion, type Task } from './order'
import { runsOf, type Run } from './runs'
import { allRenders, isUnfinished, type RenderStatus, type Summary } from './status'

export const ATTEMPTS = 4
export const RETRY_MS = 1000
const REMEMBERED = { age: 7 * 24 * 3600 }

/** Queues the chunks that are missing and the join, and returns the render's id. Submitting it twice queues it once. */
export async function submitRender(
  farm: Farm,
  givenRoot: string,
  project: Project,
  given: RenderSettings,
  hooks: RenderHooks,
): Promise<string> {
  const root = requireRoot(givenRoot)
  const task = relativeTask(project, checkSettings(project, given), root)
  // Opened as a worker will open it, so that whatever a worker would refuse is refused now.
  const local = await localTask(task, root)
  return withChunks(
    local.project,
    { ...local.settings, threads: 0 },
    hooks,
    async (chunked: ChunkedRender): Promise<string> => {
      const { output } = task.settings
      const fingerprint = hashOf([chunked.fingerprint, chunked.chunks])
      const rival = (await allRenders(farm)).find(
        (other: RenderStatus): boolean => isUnfinished(other) && other.output === output,
      )
      if (rival?.fingerprint === fingerprint) return rival.id
      if (rival)
        throw new InputError(
          `The farm's render ${rival.id} already writes ${output}. Cancel it, or choose another name.`,
        )
      const missing = chunked.missing(await prepareChunks(chunked, hooks))
      const frameCount = lengthOf(chunked.render.plan.range)
      const kept = frameCount - totalLength(missing.map((index: number): FrameRange => chunked.chunk(index)))
      hooks.signal?.throwIfAborted()
      return enqueue(
        farm,
        { ...task, fingerprint: chunked.fingerprint },
        { output, fingerprint, frameCount, kept },
        missing,
      )
    },
  )
}

async function enqueue(
  { redis }: Farm,
  order: Task & { fingerprint: string },
  summary: Summary,
  chunks: readonly number[],
): Promise<string> {
  const render = randomBytes(4).toString('hex')
  const retries = { attempts: ATTEMPTS, backoff: { type: 'fixed', delay: RETRY_MS }, removeOnFail: REMEMBERED }
  const chunkJob = (run: Run): FlowJob => ({
    name: 'chunk',
    queueName: QUEUE,
    data: withVersion({ render, ...run }),
    // Jobs without a priority go first, so a join does not wait behind the next film's chunks.
    opts: { ...retries, priority: 1, failParentOnFailure: true, removeOnComplete: true },
  })
  await redis.set(keys.order(render), JSON.stringify(withVersion(order)))
  await redis.hset(keys.state(render), 'summary', JSON.stringify(summary))
  const flows = new FlowProducer({ connection: redis, prefix: PREFIX }).on('error', (): void => {})
  try {
    await flows.add({
      name: 'join',
      queueName: QUEUE,
      data: withVersion({ render }),
      opts: { ...retries, jobId: joinJobId(render), removeOnComplete: REMEMBERED },
      children: runsOf(chunks).map(chunkJob),
    })
  } finally {
    await flows.close()
  }
  await redis.zadd(keys.renders, Date.now(), render)
  return render
}
