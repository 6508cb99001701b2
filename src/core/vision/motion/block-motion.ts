import type { BytePlane } from '../../base/picture/plane'
import { allocate, allocateFilled } from '../../base/runtime/heap'
import { kernels, pointerTo } from '../../base/runtime/kernels'
import type { Pyramid } from './pyramid'

export const MOTION_BLOCK = 16

/** The price of a pixel's departure from the coarser level's shift, so that plain areas move with their surroundings. */
const DRIFT = 24

/**
 * Where each block of `from` is in `to`: whole-pixel shifts in x and y, row by row. A block whose mean difference
 * there is over `largestMismatch` levels gets a shift that leaves the picture.
 */
export function blockMotion(from: Pyramid, to: Pyramid, largestMismatch = Infinity): Int32Array {
  const found = allocate(Int32Array, 3)
  const blocksAcross = ({ width }: BytePlane): number => Math.ceil(width / MOTION_BLOCK)
  let coarser: Int32Array | undefined
  for (let level = from.length - 1; level >= 0; level--) {
    const { width, height } = from[level]
    const [columns, rows] = [blocksAcross(from[level]), Math.ceil(height / MOTION_BLOCK)]
    const shifts = allocateFilled(Int32Array, 2 * columns * rows)
    for (let block = 0; block < columns * rows && Math.min(width, height) >= MOTION_BLOCK; block++) {
      const left = Math.min((block % columns) * MOTION_BLOCK, width - MOTION_BLOCK)
      const top = Math.min(Math.floor(block / columns) * MOTION_BLOCK, height - MOTION_BLOCK)
      let [x, y] = [left, top]
      if (coarser) {
        const parent = ((top + 8) >> 5) * blocksAcross(from[level + 1]) + ((left + 8) >> 5)
        x += 2 * coarser[2 * parent]
        y += 2 * coarser[2 * parent + 1]
      }
      const reach = !coarser ? 4 : level === 0 ? 2 : 3
      kernels.searchBlock({
        block: pointerTo(from[level], top * width + left),
        other: to[level],
        rows: MOTION_BLOCK,
        x,
        y,
        reachX: reach,
        reachY: reach,
        drift: DRIFT,
        found,
      })
      const isLost = level === 0 && found[2] > largestMismatch * MOTION_BLOCK ** 2
      shifts[2 * block] = isLost ? width : found[0] - left
      shifts[2 * block + 1] = found[1] - top
    }
    coarser = shifts
  }
  return coarser!
}
