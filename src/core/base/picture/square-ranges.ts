import { allocate } from '../runtime/heap'
import { kernels } from '../runtime/kernels'
import type { FloatPlane, Plane } from './plane'

/** The least and the greatest value in each square of `side` pixels, a multiple of 4. NaN is passed over. */
export function rangesOfSquares(plane: FloatPlane, side: number): Plane<Float32Array> {
  const [width, height] = [Math.ceil(plane.width / side), Math.ceil(plane.height / side)]
  const data = allocate(Float32Array, 2 * width * height)
  kernels.rangesOfSquares({ plane, side, ranges: data })
  return { width, height, data }
}
