import { cubicWeights, sampleRow } from './shared/cubic'
import { loadFloat, storeFloat, storePixel } from './shared/pixel'

/** Draws disparity `start + slope * (x - origin)` on the whole columns in [from, to), where it is the nearest so far. */
@inline
function drawSpan(row: usize, width: i32, from: f32, to: f32, origin: f32, start: f32, slope: f32): void {
  for (let at = max<f32>(ceil(from), 0); at < to && at < <f32>width; at += 1) {
    const value = start + slope * (at - origin)
    if (value > loadFloat(row, <i32>at)) storeFloat(row, <i32>at, value)
  }
}

function warpDisparityRow(source: usize, width: i32, perDisparity: f32, offset: f32, tear: f32, row: usize): void {
  for (let x = 0; x < width; x++) storeFloat(row, x, -Infinity)
  let value = loadFloat(source, 0)
  let position = perDisparity * value + offset
  drawSpan(row, width, position - 0.5, position, position, value, 0)
  for (let x = 1; x < width; x++) {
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
