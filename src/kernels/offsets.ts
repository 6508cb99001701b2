import { byteDifferences } from './shared/features'
import { Floats, Sized, Uints } from './shared/pointers'

/**
 * Adds to `gains`, a float for each offset within reach, what the pixel at (x, y) would gain by being copied from that
 * far away: nothing if `depths` is not from `low` to `high` there, and otherwise `most` less `strictness` times the
 * summed difference of the four bytes, down to 0.
 */
export function addOffsetGains(
  features: Sized<Uints>,
  depths: Floats,
  width: i32,
  height: i32,
  x: i32,
  y: i32,
  low: f32,
  high: f32,
  most: f32,
  strictness: f32,
  reachX: i32,
  reachY: i32,
  gains: Floats,
): void {
  const own = v128.load32_splat(features + (<usize>(y * width + x) << 2))
  const end = min(x + reachX + 1, width)
  for (let row = max(y - reachY, 0); row < min(y + reachY + 1, height); row++) {
    for (let column = max(x - reachX, 0); column < end; column += 4) {
      const at = <usize>(row * width + column) << 2
      const depth = v128.load(depths + at)
      const isUsable = v128.and(f32x4.ge(depth, f32x4.splat(low)), f32x4.le(depth, f32x4.splat(high)))
      const isInside = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(end - column))
      const differences = i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(byteDifferences(own, v128.load(features + at))))
      const gain = f32x4.pmax(f32x4.sub(f32x4.splat(most), f32x4.mul(f32x4.convert_i32x4_s(differences), f32x4.splat(strictness))), f32x4.splat(0))
      const sum = gains + (<usize>((row - y + reachY) * (2 * reachX + 1) + column - x + reachX) << 2)
      v128.store(sum, f32x4.add(v128.load(sum), v128.and(gain, v128.and(isUsable, isInside))))
    }
  }
}
