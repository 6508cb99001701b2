import type { Matrix4 } from './matrix4'
import { allocateFrom } from '../runtime/heap'

/** Neighbours that the warp pulls apart by more than this many pixels are different surfaces, with a hole between. */
export const TEAR = 1.5

/** A copy in the kernels' form: floats, column by column. */
export function kernelMatrix(matrix: Matrix4): Float32Array {
  const columns = matrix.map((_: number, cell: number): number => matrix[(cell & 3) * 4 + (cell >> 2)])
  return allocateFrom(Float32Array, columns)
}
