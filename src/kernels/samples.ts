// Small conversions between what the pipeline holds and what decoders give or writers take.
import { loadFloat, loadPixel, storePixel } from './shared/pixel'
import { Floats, Pixels } from './shared/pointers'

/** Sets the alpha of `count` RGBA pixels to white. */
export function makeOpaque(picture: Pixels, deep: bool, count: i32): void {
  const alpha = deep ? i16x8(0, 0, 0, -1, 0, 0, 0, -1) : i32x4.splat(0xff000000)
  const end = picture + (<usize>count << (deep ? 3 : 2))
  let at = picture
  for (; at + 16 <= end; at += 16) v128.store(at, v128.or(v128.load(at), alpha))
  for (; at < end; at += deep ? 8 : 4) {
    if (deep) store<u16>(at, 0xffff, 6)
    else store<u8>(at, 0xff, 3)
  }
}

@inline
function stretched(words: v128, black: v128, gain: v128): v128 {
  const magic = f32x4.splat(12582912)
  return i32x4.sub(f32x4.add(f32x4.mul(f32x4.sub(f32x4.convert_i32x4_s(words), black), gain), magic), magic)
}

/** In place: `black` becomes 0 and `white` the largest value of the type; what lies beyond is clamped. */
export function stretchLevels(plane: Pixels, deep: bool, count: i32, black: f32, white: f32): void {
  const peak: f32 = deep ? 65535 : 255
  const gain = peak / (white - black)
  const blacks = f32x4.splat(black), gains = f32x4.splat(gain)
  let index = 0
  for (; index + 8 <= count; index += 8) {
    const at = plane + (<usize>index << (deep ? 1 : 0))
    const shorts = deep ? v128.load(at) : v128.load8x8_u(at)
    const low = stretched(i32x4.extend_low_i16x8_u(shorts), blacks, gains)
    const levels = i16x8.narrow_i32x4_u(low, stretched(i32x4.extend_high_i16x8_u(shorts), blacks, gains))
    if (deep) v128.store(at, levels)
    else v128.store64_lane(at, i8x16.narrow_i16x8_u(levels, levels), 0)
  }
  for (; index < count; index++) {
    const at = plane + (<usize>index << (deep ? 1 : 0))
    const stored = deep ? <f32>load<u16>(at) : <f32>load<u8>(at)
    const level = <i32>min(max(nearest((stored - black) * gain), 0), peak)
    if (deep) store<u16>(at, <u16>level)
    else store<u8>(at, <u8>level)
  }
}

/** From 16 bits to 8 if `deep`, otherwise from 8 to 16. */
export function switchBitDepth(picture: Pixels, deep: bool, count: i32, target: Pixels): void {
  const gain = f32x4.splat(deep ? 1.0 / 257 : 257)
  for (let index = 0; index < count; index++) {
    storePixel(target, index, f32x4.mul(loadPixel(picture, index, deep), gain), !deep)
  }
}

export function greysFromFloats(values: Floats, count: i32, black: f32, white: f32, deep: bool, picture: Pixels): void {
  const peak: f32 = deep ? 65535 : 255
  const gain = peak / (white - black)
  for (let index = 0; index < count; index++) {
    const level = min(max((loadFloat(values, index) - black) * gain, 0), peak)
    storePixel(picture, index, f32x4.replace_lane(f32x4.splat(level), 3, peak), deep)
  }
}
