import { TRACKING_WINDOW } from '../../../kernels/generated/constants'
import type { Point3 } from '../../base/geometry/matrix4'
import type { FloatPlane } from '../../base/picture/plane'
import { allocate } from '../../base/runtime/heap'
import { kernels, pointerTo } from '../../base/runtime/kernels'
import type { Pyramid } from './pyramid'

export interface TrackedFrame {
  readonly pyramid: Pyramid
  readonly disparity: FloatPlane
}

/** One place in the scene, as (x, y, disparity) in two frames. */
export interface Match {
  readonly from: Point3
  readonly to: Point3
}

const HALF = TRACKING_WINDOW / 2
const CELLS = 450
/** Sensor noise alone reaches about half of this. */
const WEAKEST_CORNER = 0.8
/** A window with more relief than this, in pixels of disparity, straddles two surfaces. */
const LARGEST_RELIEF = 2
/** As a share of the window's contrast. Unrelated windows differ by about 1.4. */
const LARGEST_MISMATCH = 0.6

/** The best corner in each cell of a grid, where it lies on one surface. */
export function chooseCorners({ pyramid: [luma], disparity }: TrackedFrame): Point3[] {
  const { width, height } = luma
  const cell = Math.max(Math.round(Math.sqrt((width * height) / CELLS)), 6)
  const step = Math.ceil(cell / 3)
  const levels = pointerTo(luma)
  const corners: Point3[] = []
  for (let top = HALF + 1; top < height - HALF - 1; top += cell) {
    for (let left = HALF + 1; left < width - HALF - 1; left += cell) {
      let best: Point3 | undefined
      let strongest = WEAKEST_CORNER
      for (let y = top; y < Math.min(top + cell, height - HALF - 1); y += step) {
        for (let x = left; x < Math.min(left + cell, width - HALF - 1); x += step) {
          const strength = kernels.cornerStrength({ luma: levels, width, left: x - HALF, top: y - HALF })
          if (strength <= strongest || !isOneSurface(disparity, x, y)) continue
          strongest = strength
          best = [x, y, disparity.data[y * width + x]]
        }
      }
      if (best) corners.push(best)
    }
  }
  return corners
}

/** A slanted plane passes: opposite sides of the window average to its centre. */
function isOneSurface({ width, data }: FloatPlane, x: number, y: number): boolean {
  const centre = y * width + x
  const bends = (offset: number): boolean =>
    Math.abs(data[centre - offset] + data[centre + offset] - 2 * data[centre]) > LARGEST_RELIEF
  return !(bends(HALF) || bends(HALF * width) || bends(HALF * (width + 1)) || bends(HALF * (width - 1)))
}

/** Follows each corner from `guess`, coarse to fine over the finest `levels` levels. Lost ones are left out. */
export function trackCorners(
  corners: readonly Point3[],
  before: TrackedFrame,
  after: TrackedFrame,
  guess: (corner: Point3) => Point3,
  levels: number,
): Match[] {
  const shift = allocate(Float32Array, 2)
  const scratch = allocate(Float32Array, 3 * TRACKING_WINDOW * TRACKING_WINDOW)
  const coarsest = Math.min(levels, before.pyramid.length) - 1
  return corners.flatMap((from: Point3): Match[] => {
    const expected = guess(from)
    shift[0] = (expected[0] - from[0]) / (2 << coarsest)
    shift[1] = (expected[1] - from[1]) / (2 << coarsest)
    let mismatch = -1
    for (let level = coarsest; level >= 0; level--) {
      const { width, height } = before.pyramid[level]
      const left = Math.min(Math.max((from[0] >> level) - HALF, 1), width - TRACKING_WINDOW - 1)
      const top = Math.min(Math.max((from[1] >> level) - HALF, 1), height - TRACKING_WINDOW - 1)
      shift[0] *= 2
      shift[1] *= 2
      mismatch = kernels.trackWindow({
        before: before.pyramid[level],
        after: after.pyramid[level],
        left,
        top,
        shift,
        scratch,
      })
    }
    if (!(mismatch >= 0 && mismatch < LARGEST_MISMATCH)) return []
    const [x, y] = [from[0] + shift[0], from[1] + shift[1]]
    const disparity = after.disparity.data[Math.round(y) * after.disparity.width + Math.round(x)]
    return disparity === undefined ? [] : [{ from, to: [x, y, disparity] }]
  })
}
