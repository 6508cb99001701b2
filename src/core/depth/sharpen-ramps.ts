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

/** Turns short ramps into steps, in place, and returns the edges on rows. Longer ramps are slanted surfaces and stay. */
export function sharpenRamps(disparity: FloatPlane, longestRamp: number): DepthEdge[] {
  const steps = allocate(Int32Array, disparity.data.length)
  const softened = new Set<number>()
  sharpenAlong(disparity, disparity.width, longestRamp, steps, softened)
  return sharpenAlong(disparity, 1, longestRamp, steps, softened)
}

function sharpenAlong(
  disparity: FloatPlane,
  stride: number,
  longestRamp: number,
  steps: Int32Array,
  softened: Set<number>,
): DepthEdge[] {
  const { width, data } = disparity
  const edges: DepthEdge[] = []
  const count = kernels().findSteps(address(disparity), data.length, stride, STEEP, steps.byteOffset)
  for (let step = 0; step < count; step++) {
    const index = steps[step]
    const first = stride === 1 ? index - (index % width) : 0
    const last = stride === 1 ? first + width - 1 : data.length - 1
    if (index + stride > last) continue
    const sign = Math.sign(data[index + stride] - data[index])
    const rise = (at: number): number => (at < first || at + stride > last ? 0 : sign * (data[at + stride] - data[at]))
    const steepest = rise(index)
    if (steepest <= STEEP || rise(index - stride) >= steepest || rise(index + stride) > steepest) continue

    let start = index
    let end = index + stride
    const isTail = (at: number, inner: number): boolean => rise(at) > TAIL * steepest && rise(at) <= rise(inner) * 1.25
    while (end - start <= longestRamp * stride && isTail(start - stride, start)) start -= stride
    while (end - start <= longestRamp * stride && isTail(end, end - stride)) end += stride
    const [low, high] = [data[start], data[end]]
    const isRamp = steepest < SHARP_SHARE * Math.abs(high - low) && end - start <= longestRamp * stride
    if (isRamp && Math.abs(high - low) >= SMALLEST_JUMP) {
      let crossing = start
      for (let at = start + stride; at < end; at += stride) {
        const isLow = Math.abs(data[at] - low) <= Math.abs(data[at] - high)
        data[at] = isLow ? low : high
        if (isLow) crossing = at
      }
      if (stride === 1) edges.push({ index: crossing, jump: high - low, wasSoft: true })
      else softened.add(crossing).add(crossing + stride)
    } else if (stride === 1 && steepest >= SMALLEST_JUMP) {
      edges.push({ index, jump: sign * steepest, wasSoft: softened.has(index) || softened.has(index + 1) })
    }
  }
  return edges
}
