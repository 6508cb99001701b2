import type { FrameRange } from '../../../contract/project'

/** One stretch of playback at a steady speed. */
export interface Run {
  /** By `performance.now`. */
  readonly startedAt: number
  readonly frame: number
  readonly range: FrameRange
  readonly loops: boolean
  readonly framesPerSecond: number
}

/** The frame so many after the run's first, round the loop; null once a run that does not loop has ended. */
export function frameAfter({ frame, range, loops }: Run, frames: number): number | null {
  const count = range.last - range.first + 1
  const place = frame + frames - range.first
  if (!loops && (place < 0 || place >= count)) return null
  return range.first + (((place % count) + count) % count)
}
