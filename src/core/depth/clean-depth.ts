// Makes depth that deserves no trust safe to warp: free of noise and terraces, with each object's blurred outline inside it.
import type { DepthTreatment } from '../base/picture/depth-treatment'
import { createPlane, type FloatPlane, type Size } from '../base/picture/plane'
import { allocate, scoped } from '../base/runtime/heap'
import { kernels } from '../base/runtime/kernels'
import { resizeFloats } from '../vision/disparity-from-stored'

/** Blur flattens a thing that is hardly wider than it. One up to `width` blurs wide, each way, gets this share of its height back. */
const RIDGE = { width: 1.5, share: 0.25, noise: 0.4, most: 1.5 }
/** A matcher's depth has ramps up to this wide without being blurred. */
const UNBLURRED_RAMP = 1.5
/** Growing raises noise and slopes too, by less than this. */
const LEAST_GROWN = 0.15
/** Depths farther apart than this are not smoothed together. */
const SURFACE_STEP = 1.5
const LEAST_HALVED_BLUR = 2.5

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

function halved(plane: FloatPlane): FloatPlane {
  return resizeFloats(plane, { width: Math.ceil(plane.width / 2), height: Math.ceil(plane.height / 2) })
}

function withRidgesLifted(plane: FloatPlane, blur: number, scale: number): FloatPlane {
  const share = RIDGE.share * Math.min(blur - UNBLURRED_RAMP, 1)
  if (share <= 0) return plane
  const radius = Math.ceil((RIDGE.width * blur * scale) / 2)
  // Opened at half the size, and one pixel wider, or the soft brim of every plateau would pass for a ridge.
  const opened = resizeFloats(dilated(dilated(halved(plane), -radius), radius + 1), plane)
  kernels.liftRidges({ plane, noise: RIDGE.noise, share, most: RIDGE.most, opened })
  return opened
}

/** The result may be smaller than `depth`, and is `depth` itself if nothing is asked. Sizes are in the pixels of `picture`. */
export function cleanedDepth(depth: FloatPlane, treatment: DepthTreatment, picture: Size): FloatPlane {
  const { isEstimated, blur, grow, smoothing } = treatment
  const scaleOf = ({ width }: Size): number => width / picture.width
  return scoped((): FloatPlane => {
    let plane = withRidgesLifted(depth, Math.min(blur, grow), scaleOf(depth))
    if (grow > 0) {
      const grown = dilated(plane, grow * scaleOf(depth))
      kernels.keepLargeRises({ plane, least: LEAST_GROWN, grown })
      plane = grown
    }
    // Nothing in grown, blurred depth is thin, so half the size holds all of it.
    const isHalved = Math.min(blur, grow, smoothing) * scaleOf(depth) >= LEAST_HALVED_BLUR
    if (isHalved) plane = halved(plane)
    if (smoothing === 0) return plane
    plane = smoothedWithinSurfaces(plane, Math.ceil(smoothing * scaleOf(plane)), SURFACE_STEP)
    // Across the steps too, which makes ragged outlines connected curves. Halving has done as much.
    return isEstimated && !isHalved ? smoothedWithinSurfaces(plane, 1, Infinity) : plane
  })
}
