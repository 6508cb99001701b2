// Picture comparisons. Results are on the scale of 8-bit levels, whatever each picture's depth.
// Every float plane here has three values of slack at its end, so that loops need no scalar tail.
import { loadPixel } from './shared/pixel'
import { Floats, Pixels, Sized } from './shared/pointers'

const TAPS = 11
const RADIUS = 5

@inline
function levelsAt(picture: usize, deep: bool, index: i32, last: i32): v128 {
  const pixel = loadPixel(picture, min(index, last), deep)
  return deep ? f32x4.div(pixel, f32x4.splat(257)) : pixel
}

@inline
function squaredDifference(a: usize, aDeep: bool, b: usize, bDeep: bool, index: i32, last: i32): v128 {
  const difference = f32x4.sub(levelsAt(a, aDeep, index, last), levelsAt(b, bDeep, index, last))
  return f32x4.mul(difference, difference)
}

/** The sum of the first three lanes of each. */
@inline
function colourSums(a: v128, b: v128, c: v128, d: v128): v128 {
  const front = v128.shuffle<f32>(a, b, 0, 4, 1, 5)
  const back = v128.shuffle<f32>(c, d, 0, 4, 1, 5)
  const blue = v128.shuffle<f32>(v128.shuffle<f32>(a, b, 2, 6, 2, 6), v128.shuffle<f32>(c, d, 2, 6, 2, 6), 0, 1, 4, 5)
  return f32x4.add(f32x4.add(v128.shuffle<f32>(front, back, 0, 1, 4, 5), v128.shuffle<f32>(front, back, 2, 3, 6, 7)), blue)
}

/** Each pixel's distance in RGB, or its square. */
export function colourDistances(
  a: Pixels,
  aDeep: bool,
  b: Pixels,
  bDeep: bool,
  count: i32,
  squared: bool,
  distances: Floats,
): void {
  const last = count - 1
  for (let index = 0; index < count; index += 4) {
    const sums = colourSums(
      squaredDifference(a, aDeep, b, bDeep, index, last),
      squaredDifference(a, aDeep, b, bDeep, index + 1, last),
      squaredDifference(a, aDeep, b, bDeep, index + 2, last),
      squaredDifference(a, aDeep, b, bDeep, index + 3, last),
    )
    v128.store(distances + (<usize>index << 2), squared ? sums : f32x4.sqrt(sums))
  }
}

/** In double precision, from `start` up to `end`. */
export function sumOfFloats(values: Floats, start: i32, end: i32): f64 {
  let sums = f64x2.splat(0)
  let index = start
  for (; index + 2 <= end; index += 2) {
    sums = f64x2.add(sums, f64x2.promote_low_f32x4(v128.load64_zero(values + (<usize>index << 2))))
  }
  const odd: f64 = index < end ? load<f32>(values + (<usize>index << 2)) : 0
  return f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1) + odd
}

/** Unrounded Rec. 601 luma less 128, which keeps the variances taken from it precise. */
export function centredLuma(picture: Pixels, deep: bool, count: i32, luma: Floats): void {
  const weights = f32x4(0.299, 0.587, 0.114, 0)
  const last = count - 1
  for (let index = 0; index < count; index += 4) {
    const sums = colourSums(
      f32x4.mul(levelsAt(picture, deep, index, last), weights),
      f32x4.mul(levelsAt(picture, deep, index + 1, last), weights),
      f32x4.mul(levelsAt(picture, deep, index + 2, last), weights),
      f32x4.mul(levelsAt(picture, deep, index + 3, last), weights),
    )
    v128.store(luma + (<usize>index << 2), f32x4.sub(sums, f32x4.splat(128)))
  }
}

@inline
function mirrored(index: i32, length: i32): i32 {
  while (<u32>index >= <u32>length) index = index < 0 ? -1 - index : 2 * length - 1 - index
  return index
}

/** The SSIM round each pixel of two `centredLuma` planes. `window` has 11 weights; `scratch` 4 x (width + 16) floats. */
export function similarityMap(
  a: Sized<Floats>,
  b: Floats,
  width: i32,
  height: i32,
  window: Floats,
  scratch: Floats,
  map: Floats,
): void {
  const rowBytes = <usize>width << 2
  const stride = rowBytes + 64
  const zero = f32x4.splat(0)
  const steadyMean = f32x4.splat(<f32>(2.55 * 2.55))
  const steadyVariance = f32x4.splat(<f32>(7.65 * 7.65))
  for (let y = 0; y < height; y++) {
    const moments = scratch + RADIUS * 4
    for (let at: usize = 0; at < rowBytes; at += 16) {
      let sumA = zero, sumB = zero, squares = zero, products = zero
      for (let tap = 0; tap < TAPS; tap++) {
        const offset = <usize>mirrored(y + tap - RADIUS, height) * rowBytes + at
        const weight = v128.load32_splat(window + (<usize>tap << 2))
        const valueA = v128.load(a + offset), valueB = v128.load(b + offset)
        const weightedA = f32x4.mul(valueA, weight), weightedB = f32x4.mul(valueB, weight)
        sumA = f32x4.add(sumA, weightedA)
        sumB = f32x4.add(sumB, weightedB)
        squares = f32x4.add(squares, f32x4.add(f32x4.mul(weightedA, valueA), f32x4.mul(weightedB, valueB)))
        products = f32x4.add(products, f32x4.mul(weightedA, valueB))
      }
      v128.store(moments + at, sumA)
      v128.store(moments + at + stride, sumB)
      v128.store(moments + at + 2 * stride, squares)
      v128.store(moments + at + 3 * stride, products)
    }
    for (let row = moments; row < moments + 4 * stride; row += stride) {
      for (let reach = 1; reach <= RADIUS; reach++) {
        store<f32>(row - (<usize>reach << 2), load<f32>(row + (<usize>mirrored(-reach, width) << 2)))
        store<f32>(row + (<usize>(width - 1 + reach) << 2), load<f32>(row + (<usize>mirrored(width - 1 + reach, width) << 2)))
      }
    }
    for (let at: usize = 0; at < rowBytes; at += 16) {
      let meanA = zero, meanB = zero, squares = zero, products = zero
      for (let tap: usize = 0; tap < <usize>TAPS * 4; tap += 4) {
        const weight = v128.load32_splat(window + tap)
        const from = scratch + at + tap
        meanA = f32x4.add(meanA, f32x4.mul(v128.load(from), weight))
        meanB = f32x4.add(meanB, f32x4.mul(v128.load(from + stride), weight))
        squares = f32x4.add(squares, f32x4.mul(v128.load(from + 2 * stride), weight))
        products = f32x4.add(products, f32x4.mul(v128.load(from + 3 * stride), weight))
      }
      const variances = f32x4.sub(squares, f32x4.add(f32x4.mul(meanA, meanA), f32x4.mul(meanB, meanB)))
      const covariance = f32x4.sub(products, f32x4.mul(meanA, meanB))
      meanA = f32x4.add(meanA, f32x4.splat(128))
      meanB = f32x4.add(meanB, f32x4.splat(128))
      const both = f32x4.mul(meanA, meanB)
      const above = f32x4.mul(f32x4.add(f32x4.add(both, both), steadyMean), f32x4.add(f32x4.add(covariance, covariance), steadyVariance))
      const energy = f32x4.add(f32x4.mul(meanA, meanA), f32x4.mul(meanB, meanB))
      const below = f32x4.mul(f32x4.add(energy, steadyMean), f32x4.add(variances, steadyVariance))
      v128.store(map + <usize>y * rowBytes + at, f32x4.div(above, below))
    }
  }
}
