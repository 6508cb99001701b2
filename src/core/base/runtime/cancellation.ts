export class Cancelled extends Error {
  override readonly name = 'AbortError'

  constructor() {
    super('Cancelled')
  }
}

let flag: Int32Array | undefined

/** Ties the work on this thread to a flag that another thread may raise. */
export function watchCancellationFlag(shared: Int32Array | undefined): void {
  flag = shared
}

/** Long loops call this between steps, because a busy worker cannot receive messages. */
export function throwIfCancelled(): void {
  if (flag && Atomics.load(flag, 0) !== 0) throw new Cancelled()
}
