import { NO_PLACE, placeOf } from '../../../vision/patches/patch-match'
import { createPlane, type FloatPlane, type Plane, type Size } from '../../../base/picture/plane'
import { PATCH_RADIUS } from './problem'

/** Pixels by which the two eyes' disparities of one point may differ. */
const AGREEMENT = 1.5

/** The paper's visibility map, as where each pixel is in the other eye. */
export interface Visibility {
  /** Places; `NO_PLACE` where the other eye does not see the pixel, or has no room for a patch round it. */
  readonly mates: Plane<Int32Array>
  /** How far right of its mate the point lies. */
  readonly fractions: FloatPlane
}

export function seenAlone(size: Size): Visibility {
  return { mates: createPlane(Int32Array, size, NO_PLACE), fractions: createPlane(Float32Array, size, 0) }
}

/** A point at x lies at x + `side` * disparity in the other eye, which is frame `otherEye`. */
export function visibilityBetween(own: FloatPlane, other: FloatPlane, side: number, otherEye: number): Visibility {
  const { width, height, data } = own
  const visibility = seenAlone(own)
  const [mates, fractions] = [visibility.mates.data, visibility.fractions.data]
  for (let row = 0; row < width * height; row += width) {
    for (let x = 0; x < width; x++) {
      const place = x + side * data[row + x]
      const column = Math.round(place)
      if (column < PATCH_RADIUS || column >= width - PATCH_RADIUS) continue
      if (!(Math.abs(other.data[row + column] - data[row + x]) <= AGREEMENT)) continue
      mates[row + x] = placeOf(row + column, otherEye)
      fractions[row + x] = place - column
    }
  }
  return visibility
}
