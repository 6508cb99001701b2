export interface TickSteps {
  /** Frames from one label to the next. */
  readonly major: number
  readonly minor: number
}

const LABEL_PIXELS = 84
const TICK_PIXELS = 7
const SECONDS = [1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 7200, 36000]

/** Steps that divide the timecode evenly and leave room for their labels. */
export function tickSteps(pixelsPerFrame: number, framesPerSecond: number): TickSteps {
  const second = Math.max(Math.round(framesPerSecond), 1)
  const parts = [1, 2, 5, 6, 10, 12, 15, 25, 30].filter(
    (frames: number): boolean => frames < second && second % frames === 0,
  )
  const steps = [...parts, ...SECONDS.map((seconds: number): number => seconds * second)]
  const major = steps.find((step: number): boolean => step * pixelsPerFrame >= LABEL_PIXELS) ?? steps.at(-1)!
  const minor = steps.find((step: number): boolean => step * pixelsPerFrame >= TICK_PIXELS && major % step === 0)
  return { major, minor: minor ?? major }
}

/** The multiples of `step` from the last one before `start` up to `end`. */
export function multiplesOf(step: number, start: number, end: number): number[] {
  const first = Math.floor(start / step)
  return Array.from(
    { length: Math.ceil(end / step) - first },
    (_: unknown, index: number): number => (first + index) * step,
  )
}
