import type { BytePlane } from '../../base/picture/plane'
import { countOf } from '../../base/picture/runs'
import { PixelState, type WarpedView } from '../../base/picture/view'
import { allocate } from '../../base/runtime/heap'
import { kernels } from '../../base/runtime/kernels'

/** Hole pixels that reference frames may fill, in scan order. */
export interface OpenHoles {
  /** Their x and y. */
  readonly places: Uint16Array
  /** The disparity of the farther end of their row of the hole. */
  readonly expected: Float32Array
  /** The column of that end if the row is a short tear between two surfaces, such as an arm and a body; else -1. */
  readonly tears: Int16Array
}

/** Narrower holes lie among twigs and hair, where depth is too coarse to place another frame. Their sides fill them. */
const NARROWEST = 5

/** The holes of `warped` that `state` still has. */
export function openHoles(warped: WarpedView, state: BytePlane, narrowest = NARROWEST): OpenHoles {
  const most = countOf(state, PixelState.Hole)
  const places = allocate(Uint16Array, 2 * most)
  const expected = allocate(Float32Array, most)
  const tears = allocate(Int16Array, most)
  const count = kernels.listOpenHoles({
    narrowest,
    warped: warped.state,
    disparity: warped.disparity,
    state,
    places,
    expected,
    tears,
  })
  return { places: places.subarray(0, 2 * count), expected, tears }
}
