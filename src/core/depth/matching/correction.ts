// Makes the right picture what an ideal rig would have filmed, and takes results back to the real one.
import { createPlane, type FloatPlane } from '../../base/picture/plane'
import { createBytePicture, type BytePicture } from '../../base/picture/resize'
import { allocateFrom } from '../../base/runtime/heap'
import { kernels } from '../../base/runtime/kernels'
import { ALIGNED, largestRowError, originalFromCorrected, type Alignment } from './alignment'
import type { Eyes } from './semi-global'

/** left = gain * right + lift, for red, green and blue at 8 bits. */
export interface ColourMatch {
  readonly gains: readonly number[]
  readonly lifts: readonly number[]
}

export const SAME_COLOUR: ColourMatch = { gains: [1, 1, 1], lifts: [0, 0, 0] }

/** Below this many pixels, the blur of resampling costs more than the error. */
const NEGLIGIBLE_ROW_ERROR = 0.25

export function correctedRight(right: BytePicture, alignment: Alignment, { gains, lifts }: ColourMatch): BytePicture {
  const isWorthMoving = largestRowError(alignment, right) > NEGLIGIBLE_ROW_ERROR
  const places = originalFromCorrected(isWorthMoving ? alignment : ALIGNED, right)
  const terms = allocateFrom(Float32Array, [...places, 0, 0, ...gains, 1, ...lifts, 0])
  const corrected = createBytePicture(right)
  kernels.resampleAffine({ source: right, terms, target: corrected })
  return corrected
}

/** A map of the corrected right picture, laid over the original. */
export function uncorrected(map: FloatPlane, alignment: Alignment): FloatPlane {
  if (largestRowError(alignment, map) < 0.5) return map
  const { width, height, data } = map
  const [xx, xy, x1, yx, yy, y1] = originalFromCorrected(alignment, map)
  const determinant = xx * yy - xy * yx
  const original = createPlane(Float32Array, map)
  const values = original.data
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const column = Math.round((yy * (x - x1) - xy * (y - y1)) / determinant)
      const row = Math.round((xx * (y - y1) - yx * (x - x1)) / determinant)
      values[y * width + x] =
        data[Math.min(Math.max(row, 0), height - 1) * width + Math.min(Math.max(column, 0), width - 1)]
    }
  }
  return original
}

/** Gives matched pixels the same mean and spread in each channel. `disparity` is the left eye's. */
export function measureColour({ left, right }: Eyes<BytePicture>, { width, data }: FloatPlane): ColourMatch {
  const [gains, lifts] = [
    [1, 1, 1],
    [0, 0, 0],
  ]
  for (let channel = 0; channel < 3; channel++) {
    let [count, sumLeft, sumRight, squaresLeft, squaresRight] = [0, 0, 0, 0, 0]
    for (let index = 0; index < data.length; index += 3) {
      const column = (index % width) - Math.round(data[index])
      if (!(column >= 0 && column < width)) continue
      const one = left.data[4 * index + channel]
      const other = right.data[4 * (index - Math.round(data[index])) + channel]
      if (one === 255 || other === 255) continue
      count++
      sumLeft += one
      sumRight += other
      squaresLeft += one * one
      squaresRight += other * other
    }
    if (count < 50) continue
    const spread = (sum: number, squares: number): number => Math.sqrt(squares / count - (sum / count) ** 2 + 4)
    gains[channel] = spread(sumLeft, squaresLeft) / spread(sumRight, squaresRight)
    lifts[channel] = (sumLeft - gains[channel] * sumRight) / count
  }
  return { gains, lifts }
}
