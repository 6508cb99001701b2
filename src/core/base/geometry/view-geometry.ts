import type { Matrix4, Point3 } from './matrix4'

/**
 * Turns a depth track's stored value v at picture pixel (x, y) into disparity:
 *
 *     w = gain * v + bias
 *     disparity = (ray[0] * x + ray[1] * y + ray[2]) * w / (1 - originDepth * w)
 *
 * `ray` is (0, 0, 1) and `originDepth` 0 unless depth is measured along the world's Z axis.
 */
export interface DepthMapping {
  readonly gain: number
  readonly bias: number
  readonly ray: Point3
  readonly originDepth: number
  /** Whether a stored integer 0 means unknown. Floats that are not finite always do. */
  readonly zeroIsUnknown: boolean
}

/**
 * How the source camera's picture becomes the virtual camera's.
 *
 * Disparity is in pixels and larger is always nearer, whichever way the camera moves. Between calibrated cameras it is
 * focal length x baseline / depth, so a step of 1 opens a hole about one pixel wide.
 */
export interface ViewGeometry {
  readonly depth: DepthMapping
  /** Acts on (x, y, disparity, 1); invertible, with a positive fourth coordinate in front of the camera. */
  readonly virtualFromSource: Matrix4
  /** Which eye the synthesised view is; the source is the other. */
  readonly eye: 'left' | 'right'
  /** Where the parallax is split, the other eye is synthesised too, through this. */
  readonly otherEyeFromSource?: Matrix4
  /** Where the view changes through the clip. A stage's scene holds its own frame's values; `geometryAt` gives another's. */
  readonly keys?: readonly GeometryKey[]
  readonly window?: FloatingWindow
}

/** How much of the left eye's left side, and of the right eye's right side, is black. In percent of the width. */
export interface FloatingWindow {
  readonly left: number
  readonly right: number
}

export type EyeMatrices = Pick<ViewGeometry, 'virtualFromSource' | 'otherEyeFromSource'>

export interface GeometryKey extends EyeMatrices {
  readonly frame: number
  readonly startsShot: boolean
  readonly window: FloatingWindow
}

/** x' = x + perDisparity * disparity + offset. A right eye has `perDisparity` -1. */
export function horizontalShift(perDisparity: number, offset = 0): Matrix4 {
  return [1, 0, perDisparity, offset, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]
}
