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
 * How one frame of the source camera becomes the virtual camera's.
 *
 * Disparity is in the footage's own unit (see depth-unit.ts), and larger is always nearer. Strength, convergence and
 * the target are in the matrices alone.
 */
export interface FrameView {
  /** Acts on (x, y, disparity, 1); invertible, with a positive fourth coordinate in front of the camera. */
  readonly virtualFromSource: Matrix4
  /** Where the parallax is split, the other eye is synthesised too, through this. */
  readonly otherEyeFromSource?: Matrix4
  /** Disparity leaves the program in pixels between the eyes: so many for each unit. */
  readonly pixelsPerUnit: number
  readonly window: FloatingWindow
  /** Whether a key has moved the view off the real camera that otherwise stands in its place. */
  readonly leavesTruth?: boolean
}

export interface ViewGeometry extends FrameView {
  /** Which eye the synthesised view is; the source is the other. */
  readonly eye: 'left' | 'right'
}

/** How much of the left eye's left side, and of the right eye's right side, is black. In percent of the width. */
export interface FloatingWindow {
  readonly left: number
  readonly right: number
}

export interface GeometryKey extends FrameView {
  readonly frame: number
  readonly startsShot: boolean
}

export interface KeyedGeometry extends Pick<ViewGeometry, 'eye'> {
  /** In order, from frame 0. A view that does not change has one. */
  readonly keys: readonly GeometryKey[]
}

export const NO_WINDOW: FloatingWindow = { left: 0, right: 0 }

export function plainView(virtualFromSource: Matrix4, eye: ViewGeometry['eye'] = 'right'): ViewGeometry {
  return { virtualFromSource, pixelsPerUnit: 1, window: NO_WINDOW, eye }
}

/** x' = x + perDisparity * disparity + offset. A right eye has `perDisparity` -1. */
export function horizontalShift(perDisparity: number, offset = 0): Matrix4 {
  return [1, 0, perDisparity, offset, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]
}
