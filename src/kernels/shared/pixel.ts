// RGBA pixels as four floats. `deep` pictures hold 16 bits a channel, the others 8.

@inline
export function loadPixel(picture: usize, index: i32, deep: bool): v128 {
  const words = deep
    ? v128.load16x4_u(picture + (<usize>index << 3))
    : i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(picture + (<usize>index << 2))))
  return f32x4.convert_i32x4_s(words)
}

/** Rounds to the nearest level, ties to even, and clamps. */
@inline
export function storePixel(picture: usize, index: i32, value: v128, deep: bool): void {
  // Adding 1.5 * 2^23 leaves the rounded integer in the low bits, and is cheaper than a saturating conversion.
  const magic = f32x4.splat(12582912)
  const rounded = i32x4.sub(f32x4.add(value, magic), magic)
  if (deep) {
    v128.store64_lane(picture + (<usize>index << 3), i16x8.narrow_i32x4_u(rounded, rounded), 0)
  } else {
    const shorts = i16x8.narrow_i32x4_s(rounded, rounded)
    v128.store32_lane(picture + (<usize>index << 2), i8x16.narrow_i16x8_u(shorts, shorts), 0)
  }
}

/** Red, green and blue, without alpha. */
@inline
export function sumOfColours(value: v128): f32 {
  return f32x4.extract_lane(value, 0) + f32x4.extract_lane(value, 1) + f32x4.extract_lane(value, 2)
}

@inline
export function loadFloat(plane: usize, index: i32): f32 {
  return load<f32>(plane + (<usize>index << 2))
}

@inline
export function storeFloat(plane: usize, index: i32, value: f32): void {
  store<f32>(plane + (<usize>index << 2), value)
}

@inline
export function clampIndex(index: i32, last: i32): i32 {
  return min(max(index, 0), last)
}

@inline
export function loadLevel(picture: usize, index: i32, channel: i32, deep: bool): i32 {
  const at = (<usize>index << 2) + channel
  return deep ? <i32>load<u16>(picture + (at << 1)) : <i32>load<u8>(picture + at)
}

@inline
export function storeLevel(picture: usize, index: i32, channel: i32, level: i32, deep: bool): void {
  const at = (<usize>index << 2) + channel
  if (deep) store<u16>(picture + (at << 1), level)
  else store<u8>(picture + at, level)
}

/** A whole number within 2^22 of zero as an integer, without a conversion's checks. */
@inline
export function wholeOf(value: f32): i32 {
  return reinterpret<i32>(value + 12582912) - 0x4b400000
}

@inline
export function scaled(value: v128, factor: f32): v128 {
  return f32x4.mul(value, f32x4.splat(factor))
}

/** Clamped to 0 to 1. */
@inline
export function unit(value: f32): f32 {
  return value < 0 ? 0 : value > 1 ? 1 : value
}

@inline
export function dotOfColours(a: v128, b: v128): f32 {
  return sumOfColours(f32x4.mul(a, b))
}
