import { clampIndex, loadPixel } from './pixel'

/** The four Catmull-Rom weights for a position `fraction` past the second tap. */
@inline
export function cubicWeights(fraction: f32): v128 {
  const t = f32x4.splat(fraction)
  let weights = f32x4.add(f32x4.mul(f32x4(-0.5, 1.5, -1.5, 0.5), t), f32x4(1, -2.5, 2, -0.5))
  weights = f32x4.add(f32x4.mul(weights, t), f32x4(-0.5, 0, 0.5, 0))
  return f32x4.add(f32x4.mul(weights, t), f32x4(0, 1, 0, 0))
}

@inline
function weigh(weights: v128, a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.add(
    f32x4.add(
      f32x4.mul(a, v128.shuffle<f32>(weights, weights, 0, 0, 0, 0)),
      f32x4.mul(b, v128.shuffle<f32>(weights, weights, 1, 1, 1, 1)),
    ),
    f32x4.add(
      f32x4.mul(c, v128.shuffle<f32>(weights, weights, 2, 2, 2, 2)),
      f32x4.mul(d, v128.shuffle<f32>(weights, weights, 3, 3, 3, 3)),
    ),
  )
}

/** Four taps round column `x` of the row that starts at pixel `row`; taps past the ends repeat the edge. */
@inline
export function sampleRow(picture: usize, deep: bool, row: i32, width: i32, x: i32, weights: v128): v128 {
  if (!deep && x >= 1 && x + 2 < width) {
    const taps = v128.load(picture + (<usize>(row + x - 1) << 2))
    const low = i16x8.extend_low_i8x16_u(taps)
    const high = i16x8.extend_high_i8x16_u(taps)
    return weigh(
      weights,
      f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(low)),
      f32x4.convert_i32x4_s(i32x4.extend_high_i16x8_u(low)),
      f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(high)),
      f32x4.convert_i32x4_s(i32x4.extend_high_i16x8_u(high)),
    )
  }
  return weigh(
    weights,
    loadPixel(picture, row + clampIndex(x - 1, width - 1), deep),
    loadPixel(picture, row + clampIndex(x, width - 1), deep),
    loadPixel(picture, row + clampIndex(x + 1, width - 1), deep),
    loadPixel(picture, row + clampIndex(x + 2, width - 1), deep),
  )
}

@inline
export function sampleBicubic(picture: usize, deep: bool, width: i32, height: i32, x: f32, y: f32): v128 {
  const across = cubicWeights(x - floor(x))
  const column = <i32>floor(x)
  const row = <i32>floor(y)
  return weigh(
    cubicWeights(y - floor(y)),
    sampleRow(picture, deep, clampIndex(row - 1, height - 1) * width, width, column, across),
    sampleRow(picture, deep, clampIndex(row, height - 1) * width, width, column, across),
    sampleRow(picture, deep, clampIndex(row + 1, height - 1) * width, width, column, across),
    sampleRow(picture, deep, clampIndex(row + 2, height - 1) * width, width, column, across),
  )
}
