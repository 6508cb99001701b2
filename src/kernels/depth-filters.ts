// Separable filters on a plane of depth, with its edges repeated. core/depth/clean-depth.ts says what they are for.
import { clampIndex, loadFloat, storeFloat } from './shared/pixel'
import { Floats, Sized } from './shared/pointers'

/** Points `taps` at the rows from `radius` above row `y` to as many below. */
@inline
function pointAtRows(plane: usize, width: i32, height: i32, y: i32, radius: i32, taps: usize): void {
  for (let tap = 0; tap <= 2 * radius; tap++)
    store<usize>(taps + (<usize>tap << 2), plane + (<usize>(clampIndex(y + tap - radius, height - 1) * width) << 2))
}

/** Repeats the ends of the row that starts `radius` into `padded`, and points `taps` at its shifted copies. */
@inline
function pointAlongRow(padded: usize, width: i32, radius: i32, taps: usize): void {
  for (let at = 0; at < radius; at++) {
    storeFloat(padded, at, loadFloat(padded, radius))
    storeFloat(padded, radius + width + at, loadFloat(padded, radius + width - 1))
  }
  for (let tap = 0; tap <= 2 * radius; tap++) store<usize>(taps + (<usize>tap << 2), padded + (<usize>tap << 2))
}

@inline
function extreme(a: v128, b: v128, isLeast: bool): v128 {
  return isLeast ? f32x4.pmin(a, b) : f32x4.pmax(a, b)
}

/** The outermost two taps count by `fraction`. */
@inline
function extremeOfTaps(taps: usize, radius: i32, fraction: f32, width: i32, isLeast: bool, target: usize): void {
  const last = taps + (<usize>radius << 3)
  for (let at: usize = 0; at < <usize>width << 2; at += 16) {
    let inner = v128.load(load<usize>(taps, 4) + at)
    for (let tap = taps + 8; tap < last; tap += 8)
      inner = extreme(inner, extreme(v128.load(load<usize>(tap) + at), v128.load(load<usize>(tap, 4) + at), isLeast), isLeast)
    const outer = extreme(inner, extreme(v128.load(load<usize>(taps) + at), v128.load(load<usize>(last) + at), isLeast), isLeast)
    v128.store(target + at, f32x4.add(inner, f32x4.mul(f32x4.splat(fraction), f32x4.sub(outer, inner))))
  }
}

function extremeOfRow(taps: usize, radius: i32, fraction: f32, width: i32, isLeast: bool, target: usize): void {
  if (isLeast) extremeOfTaps(taps, radius, fraction, width, true, target)
  else extremeOfTaps(taps, radius, fraction, width, false, target)
}

/**
 * Dilates by a square of `radius`, or erodes if that is negative. It is not 0, and may have a fraction.
 * `scratch` holds `width + 4 * radius + 16` floats.
 */
export function dilateFloats(plane: Sized<Floats>, width: i32, height: i32, radius: f32, scratch: Floats, dilated: Floats): void {
  const reach = <i32>ceil(abs(radius)), fraction = abs(radius) + 1 - <f32>reach
  const padded = scratch + (<usize>(2 * reach + 1) << 2)
  for (let y = 0; y < height; y++) {
    pointAtRows(plane, width, height, y, reach, scratch)
    extremeOfRow(scratch, reach, fraction, width, radius < 0, padded + (<usize>reach << 2))
    pointAlongRow(padded, width, reach, scratch)
    extremeOfRow(scratch, reach, fraction, width, radius < 0, dilated + (<usize>(y * width) << 2))
  }
}

/** Taps count in pairs, as far as both are near the middle one, so that neither a slope nor a step is shifted. */
function meanOfNearTaps(taps: usize, radius: i32, tolerance: f32, width: i32, target: usize): void {
  const middle = taps + (<usize>radius << 2)
  const one = f32x4.splat(1), zero = f32x4.splat(0), perUnit = f32x4.splat(1 / tolerance)
  for (let at: usize = 0; at < <usize>width << 2; at += 16) {
    const own = v128.load(load<usize>(middle) + at)
    let sum = zero, weights = one
    for (let away: usize = 4; away <= <usize>radius << 2; away += 4) {
      const before = f32x4.sub(v128.load(load<usize>(middle - away) + at), own)
      const after = f32x4.sub(v128.load(load<usize>(middle + away) + at), own)
      const weight = f32x4.pmax(f32x4.sub(one, f32x4.mul(f32x4.pmax(f32x4.abs(before), f32x4.abs(after)), perUnit)), zero)
      sum = f32x4.add(sum, f32x4.mul(weight, f32x4.add(before, after)))
      weights = f32x4.add(weights, f32x4.add(weight, weight))
    }
    v128.store(target + at, f32x4.add(own, f32x4.div(sum, weights)))
  }
}

/** A mean over `radius` that leaves out values more than `tolerance` from a pixel's own. `scratch` is as for `dilateFloats`. */
export function smoothWithinSurfaces(
  plane: Sized<Floats>,
  width: i32,
  height: i32,
  radius: i32,
  tolerance: f32,
  scratch: Floats,
  smoothed: Floats,
): void {
  const padded = scratch + (<usize>(2 * radius + 1) << 2)
  for (let y = 0; y < height; y++) {
    pointAtRows(plane, width, height, y, radius, scratch)
    meanOfNearTaps(scratch, radius, tolerance, width, padded + (<usize>radius << 2))
    pointAlongRow(padded, width, radius, scratch)
    meanOfNearTaps(scratch, radius, tolerance, width, smoothed + (<usize>(y * width) << 2))
  }
}

/** Takes back, in `grown`, a rise over `plane` of less than `least`, and part of one of less than twice that. */
export function keepLargeRises(plane: Sized<Floats>, width: i32, height: i32, least: f32, grown: Floats): void {
  const one = f32x4.splat(1), zero = f32x4.splat(0), perUnit = f32x4.splat(1 / least)
  for (let at: usize = 0; at < <usize>(width * height) << 2; at += 16) {
    const own = v128.load(plane + at), rise = f32x4.sub(v128.load(grown + at), own)
    const share = f32x4.pmin(f32x4.pmax(f32x4.sub(f32x4.mul(rise, perUnit), one), zero), one)
    v128.store(grown + at, f32x4.add(own, f32x4.mul(share, rise)))
  }
}

/** Replaces `opened`, the plane without its thin ridges, by the plane with those higher by `share`, and by `most` at most. */
export function liftRidges(plane: Sized<Floats>, width: i32, height: i32, noise: f32, share: f32, most: f32, opened: Floats): void {
  for (let at: usize = 0; at < <usize>(width * height) << 2; at += 16) {
    const own = v128.load(plane + at)
    const ridge = f32x4.pmax(f32x4.sub(f32x4.sub(own, v128.load(opened + at)), f32x4.splat(noise)), f32x4.splat(0))
    v128.store(opened + at, f32x4.add(own, f32x4.pmin(f32x4.mul(ridge, f32x4.splat(share)), f32x4.splat(most))))
  }
}
