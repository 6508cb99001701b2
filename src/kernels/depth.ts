import { loadFloat, storeFloat, wholeOf } from './shared/pixel'
import { Floats, Ints, Sized, Untyped } from './shared/pointers'

/**
 * Stored depth to disparity; unknown becomes -Infinity. `mapping` holds gain, bias, the three ray terms and the
 * origin's depth as floats. Returns whether any sample was unknown.
 */
export function mapDepth(
  stored: Sized<Untyped>,
  sampleBytes: i32,
  width: i32,
  height: i32,
  mapping: Floats,
  zeroIsUnknown: bool,
  disparity: Floats,
): bool {
  const gain = v128.load32_splat(mapping)
  const bias = v128.load32_splat(mapping, 4)
  const rayX = v128.load32_splat(mapping, 8)
  const originDepth = v128.load32_splat(mapping, 20)
  const infinity = f32x4.splat(Infinity)
  const unknownValue = f32x4.splat(zeroIsUnknown && sampleBytes < 4 ? 0 : Infinity)
  let anyUnknown = i32x4.splat(0)
  for (let y = 0; y < height; y++) {
    const rayRow = f32x4.splat(loadFloat(mapping, 3) * <f32>y + loadFloat(mapping, 4))
    for (let x = 0; x < width; x += 4) {
      const index = <usize>(y * width + x)
      let value: v128
      if (sampleBytes == 4) value = v128.load(stored + (index << 2))
      else if (sampleBytes == 2) value = f32x4.convert_i32x4_s(v128.load16x4_u(stored + (index << 1)))
      else value = f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(v128.load8x8_u(stored + index)))
      const columns = f32x4.add(f32x4.splat(<f32>x), f32x4(0, 1, 2, 3))
      const inverse = f32x4.add(f32x4.mul(gain, value), bias)
      const ray = f32x4.add(f32x4.mul(rayX, columns), rayRow)
      const result = f32x4.div(f32x4.mul(ray, inverse), f32x4.sub(f32x4.splat(1), f32x4.mul(originDepth, inverse)))
      const known = v128.and(f32x4.lt(f32x4.abs(result), infinity), f32x4.ne(value, unknownValue))
      anyUnknown = v128.or(anyUnknown, v128.andnot(f32x4.lt(columns, f32x4.splat(<f32>width)), known))
      v128.store(disparity + (index << 2), v128.bitselect(result, f32x4.neg(infinity), known))
    }
  }
  return v128.any_true(anyUnknown)
}

function resizeRow(source: usize, sourceWidth: i32, target: usize, width: i32): void {
  const step = <f32>sourceWidth / <f32>width
  for (let x = 0; x < width; x++) {
    const at = max<f32>((<f32>x + 0.5) * step - 0.5, 0), whole = floor(at), column = wholeOf(whole)
    const left = loadFloat(source, column)
    storeFloat(target, x, left + (at - whole) * (loadFloat(source, min(column + 1, sourceWidth - 1)) - left))
  }
}

/** Bilinear, with the pictures' outer edges aligned. `rows` is scratch for `2 * width + 8` floats. */
export function resizeFloats(
  source: Sized<Floats>,
  sourceWidth: i32,
  sourceHeight: i32,
  target: Sized<Floats>,
  width: i32,
  height: i32,
  rows: Floats,
): void {
  const stepY = <f32>sourceHeight / <f32>height, rowBytes = <usize>width << 2
  let upper = rows, lower = rows + rowBytes + 16
  for (let y = 0, made = -2; y < height; y++, target += rowBytes) {
    const atY = max<f32>((<f32>y + 0.5) * stepY - 0.5, 0), row = <i32>atY
    if (row != made) {
      const spare = upper
      upper = lower
      lower = spare
      if (row != made + 1) resizeRow(source + (<usize>(row * sourceWidth) << 2), sourceWidth, upper, width)
      resizeRow(source + (<usize>(min(row + 1, sourceHeight - 1) * sourceWidth) << 2), sourceWidth, lower, width)
      made = row
    }
    const share = f32x4.splat(atY - floor(atY))
    for (let at: usize = 0; at < rowBytes; at += 16) {
      const above = v128.load(upper + at)
      v128.store(target + at, f32x4.add(above, f32x4.mul(share, f32x4.sub(v128.load(lower + at), above))))
    }
  }
}

@inline
function exceeds(one: usize, other: usize, offset: usize, limit: v128): v128 {
  return f32x4.gt(f32x4.abs(f32x4.sub(v128.load(one + offset), v128.load(other + offset))), limit)
}

/** Lists each index whose value differs from the one `stride` later by more than `threshold`. Returns how many. */
export function findSteps(plane: Floats, count: i32, stride: i32, threshold: f32, indices: Ints): i32 {
  const limit = f32x4.splat(threshold)
  const end = count - stride
  let found = 0
  for (let index = 0; index < end; index += 16) {
    const at = plane + (<usize>index << 2), later = at + (<usize>stride << 2)
    const low = i16x8.narrow_i32x4_s(exceeds(at, later, 0, limit), exceeds(at, later, 16, limit))
    const high = i16x8.narrow_i32x4_s(exceeds(at, later, 32, limit), exceeds(at, later, 48, limit))
    for (let hits = i8x16.bitmask(i8x16.narrow_i16x8_s(low, high)); hits; hits &= hits - 1) {
      if (index + ctz(hits) < end) store<i32>(indices + <usize>(found++ << 2), index + ctz(hits))
    }
  }
  return found
}
