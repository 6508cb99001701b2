import { errorOf } from '../contract/ipc/failure'
import { fromJobSchema, type Job, type JobProgress, type JobResult } from '../contract/ipc/processes'
import { startProcess } from './start-process'

/** How long a cancelled job may take to remove its partial output. */
const CANCEL_GRACE_MS = 10_000

interface JobOptions {
  readonly signal?: AbortSignal
  /** Ends the process without cancelling, so that a render on the farm goes on. */
  readonly leave?: AbortSignal
  readonly onProgress: (progress: JobProgress) => void
  readonly onNotice?: (text: string) => void
  readonly onSubmitted?: (render: string) => void
}

/** Runs a long job in a process of its own, so that neither its memory nor its crash reaches the viewer. */
export function runJob(job: Job, { signal, leave, onProgress, onNotice, onSubmitted }: JobOptions): Promise<JobResult> {
  const child = startProcess('job')
  return new Promise<JobResult>((resolve: (result: JobResult) => void, reject: (error: Error) => void): void => {
    child.on('message', (received: unknown): void => {
      const message = fromJobSchema.parse(received)
      if (message.kind === 'progress') onProgress(message)
      else if (message.kind === 'notice') onNotice?.(message.text)
      else if (message.kind === 'submitted') onSubmitted?.(message.render)
      else if (message.kind === 'done') resolve(message)
      else reject(errorOf(message.failure))
    })
    child.once('exit', (code: number): void => reject(new Error(`The job stopped unexpectedly (code ${code}).`)))
    signal?.addEventListener('abort', (): void => {
      child.postMessage({ kind: 'cancel' })
      setTimeout((): boolean => child.kill(), CANCEL_GRACE_MS).unref()
    })
    leave?.addEventListener('abort', (): boolean => child.kill())
    child.postMessage(job)
  }).finally((): boolean => child.kill())
}
