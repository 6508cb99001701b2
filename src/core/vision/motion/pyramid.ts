import { lumaOf } from '../../base/picture/luma'
import { createPlane, type BytePlane, type Picture } from '../../base/picture/plane'
import { kernels } from '../../base/runtime/kernels'

/** Luma at full size, then halved again and again. */
export type Pyramid = readonly BytePlane[]

const SMALLEST_SIDE = 20

/** The mean of each 2 by 2 block. */
export function halved(plane: BytePlane): BytePlane {
  const half = createPlane(Uint8Array, { width: plane.width >> 1, height: plane.height >> 1 })
  kernels.halveBytes({ plane, half })
  return half
}

export function pyramidOf(picture: Picture): Pyramid {
  const levels = [lumaOf(picture)]
  for (let level = levels[0]; Math.min(level.width, level.height) >= 2 * SMALLEST_SIDE;)
    levels.push((level = halved(level)))
  return levels
}

/** Bilinear, with the edge repeated. */
export function sampleBytes({ width, height, data }: BytePlane, x: number, y: number): number {
  const column = Math.min(Math.max(x, 0), width - 1.001)
  const row = Math.min(Math.max(y, 0), height - 1.001)
  const at = (row | 0) * width + (column | 0)
  const upper = data[at] + (column % 1) * (data[at + 1] - data[at])
  const lower = data[at + width] + (column % 1) * (data[at + width + 1] - data[at + width])
  return upper + (row % 1) * (lower - upper)
}
