// The frames that a user should look at.
import type { Measure } from './measures'
import type { FrameScores } from './scores'

/** Frames on each side that say what is usual. */
const REACH = 6
/** With fewer, nothing can be called usual, so nothing is a spike. */
export const FEWEST_NEIGHBOURS = 4
/** Median absolute deviations: about four standard deviations of noise. */
const DEVIATIONS = 6

/** A smaller step of T or F, in levels, is no spike. */
export const LEAST_FLICKER_SPIKE = 3

/** Of `concernOf`. Below it, the spots of real footage show little or nothing at 200%. */
const LEAST_VISIBLE = 40
const MOST_FLAGS = 10
const FRAMES_A_FLAG = 8
/** Flags this close, in frames or as a share of the clip, would show the same hole. */
const [LEAST_SPACING, SPACING_SHARE] = [3, 1 / 40]

function median(values: readonly number[]): number {
  const sorted = values.toSorted((a: number, b: number): number => a - b)
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2
}

/**
 * Frames whose score is worse than that of the frames around them, by more than those vary and by at least `least`.
 * Of adjacent ones, only the worst. `frames` ascend and may have gaps.
 */
export function spikesOf(frames: readonly FrameScores[], measure: Measure, least: number): FrameScores[] {
  const sign = measure.better === 'higher' ? -1 : 1
  const badness = new Map<number, number>()
  for (const scores of frames) {
    const value = measure.of(scores)
    if (value !== null) badness.set(scores.frame, sign * value)
  }
  return frames.filter(({ frame }: FrameScores): boolean => {
    const own = badness.get(frame)
    if (own === undefined) return false
    if (own <= (badness.get(frame - 1) ?? -Infinity) || own < (badness.get(frame + 1) ?? -Infinity)) return false
    const sides = [-1, 1].map((side: number): number[] =>
      Array.from({ length: REACH }, (_: unknown, at: number): number => frame + side * (at + 1)).flatMap(
        (other: number): number | [] => badness.get(other) ?? [],
      ),
    )
    const around = sides.flat()
    if (around.length < FEWEST_NEIGHBOURS) return false
    // It must rise above both sides, or the start of a busier shot would pass for a spike.
    const usual = Math.max(...sides.filter((side: number[]): boolean => side.length > 0).map(median))
    const middle = median(around)
    const spread = median(around.map((value: number): number => Math.abs(value - middle)))
    return own - usual > Math.max(DEVIATIONS * spread, least)
  })
}

/** How much is amiss at the frame's worst place, for each pixel of that spot's side, since outlines are lines. */
export function concernOf({ checkSpot }: FrameScores): number {
  return checkSpot ? checkSpot.weight / checkSpot.width : 0
}

/** At most ten, the worst first, each the worst of its stretch, so that one growing hole is one flag. */
export function framesToCheck(frames: readonly FrameScores[]): FrameScores[] {
  const most = Math.min(Math.ceil(frames.length / FRAMES_A_FLAG), MOST_FLAGS)
  const spacing = Math.max(LEAST_SPACING, frames.length * SPACING_SHARE)
  const flagged: FrameScores[] = []
  const ranked = new Set<number>()
  const hasWorseNear = (frame: number): boolean => {
    for (let step = 1; step <= spacing; step++) if (ranked.has(frame - step) || ranked.has(frame + step)) return true
    return false
  }
  for (const scores of frames.toSorted((a: FrameScores, b: FrameScores): number => concernOf(b) - concernOf(a))) {
    if (flagged.length === most || concernOf(scores) < LEAST_VISIBLE) break
    if (!hasWorseNear(scores.frame)) flagged.push(scores)
    ranked.add(scores.frame)
  }
  return flagged
}
