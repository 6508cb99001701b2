// The unit of disparity. It follows from the sources alone, so that no analysis depends on the view: one unit is a pixel
// of parallax between neighbouring filmed cameras or, where the depth has no scale, at the default strength.
import type { Camera } from '../../../contract/project'
import type { Size } from '../picture/plane'
import { subtract } from './matrix3'
import { encodingOf, type DepthRange } from './nearness'
import type { Pinhole } from './pinhole'
import { cameraNamed, rigOf } from './rig'

/** Percent of the width: comfortable on a television and in a headset. */
export const DEFAULT_STRENGTH = 2.5

/** Disparity per nearness, where the cameras say; otherwise it takes the depth's range. */
export function unitOfRig(cameras: readonly Camera[], source: Camera): number | undefined {
  const { kind } = encodingOf(source)
  if (kind !== 'inverse-depth') return kind === 'disparity' ? 1 : undefined
  // A calibration file may list many more cameras than filmed, which stand far closer together.
  const row = rigOf(cameras).cameras.filter(({ name }) => cameraNamed(cameras, name).picture)
  const steps = row
    .slice(1)
    .map((camera: Pinhole, at: number): number => focalBaseline(row[at], camera))
    .filter((step: number): boolean => step > 0)
    .sort((a: number, b: number): number => a - b)
  return steps.at(steps.length >> 1)
}

export function focalBaseline(source: Pinhole, target: Pinhole): number {
  return source.intrinsics[0] * Math.hypot(...subtract(target.centre, source.centre))
}

/** Pixels per nearness. Undefined for a flat scene, whose range no scale can widen. */
export function scaleForStrength(strength: number, { width }: Size, { far, near }: DepthRange): number | undefined {
  return near - far > 1e-6 * Math.abs(near) ? ((strength / 100) * width) / (near - far) : undefined
}

export function defaultScale(picture: Size, range: DepthRange): number {
  return scaleForStrength(DEFAULT_STRENGTH, picture, range) ?? 1
}
