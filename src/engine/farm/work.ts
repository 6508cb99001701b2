// A worker: takes jobs until it is stopped.
import { UnrecoverableError, WaitingError, Worker, type Job } from 'bullmq'
import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { secondsSince } from '../render/render-hooks'
import { keys, PREFIX, QUEUE, type Farm } from './farm'
import { JobRunner } from './job-runner'
import { parseJob, Refusal, requireRoot, type FarmJob } from './order'
import { workerName } from './status'
import { ATTEMPTS, RETRY_MS } from './submit'

/** How long stopping waits for Redis to take a job back. */
const GRACE_MS = 5000

export interface WorkerSettings {
  readonly root: string
  readonly threads?: number
  /** A worker that has been silent this long loses its job to another. */
  readonly stallSeconds: number
}

export interface WorkerHooks {
  readonly signal: AbortSignal
  readonly onNotice: (line: string) => void
}

export async function work(farm: Farm, settings: WorkerSettings, { signal, onNotice }: WorkerHooks): Promise<void> {
  const root = requireRoot(settings.root)
  const runner = new JobRunner(farm, root, settings.threads)
  const name = workerName()

  const attempt = async (task: FarmJob): Promise<void> => {
    const start = performance.now()
    let hasBegun = false
    const isDone = await runner.run(task, signal, (): void => {
      hasBegun = true
      onNotice(`${titleOf(task)}: begun.`)
    })
    if (hasBegun) onNotice(`${titleOf(task)}: ${isDone ? `done in ${secondsSince(start).toFixed(2)} s` : 'cancelled'}.`)
  }

  /** The fault may be this machine's, so others get the first chance at the next try. */
  const rest = async (): Promise<void> => {
    await worker.pause(true)
    await sleep(2 * RETRY_MS, undefined, { ref: false })
    if (!signal.aborted) await worker.resume()
  }

  const take = async (job: Job, token?: string): Promise<void> => {
    try {
      await attempt(parseJob(job.data))
    } catch (error) {
      if (signal.aborted) {
        await job.moveToWait(token)
        throw new WaitingError()
      }
      if (error instanceof Refusal) throw new UnrecoverableError(error.message)
      rest().catch((): void => {})
      throw error
    }
  }

  const worker: Worker = new Worker(QUEUE, take, {
    name,
    connection: farm.redis,
    prefix: PREFIX,
    lockDuration: 1000 * settings.stallSeconds,
    stalledInterval: 500 * settings.stallSeconds,
    maxStalledCount: ATTEMPTS,
    runRetryDelay: RETRY_MS,
  })
  // Lost connections are reported by the farm, and a lost lock only means that another worker has the job too.
  worker.on('error', (error: Error): void => {
    if (farm.redis.status === 'ready' && !/lock|connect|ECONN|EPIPE/i.test(error.message))
      onNotice(`Warning: ${error.message}`)
  })
  worker.on('failed', (job: Job | undefined, { message }: Error): void => {
    const { render, chunk, count } = (job?.data ?? {}) as Partial<FarmJob>
    const title = titleOf({ render: String(render), chunk, count })
    // The join fails with its chunk, which has said why.
    if (/^child .* failed$/.test(message)) return
    onNotice(`${title}: failed. ${message}`)
    if (job?.finishedOn)
      void recordFailure(farm, String(render), `${title}, on ${name}: ${message}`).catch((): void => {})
  })
  await worker.waitUntilReady()
  onNotice(`Worker ${name} is ready, under ${root}.`)
  if (!signal.aborted) await once(signal, 'abort')
  await Promise.race([worker.close(), sleep(GRACE_MS, undefined, { ref: false })])
  await runner.close()
}

function titleOf({ render, chunk, count = 1 }: FarmJob): string {
  if (chunk !== undefined && count > 1) return `Render ${render}, chunks ${chunk}-${chunk + count - 1}`
  return `Render ${render}, ${chunk === undefined ? 'join' : `chunk ${chunk}`}`
}

async function recordFailure({ redis }: Farm, id: string, failure: string): Promise<void> {
  if (await redis.exists(keys.state(id))) await redis.hsetnx(keys.state(id), 'failure', failure)
}
