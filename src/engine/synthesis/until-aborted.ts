import { Cancelled } from '../../core/base/runtime/cancellation'

/** Stops waiting when the signal aborts; the work goes on for whoever else waits. */
export function untilAborted(promise: Promise<unknown> | undefined, signal: AbortSignal | undefined): Promise<unknown> {
  return new Promise((resolve: (value: unknown) => void, reject: (reason: unknown) => void): void => {
    if (signal?.aborted) throw new Cancelled()
    const abort = (): void => reject(new Cancelled())
    signal?.addEventListener('abort', abort, { once: true })
    void promise?.then(resolve, reject).finally((): void => signal?.removeEventListener('abort', abort))
  })
}
