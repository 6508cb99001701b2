import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Tinypool } from 'tinypool'
import type { Activity } from '../../contract/ipc/requests/activity'
import { Cancelled } from '../../core/base/runtime/cancellation'
import { refreshMemory, sharedMemory } from '../../core/base/runtime/memory'
import { readProgress } from '../../core/base/runtime/progress'
import type { Scene } from '../../core/graph/footage'
import type { StageCall } from '../../core/graph/stage'
import { packageRoot } from '../package-root'
import { threadFlags } from '../thread-flags'
import { runComputeTask, type ComputeResult, type ComputeTask } from './compute-task'
import { receivedError, type SentError } from './worker-error'

/** Read when a thread comes free, so a waiting task can still be promoted. Lower runs first. */
export interface Urgency {
  readonly priority: number
}

const IDLE_WORKER_MS = 600_000

interface Waiting {
  readonly urgency: Urgency
  readonly start: () => void
}

function runOn(pool: Tinypool, task: ComputeTask): Promise<ComputeResult> {
  return pool.run(task).catch((error: SentError): Promise<never> => Promise.reject(receivedError(error)))
}

/** Runs stages on worker threads that share this thread's memory. With 0 threads it runs them here. */
export class WorkerPool {
  private readonly pool: Promise<Tinypool> | undefined
  private readonly waiting: Waiting[] = []
  private readonly busy = new Set<ComputeTask>()
  private idle: number

  /** `spare` more threads run only tasks of priority 0 or less. */
  constructor(
    threads: number,
    private readonly spare = 0,
  ) {
    this.idle = Math.max(threads, 1) + spare
    if (threads === 0) return
    const options = {
      filename: pathToFileURL(join(packageRoot(), 'out/engine/worker.js')).href,
      // A viewer's first picture needs one worker, and would wait for all the others to start.
      minThreads: spare > 0 ? 1 : threads,
      idleTimeout: IDLE_WORKER_MS,
      maxThreads: threads + spare,
      // Left alone, V8 lets each thread's garbage grow to 48 MB in the course of a long render.
      resourceLimits: { maxYoungGenerationSizeMb: 12 },
      execArgv: threadFlags(),
      workerData: { memory: sharedMemory() },
    }
    // Loading it runs a shell command, which work without threads need not wait for.
    this.pool = import('tinypool').then(({ Tinypool }: typeof import('tinypool')): Tinypool =>
      // A thread that fails fails its task. One that had none is replaced, and must not end the process.
      new Tinypool(options).on('error', (): void => {}),
    )
  }

  /** Settles only once no thread touches `inputs`, even when aborted. */
  async run(
    stage: string,
    call: StageCall<unknown, Scene>,
    inputs: unknown,
    urgency: Urgency,
    signal: AbortSignal,
  ): Promise<ComputeResult> {
    await this.turn(urgency, signal)
    const shared = new Int32Array(new SharedArrayBuffer(8))
    const [cancellationFlag, gauge] = [shared.subarray(0, 1), shared.subarray(1)]
    const task = { stage, call, inputs, cancellationFlag, gauge }
    this.busy.add(task)
    const cancel = (): void => void Atomics.store(cancellationFlag, 0, 1)
    signal.addEventListener('abort', cancel)
    try {
      if (signal.aborted) throw new Cancelled()
      const result = await (this.pool ? runOn(await this.pool, task) : runComputeTask(task))
      refreshMemory()
      return result
    } finally {
      signal.removeEventListener('abort', cancel)
      this.busy.delete(task)
      this.idle++
      // Deferred, so that a stage which waited for this result can join the queue before the next is chosen.
      setImmediate((): void => this.startNext())
    }
  }

  /** Oldest first. Cancelled work is in it until its thread has let go. */
  activity(): Activity[] {
    return [...this.busy].map(({ stage, call, gauge }: ComputeTask): Activity => ({
      stage,
      frame: call.frame,
      share: readProgress(gauge),
    }))
  }

  async close(): Promise<void> {
    await (await this.pool)?.destroy()
  }

  private turn(urgency: Urgency, signal: AbortSignal): Promise<void> {
    return new Promise((resolve: () => void, reject: (reason: Error) => void): void => {
      if (signal.aborted) throw new Cancelled()
      const leave = (): void => {
        this.waiting.splice(this.waiting.indexOf(place), 1)
        reject(new Cancelled())
      }
      const start = (): void => {
        signal.removeEventListener('abort', leave)
        resolve()
      }
      const place: Waiting = { urgency, start }
      signal.addEventListener('abort', leave, { once: true })
      this.waiting.push(place)
      this.startNext()
    })
  }

  private startNext(): void {
    while (this.idle > 0 && this.waiting.length > 0) {
      let next = 0
      for (let at = 1; at < this.waiting.length; at++) {
        if (this.waiting[at].urgency.priority < this.waiting[next].urgency.priority) next = at
      }
      if (this.idle <= this.spare && this.waiting[next].urgency.priority > 0) return
      this.idle--
      this.waiting.splice(next, 1)[0].start()
    }
  }
}
