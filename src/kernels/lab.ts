import { loadFloat } from './shared/pixel'
import { Bytes, Floats, Optional, Pixels, Uints } from './shared/pointers'

/**
 * RGBA to 8-bit CIE Lab (L x 2.55, a + 128, b + 128), with `tags` as the fourth byte, or 255 if it is null.
 * `linear` has 256 floats that undo the gamma, `roots` 4097 that give Lab's cube root on 0..1.
 */
export function labOf(
  picture: Pixels,
  deep: bool,
  count: i32,
  linear: Floats,
  roots: Floats,
  tags: Optional<Bytes>,
  lab: Uints,
): void {
  const step: usize = deep ? 2 : 1
  for (let index = 0; index < count; index++) {
    const at = picture + (<usize>index << 2) * step + step - 1
    const red = f32x4.mul(f32x4(0.433953, 0.212671, 0.017758, 0), v128.load32_splat(linear + (<usize>load<u8>(at) << 2)))
    const green = f32x4.mul(f32x4(0.376219, 0.71516, 0.109477, 0), v128.load32_splat(linear + (<usize>load<u8>(at + step) << 2)))
    const blue = f32x4.mul(f32x4(0.189828, 0.072169, 0.872765, 0), v128.load32_splat(linear + (<usize>load<u8>(at + 2 * step) << 2)))
    const magic = f32x4.splat(12582912)
    const places = i32x4.sub(f32x4.add(f32x4.mul(f32x4.add(f32x4.add(red, green), blue), f32x4.splat(4096)), magic), magic)
    const x = loadFloat(roots, i32x4.extract_lane(places, 0))
    const y = loadFloat(roots, i32x4.extract_lane(places, 1))
    const z = loadFloat(roots, i32x4.extract_lane(places, 2))
    const tag = tags ? <f32>load<u8>(tags + index) : <f32>255
    const value = f32x4.add(f32x4.mul(f32x4(y, x - y, y - z, tag), f32x4(295.8, 500, 200, 1)), f32x4(-40.8, 128, 128, 0))
    const rounded = i32x4.sub(f32x4.add(value, magic), magic)
    const shorts = i16x8.narrow_i32x4_s(rounded, rounded)
    v128.store32_lane(lab + (<usize>index << 2), i8x16.narrow_i16x8_u(shorts, shorts), 0)
  }
}
