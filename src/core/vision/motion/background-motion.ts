import { IDENTITY, transformPoint, type Matrix4, type Point3 } from '../../base/geometry/matrix4'
import { horizontalShift } from '../../base/geometry/view-geometry'
import type { BytePlane } from '../../base/picture/plane'
import { fitMotion, type FittedMotion } from './fit-motion'
import { chooseCorners, trackCorners, type TrackedFrame } from './track-points'

/** With this share of the corners following one motion, there is no better one to look for. */
const CLEAR_SHARE = 0.55
/** With less than this, the missing ones may be near background that moved too far for the first pass. */
const WHOLE_SHARE = 0.75
/** With less than this, the background is lost. */
const LEAST_SHARE = 0.12
/** A frame with fewer corners shows no motion, so standing still is as good as any. */
const FEWEST_CORNERS = 16

/** Each pass tracks from the last one's motion, over fewer levels, and is stricter. */
const PASSES = [
  { levels: Infinity, slack: 8 },
  { levels: 3, slack: 3 },
  { levels: 2, slack: 1 },
]

/** The map of the background's (x, y, disparity) from one frame to another, or null if it cannot be followed. */
export function backgroundMotion(before: TrackedFrame, after: TrackedFrame): Matrix4 | null {
  const corners = chooseCorners(before)
  if (corners.length < FEWEST_CORNERS) return IDENTITY
  const follow = (guess: Matrix4, levels: number, slack: number): FittedMotion => {
    const expected = (corner: Point3): Point3 => transformPoint(guess, ...corner)
    return fitMotion(trackCorners(corners, before, after, expected, levels), before.disparity, slack)
  }
  const gentle = follow(IDENTITY, 3, 1)
  if (gentle.followers >= CLEAR_SHARE * corners.length)
    return gentle.followers >= WHOLE_SHARE * corners.length ? gentle.motion : follow(gentle.motion, 2, 1).motion

  const level = before.pyramid.length - 1
  const [x, y] = bestShift(before.pyramid[level], after.pyramid[level])
  let fast: FittedMotion = { motion: horizontalShift(0, x << level).with(7, y << level), followers: 0 }
  for (const { levels, slack } of PASSES) fast = follow(fast.motion, levels, slack)
  const best = fast.followers > gentle.followers ? fast : gentle
  return best.followers >= LEAST_SHARE * corners.length ? best.motion : null
}

/** The whole-pixel shift, up to a quarter of the picture, under which two small pictures' gradients agree best. */
function bestShift(before: BytePlane, { data: after }: BytePlane): [number, number] {
  const { width, height, data } = before
  const reach = Math.min(width, height) >> 2
  let best: [number, number] = [0, 0]
  let least = Infinity
  for (let shiftY = -reach; shiftY <= reach; shiftY++) {
    for (let shiftX = -reach; shiftX <= reach; shiftX++) {
      let [difference, energy] = [1, 1]
      const offset = shiftY * width + shiftX
      for (let y = Math.max(0, -shiftY); y < Math.min(height, height - shiftY) - 1; y++) {
        const end = y * width + Math.min(width, width - shiftX) - 1
        for (let at = y * width + Math.max(0, -shiftX); at < end; at++) {
          const to = at + offset
          const [acrossBefore, downBefore] = [data[at + 1] - data[at], data[at + width] - data[at]]
          const [acrossAfter, downAfter] = [after[to + 1] - after[to], after[to + width] - after[to]]
          difference += Math.abs(acrossBefore - acrossAfter) + Math.abs(downBefore - downAfter)
          energy += Math.abs(acrossBefore) + Math.abs(downBefore) + Math.abs(acrossAfter) + Math.abs(downAfter)
        }
      }
      if (difference / energy < least) [least, best] = [difference / energy, [shiftX, shiftY]]
    }
  }
  return best
}
