// Estimated and upscaled depth has ramps where the scene has steps. Warped, a ramp smears the foreground over the hole.
import { ESTIMATED_STEP } from '../base/geometry/projection'
import type { FloatPlane } from '../base/picture/plane'
import { allocate, scoped } from '../base/runtime/heap'
import { kernels } from '../base/runtime/kernels'

/** Jumps in disparity between two neighbours on a row, in scan order. The arrays may be longer than `count`. */
export interface DepthEdges {
  readonly count: number
  /** The left one of the two pixels. */
  readonly places: Int32Array
  /** Positive where the right pixel is nearer. */
  readonly jumps: Float64Array
  /** 1 if it was a ramp, whose middle is only roughly where the object ends. */
  readonly softs: Uint8Array
}

/** See `sharpenSteps`. */
type RampLimits = Record<'steep' | 'surelySteep' | 'leastGentleJump' | 'sharpShare', number>

/** An edge with most of its jump in one step is sharp already; the rest is the object's own curve. */
const EXACT: RampLimits = { steep: 0.45, surelySteep: 0, leastGentleJump: 0, sharpShare: 0.6 }
/** A low, gentle ramp is better stretched than torn. A high one would be drawn out into a streak. */
const ESTIMATED: RampLimits = { steep: 1, surelySteep: ESTIMATED_STEP, leastGentleJump: 8, sharpShare: 1 }

/**
 * Turns short ramps along rows into steps, in place, and returns the edges. Longer ramps are slanted surfaces and stay.
 * So do ramps down columns, which a sideways move only shears.
 */
export function sharpenRamps(disparity: FloatPlane, longestRamp: number, limits = EXACT): DepthEdges {
  const { data } = disparity
  const places = allocate(Int32Array, data.length)
  const steps = kernels.findSteps({
    plane: disparity,
    count: data.length,
    stride: 1,
    threshold: limits.steep,
    indices: places,
  })
  const [jumps, softs] = [allocate(Float64Array, steps), allocate(Uint8Array, steps)]
  const count = kernels.sharpenSteps({ disparity, ...limits, longestRamp, count: steps, places, jumps, softs })
  return { count, places, jumps, softs }
}

export function sharpenEstimatedRamps(disparity: FloatPlane, longestRamp: number): void {
  scoped((): void => void sharpenRamps(disparity, longestRamp, ESTIMATED))
}
