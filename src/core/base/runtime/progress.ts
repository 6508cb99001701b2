/** What a gauge holds once all is done. It holds 0 until the first report. */
const FULL = 1_000_000

let gauge: Int32Array | undefined
let span = { start: 0, length: 1 }

/** Ties the work on this thread to a gauge that another thread may read. */
export function reportProgressTo(shared: Int32Array | undefined): void {
  gauge = shared
}

/** From 0 to 1; null if the work has reported nothing. */
export function readProgress(shared: Int32Array): number | null {
  const level = Atomics.load(shared, 0)
  return level === 0 ? null : (level - 1) / (FULL - 1)
}

/** Says how far a stage's `compute`, or the innermost `progressPart`, is, from 0 to 1. The gauge never falls. */
export function reportProgress(share: number): void {
  if (!gauge) return
  const whole = span.start + span.length * Math.min(Math.max(share, 0), 1)
  const level = 1 + Math.round(whole * (FULL - 1))
  if (level > Atomics.load(gauge, 0)) Atomics.store(gauge, 0, level)
}

/** Runs a step that is `from` to `to` of the work in hand. Within it, reports run from 0 to 1 again. */
export function progressPart<Result>(from: number, to: number, step: () => Result): Result {
  const outer = span
  span = { start: outer.start + outer.length * from, length: outer.length * (to - from) }
  try {
    reportProgress(0)
    const result = step()
    reportProgress(1)
    return result
  } finally {
    span = outer
  }
}
