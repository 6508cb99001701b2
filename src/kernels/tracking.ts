// Lucas-Kanade tracking of 12 by 12 windows of luma.
import { loadFour, mix } from './shared/lanes'
import { Bytes, Floats, Sized } from './shared/pointers'

export const TRACKING_WINDOW = 12
const WINDOW = TRACKING_WINDOW
const ITERATIONS = 8
/** Pixels. A smaller step ends the search. */
const SETTLED: f32 = 0.01
/** Added to the gradients' energy, so that a flat window stays where it is. */
const DAMPING: f32 = 40
const NOISE_VARIANCE: f32 = 16

@inline
function sumLanes(value: v128): f32 {
  const pairs = f32x4.add(value, v128.shuffle<f32>(value, value, 2, 3, 0, 1))
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1)
}

/** The mean of each 2 by 2 block. `half` is `width >> 1` by `height >> 1`. */
export function halveBytes(plane: Sized<Bytes>, width: i32, height: i32, half: Bytes): void {
  const halfWidth = width >> 1
  for (let y = 0; y < height >> 1; y++) {
    const upper = plane + 2 * y * width
    for (let x = 0; x < halfWidth; x += 8) {
      const sums = i16x8.add(
        i16x8.extadd_pairwise_i8x16_u(v128.load(upper + 2 * x)),
        i16x8.extadd_pairwise_i8x16_u(v128.load(upper + width + 2 * x)),
      )
      const means = i16x8.shr_u(i16x8.add(sums, i16x8.splat(2)), 2)
      v128.store64_lane(half + y * halfWidth + x, i8x16.narrow_i16x8_u(means, means), 0)
    }
  }
}

/** The smaller eigenvalue of the window's mean structure tensor: how well it can be tracked in its worst direction. */
export function cornerStrength(luma: Bytes, width: i32, left: i32, top: i32): f32 {
  let xx = f32x4.splat(0)
  let xy = xx
  let yy = xx
  for (let y = top; y < top + WINDOW; y++) {
    for (let at = luma + y * width + left, end = at + WINDOW; at < end; at += 4) {
      const alongX = f32x4.sub(loadFour(at + 1), loadFour(at - 1))
      const alongY = f32x4.sub(loadFour(at + width), loadFour(at - width))
      xx = f32x4.add(xx, f32x4.mul(alongX, alongX))
      xy = f32x4.add(xy, f32x4.mul(alongX, alongY))
      yy = f32x4.add(yy, f32x4.mul(alongY, alongY))
    }
  }
  const a = sumLanes(xx)
  const b = sumLanes(xy)
  const c = sumLanes(yy)
  return (a + c - sqrt((a - c) * (a - c) + 4 * b * b)) / (8 * <f32>WINDOW * <f32>WINDOW)
}

/**
 * Refines `shift`, two floats, so that the window of `before` matches `after` there but for a change of brightness.
 * The window must lie one pixel inside the picture. Returns the remaining difference as a share of the window's
 * contrast, or -1, with `shift` unchanged, if the match leaves the picture. `scratch` holds 432 floats.
 */
export function trackWindow(
  before: Sized<Bytes>,
  after: Bytes,
  width: i32,
  height: i32,
  left: i32,
  top: i32,
  shift: Floats,
  scratch: Floats,
): f32 {
  const area = <f32>WINDOW * <f32>WINDOW
  const zero = f32x4.splat(0)
  let sum = zero
  let sumOfSquares = zero
  let sumX = zero
  let sumY = zero
  let xx = zero
  let xy = zero
  let yy = zero
  for (let y = top, cell = scratch; y < top + WINDOW; y++) {
    for (let at = before + y * width + left, end = at + WINDOW; at < end; at += 4, cell += 48) {
      const alongX = f32x4.mul(f32x4.sub(loadFour(at + 1), loadFour(at - 1)), f32x4.splat(0.5))
      const alongY = f32x4.mul(f32x4.sub(loadFour(at + width), loadFour(at - width)), f32x4.splat(0.5))
      const value = loadFour(at)
      sum = f32x4.add(sum, value)
      sumOfSquares = f32x4.add(sumOfSquares, f32x4.mul(value, value))
      v128.store(cell, value)
      v128.store(cell, alongX, 16)
      v128.store(cell, alongY, 32)
      sumX = f32x4.add(sumX, alongX)
      sumY = f32x4.add(sumY, alongY)
      xx = f32x4.add(xx, f32x4.mul(alongX, alongX))
      xy = f32x4.add(xy, f32x4.mul(alongX, alongY))
      yy = f32x4.add(yy, f32x4.mul(alongY, alongY))
    }
  }
  const meanX = sumLanes(sumX) / area
  const meanY = sumLanes(sumY) / area
  const a = sumLanes(xx) - area * meanX * meanX + DAMPING
  const b = sumLanes(xy) - area * meanX * meanY
  const c = sumLanes(yy) - area * meanY * meanY + DAMPING
  const determinant = a * c - b * b

  let shiftX = load<f32>(shift)
  let shiftY = load<f32>(shift, 4)
  let variance: f32 = 0
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    const column = left + <i32>floor(shiftX)
    const row = top + <i32>floor(shiftY)
    if (column < 0 || row < 0 || column >= width - WINDOW || row >= height - WINDOW) return -1
    const shareX = f32x4.splat(shiftX - floor(shiftX))
    const shareY = f32x4.splat(shiftY - floor(shiftY))
    let errors = zero
    let squares = zero
    let pullX = zero
    let pullY = zero
    for (let y = row, cell = scratch; y < row + WINDOW; y++) {
      for (let at = after + y * width + column, end = at + WINDOW; at < end; at += 4, cell += 48) {
        const upper = mix(loadFour(at), loadFour(at + 1), shareX)
        const lower = mix(loadFour(at + width), loadFour(at + width + 1), shareX)
        const error = f32x4.sub(v128.load(cell), mix(upper, lower, shareY))
        errors = f32x4.add(errors, error)
        squares = f32x4.add(squares, f32x4.mul(error, error))
        pullX = f32x4.add(pullX, f32x4.mul(error, v128.load(cell, 16)))
        pullY = f32x4.add(pullY, f32x4.mul(error, v128.load(cell, 32)))
      }
    }
    const total = sumLanes(errors)
    variance = (sumLanes(squares) - (total * total) / area) / area
    const u = sumLanes(pullX) - total * meanX
    const v = sumLanes(pullY) - total * meanY
    const stepX = (c * u - b * v) / determinant
    const stepY = (a * v - b * u) / determinant
    shiftX += stepX
    shiftY += stepY
    if (abs(stepX) + abs(stepY) < SETTLED) break
  }
  store<f32>(shift, shiftX)
  store<f32>(shift, shiftY, 4)
  const contrast = (sumLanes(sumOfSquares) - (sumLanes(sum) * sumLanes(sum)) / area) / area
  return sqrt(max<f32>(variance, 0) / (contrast + NOISE_VARIANCE))
}
