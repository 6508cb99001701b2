import type { BytePlane } from '../../picture/plane'
import { forEachRun } from '../../picture/runs'
import { PixelState, type WarpedView } from '../../pipeline/view'
import { allocate } from '../../runtime/heap'

/** Hole pixels that donors may fill, in scan order. */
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
/** As a share of the width. */
const SHORT_TEAR = 0.025

/** The holes of `warped` that `state` still has. */
export function openHoles(warped: WarpedView, state: BytePlane): OpenHoles {
  const { width, data: disparity } = warped.disparity
  let most = 0
  forEachRun(state, PixelState.Hole, (start: number, end: number): void => void (most += end - start))
  const places = allocate(Uint16Array, 2 * most)
  const expected = allocate(Float32Array, most)
  const tears = allocate(Int16Array, most)
  let count = 0
  forEachRun(warped.state, PixelState.Hole, (start: number, end: number, y: number): void => {
    if (end - start < NARROWEST) return
    const left = start > y * width ? disparity[start - 1] : Infinity
    const right = end < (y + 1) * width ? disparity[end] : Infinity
    const farther = end - start === width ? -Infinity : Math.min(left, right)
    const isTear =
      end - start < SHORT_TEAR * width && left + right < Infinity && Math.abs(left - right) > (end - start) / 2
    const tear = isTear ? (left < right ? start - 1 : end) - y * width : -1
    for (let index = start; index < end; index++) {
      if (state.data[index] !== PixelState.Hole) continue
      places[2 * count] = index - y * width
      places[2 * count + 1] = y
      tears[count] = tear
      expected[count++] = farther
    }
  })
  return { places: places.subarray(0, 2 * count), expected, tears }
}
