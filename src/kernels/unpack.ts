// Pictures out of packed and panoramic frames.
import { clampIndex, loadFloat, loadPixel, storePixel } from './shared/pixel'
import { Floats, Pixels, Sized } from './shared/pointers'

@inline
function tap(source: usize, start: i32, step: i32, at: i32, last: i32, weight: f32, deep: bool): v128 {
  return f32x4.mul(loadPixel(source, start + clampIndex(at, last) * step, deep), f32x4.splat(weight / 128))
}

/** Doubles the width or the height with a Catmull-Rom filter. */
export function doublePicture(
  source: Sized<Pixels>,
  deep: bool,
  width: i32,
  height: i32,
  across: bool,
  target: Pixels,
): void {
  const targetWidth = across ? 2 * width : width
  const targetHeight = across ? height : 2 * height
  const step = across ? 1 : width
  const last = (across ? width : height) - 1
  for (let y = 0; y < targetHeight; y++) {
    for (let x = 0; x < targetWidth; x++) {
      const start = across ? y * width : x
      const nearest = (across ? x : y) >> 1
      const towards = ((across ? x : y) & 1) * 2 - 1
      const inner = f32x4.add(
        tap(source, start, step, nearest, last, 111, deep),
        tap(source, start, step, nearest + towards, last, 29, deep),
      )
      const outer = f32x4.add(
        tap(source, start, step, nearest - towards, last, -9, deep),
        tap(source, start, step, nearest + 2 * towards, last, -3, deep),
      )
      storePixel(target, y * targetWidth + x, f32x4.add(inner, outer), deep)
    }
  }
}

@inline
function blend(a: v128, b: v128, share: f32): v128 {
  return f32x4.add(a, f32x4.mul(f32x4.sub(b, a), f32x4.splat(share)))
}

/** `places` holds an x and a y within the source for each of the target's `count` pixels. Bilinear. */
export function remapPicture(
  source: Sized<Pixels>,
  deep: bool,
  width: i32,
  height: i32,
  places: Floats,
  count: i32,
  target: Pixels,
): void {
  for (let index = 0; index < count; index++) {
    const x = loadFloat(places, 2 * index)
    const y = loadFloat(places, 2 * index + 1)
    const left = <i32>x
    const top = <i32>y
    const right = min(left + 1, width - 1)
    const above = top * width
    const below = min(top + 1, height - 1) * width
    const upper = blend(loadPixel(source, above + left, deep), loadPixel(source, above + right, deep), x - <f32>left)
    const lower = blend(loadPixel(source, below + left, deep), loadPixel(source, below + right, deep), x - <f32>left)
    storePixel(target, index, blend(upper, lower, y - <f32>top), deep)
  }
}
