import { loadFloat, loadPixel, storeFloat, storePixel } from './shared/pixel'
import { Bytes, Floats, Pixels } from './shared/pointers'

/**
 * Merges another camera's warped view, put through `exposure` (four gains, four lifts), into the first. Where both
 * show one surface, within `tolerance`, their colours mix by weight; otherwise the nearer wins. `weights` holds what
 * each pixel of the first has gathered so far. Pixels that gain a surface get state 0.
 */
export function blendView(
  picture: Pixels,
  disparity: Floats,
  state: Bytes,
  weights: Floats,
  deep: bool,
  count: i32,
  otherPicture: Pixels,
  otherDisparity: Floats,
  otherWeight: f32,
  exposure: Floats,
  tolerance: f32,
): void {
  for (let index = 0; index < count; index++) {
    const own = loadFloat(disparity, index)
    const other = loadFloat(otherDisparity, index)
    if (other == -Infinity || other < own - tolerance) continue
    let colour = f32x4.add(f32x4.mul(loadPixel(otherPicture, index, deep), v128.load(exposure)), v128.load(exposure, 16))
    let weight = otherWeight
    let depth = other
    if (other <= own + tolerance) {
      weight += loadFloat(weights, index)
      const before = loadPixel(picture, index, deep)
      colour = f32x4.add(before, f32x4.mul(f32x4.sub(colour, before), f32x4.splat(otherWeight / weight)))
      depth = own + ((other - own) * otherWeight) / weight
    }
    storePixel(picture, index, colour, deep)
    storeFloat(disparity, index, depth)
    storeFloat(weights, index, weight)
    store<u8>(state + index, 0)
  }
}
