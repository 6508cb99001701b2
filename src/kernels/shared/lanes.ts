// Four values at a time.

@inline
export function loadFour(at: usize): v128 {
  return f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(at))))
}

@inline
export function mix(from: v128, to: v128, share: v128): v128 {
  return f32x4.add(from, f32x4.mul(share, f32x4.sub(to, from)))
}

/** For four 8-bit pixels, the sum of the differences in red, green and blue. */
@inline
export function colourDistances(a: v128, b: v128): v128 {
  const gaps = v128.and(v128.or(i8x16.sub_sat_u(a, b), i8x16.sub_sat_u(b, a)), i32x4.splat(0xffffff))
  return i32x4.extadd_pairwise_i16x8_s(i16x8.extadd_pairwise_i8x16_u(gaps))
}

@inline
export function gatherWords(plane: usize, indices: v128): v128 {
  const offsets = i32x4.shl(indices, 2)
  let words = v128.load32_zero(plane + i32x4.extract_lane(offsets, 0))
  words = v128.load32_lane(plane + i32x4.extract_lane(offsets, 1), words, 1)
  words = v128.load32_lane(plane + i32x4.extract_lane(offsets, 2), words, 2)
  return v128.load32_lane(plane + i32x4.extract_lane(offsets, 3), words, 3)
}

@inline
export function gatherBytes(plane: usize, indices: v128): v128 {
  let words = v128.load8_lane(plane + i32x4.extract_lane(indices, 0), i32x4.splat(0), 0)
  words = v128.load8_lane(plane + i32x4.extract_lane(indices, 1), words, 4)
  words = v128.load8_lane(plane + i32x4.extract_lane(indices, 2), words, 8)
  return v128.load8_lane(plane + i32x4.extract_lane(indices, 3), words, 12)
}

/** Four integers, clamped to bytes. */
@inline
export function storeFour(at: usize, values: v128): void {
  const shorts = i16x8.narrow_i32x4_s(values, values)
  v128.store32_lane(at, i8x16.narrow_i16x8_u(shorts, shorts), 0)
}
