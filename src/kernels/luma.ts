import { loadPixel, sumOfColours } from './shared/pixel'
import { Bytes, Pixels } from './shared/pointers'

/** Rec. 601 luma, 8 bits, of `count` RGBA pixels. */
export function lumaOf(picture: Pixels, deep: bool, count: i32, luma: Bytes): void {
  const weights = f32x4.mul(f32x4(0.299, 0.587, 0.114, 0), f32x4.splat(deep ? 1.0 / 257.0 : 1.0))
  let index = 0
  if (!deep) {
    const fixed = i16x8(9798, 19235, 3735, 0, 9798, 19235, 3735, 0)
    for (; index + 4 <= count; index += 4) {
      const pixels = v128.load(picture + (<usize>index << 2))
      const low = i32x4.dot_i16x8_s(i16x8.extend_low_i8x16_u(pixels), fixed)
      const high = i32x4.dot_i16x8_s(i16x8.extend_high_i8x16_u(pixels), fixed)
      const sums = i32x4.add(v128.shuffle<i32>(low, high, 0, 2, 4, 6), v128.shuffle<i32>(low, high, 1, 3, 5, 7))
      const levels = i32x4.shr_u(i32x4.add(sums, i32x4.splat(16384)), 15)
      const shorts = i16x8.narrow_i32x4_s(levels, levels)
      v128.store32_lane(luma + index, i8x16.narrow_i16x8_u(shorts, shorts), 0)
    }
  }
  for (; index < count; index++) {
    const sum = sumOfColours(f32x4.mul(loadPixel(picture, index, deep), weights))
    store<u8>(luma + index, <u8>(sum + 0.5))
  }
}
