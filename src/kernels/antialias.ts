import { loadFloat, loadPixel, scaled, storePixel, unit } from './shared/pixel'
import { Floats, Pixels, Sized } from './shared/pointers'

/**
 * Softens `picture` into `softened`, which starts as its copy, where the warp sheared or cut it: by how much the
 * disparity `reach` pixels to either side differs, from nothing at `least` to `amount` of a 3 by 3 tent at twice that.
 */
export function antialiasShear(
  picture: Sized<Pixels>,
  deep: bool,
  disparity: Floats,
  width: i32,
  height: i32,
  reach: i32,
  least: f32,
  amount: f32,
  softened: Pixels,
): void {
  const across = <usize>reach << 2, down = across * width
  for (let y = reach; y < height - reach; y++) {
    for (let x = reach; x < width - reach; x += 4) {
      const at = disparity + (<usize>(y * width + x) << 2)
      const change = f32x4.pmax(f32x4.abs(f32x4.sub(v128.load(at + across), v128.load(at - across))), f32x4.abs(f32x4.sub(v128.load(at + down), v128.load(at - down))))
      for (let lanes = i32x4.bitmask(f32x4.gt(change, f32x4.splat(least))) & ((1 << min(width - reach - x, 4)) - 1); lanes; lanes &= lanes - 1) {
        const index = y * width + x + ctz(lanes)
        const most = max(
          abs(loadFloat(disparity, index + reach) - loadFloat(disparity, index - reach)),
          abs(loadFloat(disparity, index + reach * width) - loadFloat(disparity, index - reach * width)),
        )
        const own = loadPixel(picture, index, deep)
        const round = f32x4.add(
          f32x4.add(loadPixel(picture, index - 1, deep), loadPixel(picture, index + 1, deep)),
          f32x4.add(loadPixel(picture, index - width, deep), loadPixel(picture, index + width, deep)),
        )
        storePixel(softened, index, f32x4.add(own, scaled(f32x4.sub(round, scaled(own, 4)), amount * unit(most / least - 1) / 6)), deep)
      }
    }
  }
}
