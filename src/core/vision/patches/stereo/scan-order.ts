import { boxAround, distancesTo, forEachInBox } from '../../../base/picture/mask'
import { PatchRole } from '../patch-roles'
import { createPlane, type BytePlane, type FloatPlane, type Plane } from '../../../base/picture/plane'
import { allocateFrom } from '../../../base/runtime/heap'
import { frameOfPlace, indexOfPlace, placeOf } from '../patch-match'

export interface ScanOrder {
  /** The target patches of all eyes, the best known first. */
  readonly places: Int32Array
  /** For each eye, each hole pixel's position in `places`, and -1 for known pixels. */
  readonly turns: readonly Plane<Int32Array>[]
  /** For each eye, how far a hole pixel is from a known one. */
  readonly insets: readonly FloatPlane[]
}

const PLACES = 2 ** 28
const NEVER = 2 ** 31 - 1

/** By Criminisi's confidence: the known share of the patch, and where that is nothing, the distance to what is known. */
export function scanOrderOf(holes: readonly BytePlane[], roles: readonly BytePlane[], radius: number): ScanOrder {
  const keys: number[] = []
  const turns = holes.map((size: BytePlane): Plane<Int32Array> => createPlane(Int32Array, size, -1))
  const insets = holes.map((mask: BytePlane, eye: number): FloatPlane => {
    const { width, data } = mask
    const box = boxAround(mask, 2 * radius + 1)
    const distances = distancesTo(mask, 0, box)
    const stride = Math.max(box.right - box.left, 0) + 1
    const sums = new Int32Array(stride * (Math.max(box.bottom - box.top, 0) + 1))
    const cornerAfter = (x: number, y: number): number => (y - box.top + 1) * stride + x - box.left + 1
    forEachInBox(box, width, (index: number, x: number, y: number): void => {
      const at = cornerAfter(x, y)
      sums[at] = data[index] + sums[at - 1] + sums[at - stride] - sums[at - stride - 1]
      if (data[index]) turns[eye].data[index] = NEVER
    })
    const side = 2 * radius + 1
    forEachInBox(box, width, (index: number, x: number, y: number): void => {
      if (roles[eye].data[index] !== PatchRole.Target) return
      const at = cornerAfter(x + radius, y + radius)
      const unknown = sums[at] - sums[at - side] - sums[at - side * stride] + sums[at - side * stride - side]
      const doubt = unknown + Math.round(4 * Math.min(distances.data[index], 10_000))
      keys.push(doubt * PLACES + placeOf(index, eye))
    })
    return distances
  })
  const places = allocateFrom(
    Int32Array,
    Float64Array.from(keys)
      .sort()
      .map((key: number): number => key % PLACES),
  )
  places.forEach((place: number, turn: number): void => {
    const { data } = turns[frameOfPlace(place)]
    if (data[indexOfPlace(place)] === NEVER) data[indexOfPlace(place)] = turn
  })
  return { places, turns, insets }
}
