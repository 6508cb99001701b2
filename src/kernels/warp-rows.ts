import { cubicWeights, sampleRow } from './shared/cubic'
import { resampleRun } from './shared/cubic-bytes'
import { loadFloat, storeFloat, storePixel, wholeOf } from './shared/pixel'
import { Bytes, Floats, Pixels, Sized } from './shared/pointers'

/** Draws disparity `start + slope * (x - origin)` on the whole columns in [from, to), where it is the nearest so far. */
@inline
function drawSpan(row: usize, width: f32, from: f32, to: f32, origin: f32, start: f32, slope: f32): void {
  for (let at = from > 0 ? ceil(from) : <f32>0; at < to && at < width; at += 1) {
    const value = start + slope * (at - origin)
    if (value > loadFloat(row, wholeOf(at))) storeFloat(row, wholeOf(at), value)
  }
}

/**
 * Draws the spans that end at pixels `x` and on, four at a time, for as long as each covers exactly the next whole
 * column, as most do. Returns the first pixel whose span is left.
 */
@inline
function drawEvenSpans(source: usize, x: i32, width: i32, gain: v128, offset: v128, row: usize): i32 {
  const one = f32x4.splat(1)
  let columns = f32x4.add(f32x4.splat(<f32>x), f32x4(0, 1, 2, 3))
  for (; x + 4 <= width; x += 4) {
    const starts = v128.load(source + (<usize>(x - 1) << 2))
    const ends = v128.load(source + (<usize>x << 2))
    const from = f32x4.add(f32x4.add(f32x4.sub(columns, one), f32x4.mul(gain, starts)), offset)
    const to = f32x4.add(f32x4.add(columns, f32x4.mul(gain, ends)), offset)
    const covered = f32x4.ceil(from)
    const first = wholeOf(f32x4.extract_lane(covered, 0))
    const even = i32x4.bitmask(f32x4.eq(f32x4.ceil(to), f32x4.add(covered, one)))
    const slopes = f32x4.div(f32x4.sub(ends, starts), f32x4.sub(to, from))
    const values = f32x4.add(starts, f32x4.mul(slopes, f32x4.sub(covered, from)))
    const at = row + (<usize>first << 2)
    if (<u32>first > <u32>(width - 4)) {
      if (i32x4.bitmask(f32x4.lt(f32x4.pmax(from, to), f32x4.splat(-1))) != 15) break
    } else if (even == 15) {
      v128.store(at, f32x4.pmax(v128.load(at), values))
      // A flat run goes on column by column, unless it is so near a whole one that rounding could decide otherwise.
      if (abs(f32x4.extract_lane(f32x4.sub(covered, from), 3) - 0.5) < 0.49) {
        const flat = v128.shuffle<f32>(starts, starts, 3, 3, 3, 3)
        const last = width - 8 + min(x - first, 0)
        for (let next = at + 16; x <= last; x += 4, next += 16) {
          const here = source + (<usize>x << 2)
          if (i32x4.bitmask(v128.and(f32x4.eq(v128.load(here, 12), flat), f32x4.eq(v128.load(here, 16), flat))) != 15) break
          v128.store(next, f32x4.pmax(v128.load(next), flat))
          columns = f32x4.add(columns, f32x4.splat(4))
        }
      }
    } else {
      const count = ctz(~even)
      const drawn = v128.load(at)
      v128.store(at, v128.bitselect(f32x4.pmax(drawn, values), drawn, i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(count))))
      return x + count
    }
    columns = f32x4.add(columns, f32x4.splat(4))
  }
  return x
}

function warpDisparityRow(source: usize, width: i32, perDisparity: f32, offset: f32, tear: f32, row: usize): void {
  for (let x = 0; x < width; x += 4) v128.store(row + (<usize>x << 2), f32x4.splat(-Infinity))
  const end = <f32>width
  const first = perDisparity * loadFloat(source, 0) + offset
  drawSpan(row, end, first - 0.5, first, first, loadFloat(source, 0), 0)
  for (let x = 1; ; x++) {
    x = drawEvenSpans(source, x, width, f32x4.splat(perDisparity), f32x4.splat(offset), row)
    const value = loadFloat(source, x - 1)
    const position = <f32>(x - 1) + perDisparity * value + offset
    if (x == width) {
      drawSpan(row, end, position, position + 0.5, position, value, 0)
      return
    }
    const nextValue = loadFloat(source, x)
    const next = <f32>x + perDisparity * nextValue + offset
    const length = next - position
    if (length > 0 && length <= 1 + tear) {
      drawSpan(row, end, position, next, position, value, (nextValue - value) / length)
    } else {
      drawSpan(row, end, position, position + 0.5, position, value, 0)
      drawSpan(row, end, next - 0.5, next, next, nextValue, 0)
    }
  }
}

/** Colours 8-bit holes from `x` on, four at a time. Returns the first pixel that is left. */
@inline
function blackenRun(disparity: usize, x: i32, width: i32, target: usize, state: usize): i32 {
  for (; x + 4 <= width; x += 4) {
    if (i32x4.bitmask(f32x4.eq(v128.load(disparity + (<usize>x << 2)), f32x4.splat(-Infinity))) != 15) break
    v128.store(target + (<usize>x << 2), i32x4.splat(0xff000000))
    store<u32>(state + x, 0x01010101)
  }
  return x
}

/**
 * The warp x' = x + perDisparity * disparity + offset. Neighbours that move apart by at most `tear` pixels are one
 * surface and are stretched; wider gaps stay open, with state 1.
 */
export function warpRows(
  picture: Sized<Pixels>,
  deep: bool,
  disparity: Floats,
  width: i32,
  height: i32,
  perDisparity: f32,
  offset: f32,
  tear: f32,
  warpedPicture: Pixels,
  warpedDisparity: Floats,
  state: Bytes,
): void {
  const black = f32x4(0, 0, 0, 65535)
  for (let y = 0; y < height; y++) {
    const row = y * width
    const warpedRow = warpedDisparity + (<usize>row << 2)
    warpDisparityRow(disparity + (<usize>row << 2), width, perDisparity, offset, tear, warpedRow)
    for (let x = 0; x < width; x += 16) v128.store(state + row + x, i8x16.splat(0))
    for (let x = 0; x < width; x++) {
      if (!deep) {
        const source = picture + (<usize>row << 2), target = warpedPicture + (<usize>row << 2)
        x = blackenRun(warpedRow, x, width, target, state + row)
        x = resampleRun(source, warpedRow, x, width, f32x4.splat(perDisparity), f32x4.splat(offset), target)
        if (x == width) break
      }
      const value = loadFloat(warpedRow, x)
      const isHole = value == -Infinity
      store<u8>(state + row + x, isHole ? 1 : 0)
      let colour = f32x4.mul(black, f32x4.splat(deep ? 1.0 : 1.0 / 257.0))
      if (!isHole) {
        const from = <f32>x - perDisparity * value - offset
        colour = sampleRow(picture, deep, row, width, <i32>floor(from), cubicWeights(from - floor(from)))
      }
      storePixel(warpedPicture, row + x, colour, deep)
    }
  }
}
