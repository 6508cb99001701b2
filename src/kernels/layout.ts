import { clampIndex, loadFloat, loadPixel, storePixel } from './shared/pixel'
import { Floats, Pixels, Sized } from './shared/pointers'

/** The two pixels `reach` steps out on either side of the pair that starts at `pair`, summed and weighted. */
@inline
function tapPair(
  source: usize, start: i32, step: i32, pair: i32, last: i32, reach: i32, weight: f32, deep: bool,
): v128 {
  const before = loadPixel(source, start + clampIndex(pair - reach, last) * step, deep)
  const after = loadPixel(source, start + clampIndex(pair + 1 + reach, last) * step, deep)
  return f32x4.mul(f32x4.add(before, after), f32x4.splat(weight / 256))
}

/** Halves the width or the height, rounding up, with a Catmull-Rom filter. */
export function halvePicture(
  source: Sized<Pixels>,
  deep: bool,
  width: i32,
  height: i32,
  across: bool,
  target: Pixels,
): void {
  const targetWidth = across ? (width + 1) >> 1 : width
  const targetHeight = across ? height : (height + 1) >> 1
  const step = across ? 1 : width
  const last = (across ? width : height) - 1
  for (let y = 0; y < targetHeight; y++) {
    for (let x = 0; x < targetWidth; x++) {
      const start = across ? y * width : x
      const pair = 2 * (across ? x : y)
      const inner = f32x4.add(
        tapPair(source, start, step, pair, last, 0, 111, deep),
        tapPair(source, start, step, pair, last, 1, 29, deep),
      )
      const outer = f32x4.add(
        tapPair(source, start, step, pair, last, 2, -9, deep),
        tapPair(source, start, step, pair, last, 3, -3, deep),
      )
      storePixel(target, y * targetWidth + x, f32x4.add(inner, outer), deep)
    }
  }
}

@inline
function lightOf(picture: usize, sample: i32, deep: bool, toLinear: usize): v128 {
  const level = deep ? <i32>load<u16>(picture + (<usize>sample << 1)) : <i32>load<u8>(picture + sample)
  return f32x4.splat(loadFloat(toLinear, level))
}

@inline
function mixed(picture: usize, index: i32, deep: bool, toLinear: usize, columns: usize): v128 {
  const red = f32x4.mul(lightOf(picture, index * 4, deep, toLinear), v128.load(columns))
  const green = f32x4.mul(lightOf(picture, index * 4 + 1, deep, toLinear), v128.load(columns, 16))
  return f32x4.add(f32x4.add(red, green), f32x4.mul(lightOf(picture, index * 4 + 2, deep, toLinear), v128.load(columns, 32)))
}

@inline
function storeLight(target: usize, index: i32, light: v128, fromRoot: usize, deep: bool): void {
  const magic = f32x4.splat(12582912)
  const root = f32x4.sqrt(f32x4.pmin(f32x4.pmax(light, f32x4.splat(0)), f32x4.splat(1)))
  const steps = i32x4.sub(f32x4.add(f32x4.mul(root, f32x4.splat(65535)), magic), magic)
  const coded = f32x4(
    loadFloat(fromRoot, i32x4.extract_lane(steps, 0)),
    loadFloat(fromRoot, i32x4.extract_lane(steps, 1)),
    loadFloat(fromRoot, i32x4.extract_lane(steps, 2)),
    65535,
  )
  storePixel(target, index, coded, deep)
}

/**
 * `columns` is six vectors: what red, green and blue of the left eye add, then of the right.
 * `toLinear` has a float for each level; `fromRoot` has the level of each of 65536 steps of the root of linear light.
 */
export function mixAnaglyph(
  left: Pixels,
  right: Pixels,
  deep: bool,
  count: i32,
  columns: Floats,
  toLinear: Floats,
  fromRoot: Floats,
  target: Pixels,
): void {
  for (let index = 0; index < count; index++) {
    const light = f32x4.add(mixed(left, index, deep, toLinear, columns), mixed(right, index, deep, toLinear, columns + 48))
    storeLight(target, index, light, fromRoot, deep)
  }
}

/** The tables are as for `mixAnaglyph`. Above the knee all channels shrink alike, which keeps the hue. */
export function toneMapPicture(
  picture: Pixels,
  deep: bool,
  count: i32,
  columns: Floats,
  toLinear: Floats,
  knee: f32,
  fromRoot: Floats,
  target: Pixels,
): void {
  for (let index = 0; index < count; index++) {
    let light = mixed(picture, index, deep, toLinear, columns)
    const brightest = max(max(f32x4.extract_lane(light, 0), f32x4.extract_lane(light, 1)), f32x4.extract_lane(light, 2))
    if (brightest > knee) {
      const excess = brightest - knee
      light = f32x4.mul(light, f32x4.splat((knee + ((1 - knee) * excess) / (1 - knee + excess)) / brightest))
    }
    storeLight(target, index, light, fromRoot, deep)
  }
}

/** The last step may write up to 15 bytes past the picture, into the allocation's padding. */
export function interleaveEyes(
  left: Sized<Pixels>,
  right: Pixels,
  deep: bool,
  width: i32,
  height: i32,
  byColumn: bool,
  byRow: bool,
  target: Pixels,
): void {
  const rowBytes = <usize>width << (deep ? 3 : 2)
  const oddColumns = !byColumn ? i32x4.splat(0) : deep ? i32x4(0, 0, -1, -1) : i32x4(0, -1, 0, -1)
  for (let y = 0; y < height; y++) {
    const fromRight = byRow && (y & 1) == 1 ? v128.not(oddColumns) : oddColumns
    for (let at = rowBytes * y, end = at + rowBytes; at < end; at += 16) {
      v128.store(target + at, v128.bitselect(v128.load(right + at), v128.load(left + at), fromRight))
    }
  }
}
