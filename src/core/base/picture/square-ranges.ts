import { allocate } from '../runtime/heap'
import { kernels } from '../runtime/memory'
import { address, type FloatPlane, type Plane } from './plane'

/** The least and the greatest value in each square of `side` pixels, a multiple of 4. NaN is passed over. */
export function rangesOfSquares(plane: FloatPlane, side: number): Plane<Float32Array> {
  const [width, height] = [Math.ceil(plane.width / side), Math.ceil(plane.height / side)]
  const data = allocate(Float32Array, 2 * width * height)
  kernels().rangesOfSquares(address(plane), plane.width, plane.height, side, data.byteOffset)
  return { width, height, data }
}
