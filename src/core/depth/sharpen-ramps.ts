// Estimated and upscaled depth has ramps where the scene has steps. Warped, a ramp smears the foreground over the hole.
import type { FloatPlane } from '../base/picture/plane'
import { allocate } from '../base/runtime/heap'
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

/** Disparity steps, in pixels, that can be the steepest part of an edge. */
const STEEP = 0.45

/**
 * Turns short ramps along rows into steps, in place, and returns the edges. Longer ramps are slanted surfaces and stay.
 * So do ramps down columns, which a sideways move only shears.
 */
export function sharpenRamps(disparity: FloatPlane, longestRamp: number): DepthEdges {
  const { data } = disparity
  const places = allocate(Int32Array, data.length)
  const steps = kernels.findSteps({
    plane: disparity,
    count: data.length,
    stride: 1,
    threshold: STEEP,
    indices: places,
  })
  const [jumps, softs] = [allocate(Float64Array, steps), allocate(Uint8Array, steps)]
  const count = kernels.sharpenSteps({ disparity, steep: STEEP, longestRamp, count: steps, places, jumps, softs })
  return { count, places, jumps, softs }
}
