import { loadFloat, loadPixel, storeFloat, storePixel } from './shared/pixel'
import { Bytes, Floats, Ints, Optional, PixelsOrWords, Sized } from './shared/pointers'

/** A difference of arrival times along one axis, from whichever neighbours are already painted. */
@inline
function slope(times: usize, index: i32, step: i32, before: bool, after: bool): f32 {
  const rise = loadFloat(times, after ? index + step : index) - loadFloat(times, before ? index - step : index)
  return before && after ? rise * 0.5 : rise
}

/** The same for colour. OpenCV doubles a central difference instead of halving it. */
@inline
function colourSlope(picture: usize, deep: bool, index: i32, step: i32, before: bool, after: bool): v128 {
  const rise = f32x4.sub(loadPixel(picture, after ? index + step : index, deep), loadPixel(picture, before ? index - step : index, deep))
  return before && after ? f32x4.add(rise, rise) : rise
}

/** What OpenCV adds to the mean: the paper's gradient term reversed and cut to about a level, and half a level more. */
@inline
function openCvCorrection(riseX: v128, riseY: v128, deep: bool): v128 {
  const length = f32x4.sqrt(f32x4.add(f32x4.mul(riseX, riseX), f32x4.mul(riseY, riseY)))
  const term = f32x4.div(f32x4.add(riseX, riseY), f32x4.add(length, f32x4.splat(1e-20)))
  // Just under a half, and none where floats are too coarse for that, so that flat colour stays as it is.
  return f32x4.sub(f32x4.splat(deep ? 0 : 0.499), term)
}

/**
 * Paints the pixels listed in `order`, each with the weighted mean of the finished ones within `radius`, and clears
 * their bytes in `pending`. `times` says when the front reaches each pixel. `disparity` may be null.
 * `asOpenCv` adds that library's correction to each mean.
 */
export function teleaPaint(
  order: Ints,
  count: i32,
  times: Sized<Floats>,
  pending: Bytes,
  width: i32,
  height: i32,
  radius: i32,
  picture: PixelsOrWords,
  deep: bool,
  disparity: Optional<Floats>,
  asOpenCv: bool,
): void {
  for (let step = 0; step < count; step++) {
    const index = load<i32>(order + (<usize>step << 2))
    const y = index / width
    const x = index - y * width
    const here = pending + <usize>index
    const normalX = slope(times, index, 1, x > 0 && !load<u8>(here - 1), x + 1 < width && !load<u8>(here + 1))
    const normalY = slope(times, index, width, y > 0 && !load<u8>(here - width), y + 1 < height && !load<u8>(here + width))
    const time = loadFloat(times, index)
    let colour = f32x4.splat(0)
    let riseX = f32x4.splat(0)
    let riseY = f32x4.splat(0)
    let depth: f32 = 0
    let total: f32 = 0
    for (let down = max(-radius, -y); down <= min(radius, height - 1 - y); down++) {
      const span = <i32>sqrt<f32>(<f32>(radius * radius - down * down))
      for (let across = max(-span, -x); across <= min(span, width - 1 - x); across++) {
        const at = index + down * width + across
        if (load<u8>(pending + <usize>at)) continue
        const squared = <f32>(across * across + down * down)
        const along = abs(<f32>across * normalX + <f32>down * normalY) + <f32>1e-6
        const weight = along / (squared * sqrt(squared) * (1 + abs(loadFloat(times, at) - time)))
        colour = f32x4.add(colour, f32x4.mul(loadPixel(picture, at, deep), f32x4.splat(weight)))
        if (disparity) depth += weight * loadFloat(disparity, at)
        total += weight
        if (!asOpenCv) continue
        const there = pending + <usize>at
        const left = x + across > 0 && !load<u8>(there - 1)
        const right = x + across + 1 < width && !load<u8>(there + 1)
        const above = y + down > 0 && !load<u8>(there - width)
        const below = y + down + 1 < height && !load<u8>(there + width)
        riseX = f32x4.sub(riseX, f32x4.mul(colourSlope(picture, deep, at, 1, left, right), f32x4.splat(weight * <f32>across)))
        riseY = f32x4.sub(riseY, f32x4.mul(colourSlope(picture, deep, at, width, above, below), f32x4.splat(weight * <f32>down)))
      }
    }
    const mean = f32x4.div(colour, f32x4.splat(total))
    storePixel(picture, index, asOpenCv ? f32x4.add(mean, openCvCorrection(riseX, riseY, deep)) : mean, deep)
    if (disparity) storeFloat(disparity, index, depth / total)
    store<u8>(here, 0)
  }
}
