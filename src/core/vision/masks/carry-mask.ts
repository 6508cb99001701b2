import type { Matrix4 } from '../../base/geometry/matrix4'
import { surfaceTolerance } from '../../base/geometry/surface-tolerance'
import type { BytePlane, FloatPlane } from '../../base/picture/plane'
import { forEachRun } from '../../base/picture/runs'
import { boxAround, emptyMask, MARKED } from '../../base/picture/mask'

/** Pixels beside an outline that carry the object's colour, though the depth map gives them the background's. */
const RIM = 2
/** In surface tolerances: how far an object's side, which only the other eye sees, may recede behind its front. */
const SIDE_DEPTH = 2

/** The same things in the other eye of a rectified pair. `otherFromEye` is a `horizontalShift`. */
export function carryMask(mask: BytePlane, own: FloatPlane, other: FloatPlane, otherFromEye: Matrix4): BytePlane {
  const { width } = mask
  const [perDisparity, offset] = [otherFromEye[2], otherFromEye[3]]
  const tolerance = surfaceTolerance(width)
  const carried = emptyMask(mask)
  /** The pixel of this eye on the line of sight to what the other eye shows at `index`; -1 outside the picture. */
  const backFrom = (index: number, row: number): number => {
    const x = Math.round(index - row - perDisparity * other.data[index] - offset)
    return x >= 0 && x < width ? row + x : -1
  }

  forEachRun(mask, MARKED, (start: number, end: number, y: number): void => {
    const row = y * width
    for (let index = start; index < end; index++) {
      const nearest = nearestMarked(mask, own, index - row, y)
      const disparity = nearest > own.data[index] + 2 * tolerance ? nearest : own.data[index]
      const x = index - row + perDisparity * disparity + offset
      for (let column = Math.max(Math.floor(x + 0.1), 0); column < Math.min(x + 0.9, width); column++) {
        const isInFront = other.data[row + column] > disparity + 2 * tolerance
        if (!isInFront || mask.data[backFrom(row + column, row)] === MARKED) carried.data[row + column] = MARKED
      }
    }
  })

  const { top, bottom } = boxAround(mask, 0)
  for (let row = top * width; row < bottom * width; row += width) {
    for (let index = row; index < row + width; index++) {
      const back = backFrom(index, row)
      if (mask.data[back] === MARKED && other.data[index] > own.data[back] - SIDE_DEPTH * tolerance)
        carried.data[index] = MARKED
    }
    // What runs out of this eye's picture goes on in the other's, as far as its surface does.
    for (const step of [1, -1]) {
      for (let index = step > 0 ? row + 1 : row + width - 2; index >= row && index < row + width; index += step) {
        if (!carried.data[index - step] || carried.data[index] || backFrom(index, row) >= 0) continue
        if (Math.abs(other.data[index] - other.data[index - step]) < tolerance) carried.data[index] = MARKED
      }
    }
  }
  return carried
}

function nearestMarked({ width, height, data }: BytePlane, disparity: FloatPlane, x: number, y: number): number {
  let nearest = -Infinity
  for (let row = Math.max(y - RIM, 0); row <= Math.min(y + RIM, height - 1); row++) {
    const last = row * width + Math.min(x + RIM, width - 1)
    for (let index = row * width + Math.max(x - RIM, 0); index <= last; index++)
      if (data[index] && disparity.data[index] > nearest) nearest = disparity.data[index]
  }
  return nearest
}
