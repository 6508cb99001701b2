import type { DepthTreatment } from '../picture/depth-treatment'
import type { Size } from '../picture/plane'
import { allocateFrom } from '../runtime/heap'
import { transformPoint, type Matrix4 } from './matrix4'

/** Neighbours that the warp pulls apart by more than this many pixels are different surfaces, with a hole between. */
export const TEAR = 1.5

/** A copy in the kernels' form: floats, column by column. */
export function kernelMatrix(matrix: Matrix4): Float32Array {
  const columns = matrix.map((_: number, cell: number): number => matrix[(cell & 3) * 4 + (cell >> 2)])
  return allocateFrom(Float32Array, columns)
}

/** Estimated depth has a step where it rises by more than this in one pixel. Whatever is less steep is a surface. */
export const ESTIMATED_STEP = 3

/** `gain` is the view's pixels for each unit of depth. However strong that is, estimated depth tears only at its steps. */
export function tearOf(treatment: DepthTreatment | undefined, gain: number): number {
  return treatment?.isEstimated ? Math.max(TEAR, gain * ESTIMATED_STEP) : TEAR
}

/** How far a unit of disparity moves the middle of the picture. */
export function parallaxPerUnit(virtualFromSource: Matrix4, { width, height }: Size): number {
  const [far, near] = [0, 1].map((disparity) => transformPoint(virtualFromSource, width / 2, height / 2, disparity))
  return Math.hypot(near[0] - far[0], near[1] - far[1])
}
