import { clampIndex, loadFloat, loadPixel, storePixel } from './shared/pixel'
import { Bytes, Floats, Ints, Pixels, Sized } from './shared/pointers'

/**
 * Resamples a picture along one axis. Line `i` of the result is `tapCount` lines from `firsts[i]` on, each times its
 * weight; lines past the ends repeat the end. Lines are columns if `across`, and otherwise rows.
 */
export function resampleLines(
  source: Sized<Pixels>,
  deep: bool,
  sourceWidth: i32,
  sourceHeight: i32,
  across: bool,
  firsts: Ints,
  weights: Floats,
  tapCount: i32,
  target: Sized<Pixels>,
  width: i32,
  height: i32,
): void {
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const line = across ? x : y
      const first = load<i32>(firsts + (<usize>line << 2))
      let sum = f32x4.splat(0)
      for (let tap = 0; tap < tapCount; tap++) {
        const from = across ? y * sourceWidth + clampIndex(first + tap, sourceWidth - 1) : clampIndex(first + tap, sourceHeight - 1) * sourceWidth + x
        sum = f32x4.add(sum, f32x4.mul(loadPixel(source, from, deep), f32x4.splat(loadFloat(weights, line * tapCount + tap))))
      }
      storePixel(target, y * width + x, sum, deep)
    }
  }
}

/**
 * Raises each byte of `strengths` from `start` to `end` to the step in `luma` that all of a line of `length` pixels
 * shares. `steps` lists the line's pixels and `normal` leads across it, as differences of index.
 */
export function raiseToLineStrength(
  luma: Bytes,
  start: i32,
  end: i32,
  steps: Ints,
  length: i32,
  normal: i32,
  strengths: Bytes,
): void {
  for (let index = start; index + 8 <= end; index += 8) {
    let least = i16x8.splat(255)
    let most = i16x8.splat(-255)
    for (let step = 0; step < length; step++) {
      const at = luma + index + load<i32>(steps + (<usize>step << 2))
      const change = i16x8.sub(v128.load8x8_u(at + normal), v128.load8x8_u(at - normal))
      least = i16x8.min_s(least, change)
      most = i16x8.max_s(most, change)
    }
    const shared = i16x8.max_s(least, i16x8.neg(most))
    v128.store64_lane(strengths + index, i8x16.max_u(v128.load64_zero(strengths + index), i8x16.narrow_i16x8_u(shared, shared)), 0)
  }
}
