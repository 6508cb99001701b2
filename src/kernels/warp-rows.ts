import { cubicWeights, sampleRow } from './shared/cubic'
import { resampleFour } from './shared/cubic-bytes'
import { loadFloat, storeFloat, storePixel } from './shared/pixel'

/** Draws disparity `start + slope * (x - origin)` on the whole columns in [from, to), where it is the nearest so far. */
@inline
function drawSpan(row: usize, width: i32, from: f32, to: f32, origin: f32, start: f32, slope: f32): void {
  for (let at = max<f32>(ceil(from), 0); at < to && at < <f32>width; at += 1) {
    const value = start + slope * (at - origin)
    if (value > loadFloat(row, <i32>at)) storeFloat(row, <i32>at, value)
  }
}

/** The spans that end at pixels `x` to `x + 3`, if each covers exactly the next whole column, as most do. */
@inline
function drawFourSpans(source: usize, x: i32, width: i32, perDisparity: f32, offset: f32, row: usize): bool {
  const columns = f32x4.add(f32x4.splat(<f32>x), f32x4(0, 1, 2, 3))
  const starts = v128.load(source + (<usize>(x - 1) << 2))
  const ends = v128.load(source + (<usize>x << 2))
  const gain = f32x4.splat(perDisparity)
  const from = f32x4.add(f32x4.add(f32x4.sub(columns, f32x4.splat(1)), f32x4.mul(gain, starts)), f32x4.splat(offset))
  const to = f32x4.add(f32x4.add(columns, f32x4.mul(gain, ends)), f32x4.splat(offset))
  const covered = f32x4.ceil(from)
  const first = f32x4.extract_lane(covered, 0)
  if (!i32x4.all_true(f32x4.eq(f32x4.ceil(to), f32x4.add(covered, f32x4.splat(1))))) return false
  if (!(first >= 0 && first + 4 <= <f32>width)) return false
  const slopes = f32x4.div(f32x4.sub(ends, starts), f32x4.sub(to, from))
  const at = row + (<usize>(<i32>first) << 2)
  v128.store(at, f32x4.pmax(v128.load(at), f32x4.add(starts, f32x4.mul(slopes, f32x4.sub(covered, from)))))
  return true
}

function warpDisparityRow(source: usize, width: i32, perDisparity: f32, offset: f32, tear: f32, row: usize): void {
  for (let x = 0; x < width; x += 4) v128.store(row + (<usize>x << 2), f32x4.splat(-Infinity))
  let value = loadFloat(source, 0)
  let position = perDisparity * value + offset
  drawSpan(row, width, position - 0.5, position, position, value, 0)
  for (let x = 1; x < width; x++) {
    if (x + 4 <= width && drawFourSpans(source, x, width, perDisparity, offset, row)) {
      x += 3
      value = loadFloat(source, x)
      position = <f32>x + perDisparity * value + offset
      continue
    }
    const nextValue = loadFloat(source, x)
    const next = <f32>x + perDisparity * nextValue + offset
    const length = next - position
    if (length > 0 && length <= 1 + tear) {
      drawSpan(row, width, position, next, position, value, (nextValue - value) / length)
    } else {
      drawSpan(row, width, position, position + 0.5, position, value, 0)
      drawSpan(row, width, next - 0.5, next, next, nextValue, 0)
    }
    value = nextValue
    position = next
  }
  drawSpan(row, width, position, position + 0.5, position, value, 0)
}

/**
 * The warp x' = x + perDisparity * disparity + offset. Neighbours that move apart by at most `tear` pixels are one
 * surface and are stretched; wider gaps stay open, with state 1.
 */
export function warpRows(
  picture: usize,
  deep: bool,
  disparity: usize,
  width: i32,
  height: i32,
  perDisparity: f32,
  offset: f32,
  tear: f32,
  warpedPicture: usize,
  warpedDisparity: usize,
  state: usize,
): void {
  const black = f32x4(0, 0, 0, 65535)
  for (let y = 0; y < height; y++) {
    const row = y * width
    const warpedRow = warpedDisparity + (<usize>row << 2)
    warpDisparityRow(disparity + (<usize>row << 2), width, perDisparity, offset, tear, warpedRow)
    for (let x = 0; x < width; x++) {
      if (!deep && x + 4 <= width) {
        const columns = f32x4.add(f32x4.splat(<f32>x), f32x4(0, 1, 2, 3))
        const moves = f32x4.mul(f32x4.splat(perDisparity), v128.load(warpedRow + (<usize>x << 2)))
        const from = f32x4.sub(f32x4.sub(columns, moves), f32x4.splat(offset))
        if (resampleFour(picture + (<usize>row << 2), width, from, warpedPicture + (<usize>(row + x) << 2))) {
          store<u32>(state + row + x, 0)
          x += 3
          continue
        }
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
