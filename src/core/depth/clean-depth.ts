// Makes depth that deserves no trust safe to warp: free of noise and terraces, with each object's blurred outline inside it.
import type { DepthTreatment } from '../base/picture/depth-treatment'
import { createPlane, type FloatPlane } from '../base/picture/plane'
import { allocate, scoped } from '../base/runtime/heap'
import { kernels } from '../base/runtime/kernels'

/** Blur flattens a thing that is hardly wider than it. One up to `width` blurs wide, each way, gets this share of its height back. */
const RIDGE = { width: 1.5, share: 0.25, noise: 0.4, most: 1.5 }
/** A matcher's depth has ramps up to this wide without being blurred. */
const UNBLURRED_RAMP = 1.5
/** Growing raises noise and slopes too, by less than this. */
const LEAST_GROWN = 0.15
/** Depths farther apart than this are not smoothed together. */
const SURFACE_STEP = 1.5

function scratchFor({ width }: FloatPlane, radius: number): Float32Array {
  return allocate(Float32Array, width + 4 * Math.ceil(Math.abs(radius)) + 16)
}

/** By a square. A negative radius erodes. */
export function dilated(plane: FloatPlane, radius: number): FloatPlane {
  const result = createPlane(Float32Array, plane)
  kernels.dilateFloats({ plane, radius, scratch: scratchFor(plane, radius), dilated: result })
  return result
}

export function smoothedWithinSurfaces(plane: FloatPlane, radius: number, tolerance: number): FloatPlane {
  const smoothed = createPlane(Float32Array, plane)
  kernels.smoothWithinSurfaces({ plane, radius, tolerance, scratch: scratchFor(plane, radius), smoothed })
  return smoothed
}

function withRidgesLifted(plane: FloatPlane, blur: number, scale: number): FloatPlane {
  const share = RIDGE.share * Math.min(blur - UNBLURRED_RAMP, 1)
  if (share <= 0) return plane
  const radius = Math.ceil(RIDGE.width * blur * scale)
  const opened = dilated(dilated(plane, -radius), radius)
  kernels.liftRidges({ plane, noise: RIDGE.noise, share, most: RIDGE.most, opened })
  return opened
}

/** `scale` is the plane's pixels for each of the picture's. The result is `depth` itself if nothing is asked. */
export function cleanedDepth(depth: FloatPlane, treatment: DepthTreatment, scale: number): FloatPlane {
  const { isEstimated, blur, grow, smoothing } = treatment
  return scoped((): FloatPlane => {
    let plane = withRidgesLifted(depth, blur, scale)
    if (grow > 0) {
      const grown = dilated(plane, grow * scale)
      kernels.keepLargeRises({ plane, least: LEAST_GROWN, grown })
      plane = grown
    }
    if (smoothing === 0) return plane
    plane = smoothedWithinSurfaces(plane, Math.ceil(smoothing * scale), SURFACE_STEP)
    // Across the steps too, which makes ragged outlines connected curves.
    return isEstimated ? smoothedWithinSurfaces(plane, 1, Infinity) : plane
  })
}
