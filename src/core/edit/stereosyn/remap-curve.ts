import type { DepthRange } from '../../base/geometry/nearness'
import { InputError } from '../../base/input-error'
import type { CurvePoint, RemapSettings } from './settings'

/** Straight between the points, and on past the outer ones. */
export function alongCurve(points: readonly CurvePoint[], value: number): number {
  let at = 1
  while (at < points.length - 1 && points[at][0] < value) at++
  const before = points[at - 1]
  const after = points[at]
  return before[1] + ((after[1] - before[1]) * (value - before[0])) / (after[0] - before[0])
}

export function needsRange({ mode }: RemapSettings): boolean {
  return mode === 'range' || mode === 'comfort'
}

/** Every way to remap as a curve. `range` is the footage's, in pixels. */
export function curveOf(settings: RemapSettings, range: DepthRange, width: number): CurvePoint[] {
  const { mode, gain, curve } = settings
  if (mode === 'curve') return curve
  if (mode === 'gain')
    return [
      [0, 0],
      [1, gain],
    ]
  const { far, near } = mode === 'range' ? settings : comfortable(settings, range, width)
  if (far > near)
    throw new InputError(
      `The range runs from ${far} to ${near} pixels. Give the farthest disparity first; it is the smaller.`,
    )
  // A flat scene has no range to stretch.
  if (range.near - range.far < 0.5)
    return [
      [range.far, (far + near) / 2],
      [range.far + 1, (far + near) / 2 + 1],
    ]
  return [
    [range.far, far],
    [range.near, near],
  ]
}

/** The least squeeze, then the least shift, that brings the range into the zone. */
function comfortable({ behind, inFront }: RemapSettings, { far, near }: DepthRange, width: number): DepthRange {
  const [back, front] = [(-behind * width) / 100, (inFront * width) / 100]
  const depth = Math.min(near - far, front - back)
  const start = Math.min(Math.max(far, back), front - depth)
  return { far: start, near: start + depth }
}
