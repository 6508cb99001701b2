import { transformPoint, type Matrix4 } from '../base/geometry/matrix4'
import { surfaceTolerance } from '../base/geometry/surface-tolerance'
import type { FloatPlane } from '../base/picture/plane'

/** What the source camera saw, which rules out surfaces that it would have seen in a hole. */
export interface Visibility {
  readonly sourceDisparity: FloatPlane
  readonly sourceFromVirtual: Matrix4
}

/** How far a point of the view lies behind what the source camera saw that way. Infinite outside its frame. */
export function depthBehindSource(visibility: Visibility, x: number, y: number, disparity: number): number {
  const { width, height, data } = visibility.sourceDisparity
  const seenAt = transformPoint(visibility.sourceFromVirtual, x, y, disparity)
  const column = Math.round(seenAt[0])
  const row = Math.round(seenAt[1])
  return column >= 0 && row >= 0 && column < width && row < height ? data[row * width + column] - seenAt[2] : Infinity
}

const LAYER_STEP = 1.2
/** Pixels. Surfaces that part by more than this open a hole that shows, however alike their disparities. */
const LAYER_PARALLAX = 3

/** A larger change in disparity is another surface. It is less in a view far from the source, where less tears it open. */
export function layerStepOf({ sourceDisparity: { width, height }, sourceFromVirtual }: Visibility): number {
  const [far, near] = [0, 1].map((disparity) => transformPoint(sourceFromVirtual, width / 2, height / 2, disparity))
  return Math.min(LAYER_STEP, LAYER_PARALLAX / Math.hypot(near[0] - far[0], near[1] - far[1]))
}

/** `surfaceTolerance`, narrowed in the same way. */
export function toleranceOf(visibility: Visibility): number {
  return (surfaceTolerance(visibility.sourceDisparity.width) * layerStepOf(visibility)) / LAYER_STEP
}
