// A guess shows only where the background has detail to get wrong, and the hole is too wide to pass for an outline.
import { lumaOf } from '../../base/picture/luma'
import type { Picture } from '../../base/picture/plane'
import type { WarpedView } from '../../base/picture/view'
import type { Region } from './regions'
import { WeightGrid } from './weight-grid'

/** Pixels of background beside a hole that tell its detail. */
const SAMPLED = 16
/** Levels between neighbours that are only grain. */
const GRAIN = 3
/** Of the frame's width: this much of a hole goes unnoticed. */
const HIDDEN_WIDTH = 1 / 128
/** Against a blemish that was measured: most guesses are plausible. */
const DOUBT_WEIGHT = 0.25

/** Each hole pixel's doubt, times the levels of detail in the background beside it. */
export function exposedDoubt(
  view: Picture,
  { disparity }: WarpedView,
  holes: Region,
  doubtAt: (index: number) => number,
): WeightGrid {
  const { width, height, data: luma } = lumaOf(view)
  const grid = new WeightGrid(view)
  for (const [start, end] of holes.runs) {
    const exposure = 1 - (HIDDEN_WIDTH * width) / (end - start)
    if (exposure <= 0) continue
    const y = Math.floor(start / width)
    const [first, past] = [y * width, (y + 1) * width]
    const isBackgroundLeft = end === past || (start > first && disparity.data[start - 1] < disparity.data[end])
    const [from, to] = isBackgroundLeft
      ? [Math.max(start - SAMPLED, first), start]
      : [end, Math.min(end + SAMPLED, past)]
    const down = y + 1 < height ? width : 0
    let detail = 0
    for (let index = from; index < to - 1; index++) {
      const change = Math.max(Math.abs(luma[index + 1] - luma[index]), Math.abs(luma[index + down] - luma[index]))
      detail += Math.max(change - GRAIN, 0) / SAMPLED
    }
    for (let index = start; index < end; index++)
      grid.add(index - first, y, DOUBT_WEIGHT * exposure * detail * doubtAt(index))
  }
  return grid
}
