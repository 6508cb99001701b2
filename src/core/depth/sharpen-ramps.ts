// Estimated and upscaled depth has ramps where the scene has steps. Warped, a ramp smears the foreground over the hole.
import { address, type FloatPlane } from '../picture/plane'
import { allocate } from '../runtime/heap'
import { kernels } from '../runtime/memory'

/** A jump in disparity between two neighbours on a row. */
export interface DepthEdge {
  /** The left one of the two pixels. */
  readonly index: number
  /** Positive where the right pixel is nearer. */
  readonly jump: number
  /** Whether it was a ramp, whose middle is only roughly where the object ends. */
  readonly wasSoft: boolean
}

/** Disparity steps, in pixels, that can be the steepest part of an edge. */
const STEEP = 0.45
export const SMALLEST_JUMP = 1.5
/** A ramp ends where its steps fall below this share of its steepest. */
const TAIL = 0.1
/** An edge with this share of its jump in one step is sharp already; the rest is the object's own curve. */
const SHARP_SHARE = 0.6

/**
 * Turns short ramps along rows into steps, in place, and returns the edges. Longer ramps are slanted surfaces and stay.
 * So do ramps down columns, which a sideways move only shears.
 */
export function sharpenRamps(disparity: FloatPlane, longestRamp: number): DepthEdge[] {
  const { width, data } = disparity
  const steps = allocate(Int32Array, data.length)
  const count = kernels().findSteps(address(disparity), data.length, 1, STEEP, steps.byteOffset)
  const edges: DepthEdge[] = []
  let [first, last, sign] = [0, 0, 0]
  const rise = (at: number): number => (at < first || at >= last ? 0 : sign * (data[at + 1] - data[at]))
  const isTail = (at: number, inner: number, steepest: number): boolean =>
    rise(at) > TAIL * steepest && rise(at) <= rise(inner) * 1.25
  for (let step = 0; step < count; step++) {
    const index = steps[step]
    first = index - (index % width)
    last = first + width - 1
    sign = Math.sign(data[index + 1] - data[index])
    const steepest = rise(index)
    if (steepest <= STEEP || rise(index - 1) >= steepest || rise(index + 1) > steepest) continue

    let start = index
    let end = index + 1
    while (end - start <= longestRamp && isTail(start - 1, start, steepest)) start--
    while (end - start <= longestRamp && isTail(end, end - 1, steepest)) end++
    const low = data[start]
    const high = data[end]
    const isRamp = steepest < SHARP_SHARE * Math.abs(high - low) && end - start <= longestRamp
    if (isRamp && Math.abs(high - low) >= SMALLEST_JUMP) {
      let crossing = start
      for (let at = start + 1; at < end; at++) {
        const isLow = Math.abs(data[at] - low) <= Math.abs(data[at] - high)
        data[at] = isLow ? low : high
        if (isLow) crossing = at
      }
      edges.push({ index: crossing, jump: high - low, wasSoft: true })
    } else if (steepest >= SMALLEST_JUMP) {
      edges.push({ index, jump: sign * steepest, wasSoft: false })
    }
  }
  return edges
}
