// Changes to a remapping's curve, all of which keep it from falling.
import { clamp } from '@vueuse/core'
import type { DepthRange } from '../../../../core/base/geometry/nearness'
import { alongCurve } from '../../../../core/edit/stereosyn/remap-curve'
import type { CurvePoint } from '../../../../core/edit/stereosyn/settings'

/** The least disparity between two points, in pixels; ten times what they are rounded to. */
const GAP = 0.1

const rounded = ([from, to]: CurvePoint): CurvePoint => [Math.round(100 * from) / 100, Math.round(100 * to) / 100]

/** The same curve, with a point at each end of the range and none outside it. */
export function pointsOver(curve: readonly CurvePoint[], { far, near }: DepthRange): CurvePoint[] {
  const inner = curve
    .map(([from]: CurvePoint): number => from)
    .filter((from: number): boolean => from > far + GAP / 2 && from < near - GAP / 2)
  return [far, ...inner, near].map((from: number): CurvePoint => rounded([from, alongCurve(curve, from)]))
}

/** The ends move only up and down. Neighbours give way in height. */
export function withPointMoved(
  points: readonly CurvePoint[],
  index: number,
  [wanted, height]: CurvePoint,
): CurvePoint[] {
  const [before, after] = [points[index - 1]?.[0] + GAP, points[index + 1]?.[0] - GAP]
  const place = before <= after ? clamp(wanted, before, after) : points[index][0]
  return points.map(([from, to]: CurvePoint, at: number): CurvePoint =>
    rounded(at === index ? [place, height] : [from, (at < index ? Math.min : Math.max)(to, height)]),
  )
}

/** Returns the index of the new point too, or of an old one that is as good as there. */
export function withPointAt(points: readonly CurvePoint[], place: number): [points: CurvePoint[], index: number] {
  const index = points.findIndex(([from]: CurvePoint): boolean => from > place - GAP)
  if (index <= 0 || points[index][0] < place + GAP) return [[...points], index < 0 ? points.length - 1 : index]
  return [points.toSpliced(index, 0, rounded([place, alongCurve(points, place)])), index]
}
