import { loadPixel } from './shared/pixel'
import { Pixels, Sized, Bytes } from './shared/pointers'

/** The mean of each `factor` x `factor` block, at 8 bits. Blocks at the right and bottom edges may be partial. */
export function shrinkPicture(picture: Sized<Pixels>, deep: bool, width: i32, height: i32, factor: i32, small: Bytes): void {
  const toBytes: f32 = deep ? 1.0 / 257.0 : 1.0
  for (let top = 0; top < height; top += factor) {
    const bottom = min(top + factor, height)
    for (let left = 0; left < width; left += factor, small += 4) {
      const right = min(left + factor, width)
      let sum = f32x4.splat(0)
      for (let y = top; y < bottom; y++) {
        for (let x = left; x < right; x++) sum = f32x4.add(sum, loadPixel(picture, y * width + x, deep))
      }
      const mean = f32x4.mul(sum, f32x4.splat(toBytes / <f32>((bottom - top) * (right - left))))
      const levels = i32x4.trunc_sat_f32x4_s(f32x4.add(mean, f32x4.splat(0.5)))
      const shorts = i16x8.narrow_i32x4_s(levels, levels)
      v128.store32_lane(small, i8x16.narrow_i16x8_u(shorts, shorts), 0)
    }
  }
}
