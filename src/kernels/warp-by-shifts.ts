import { cubicWeights, sampleRow } from './shared/cubic'
import { loadFloat, storeFloat, storePixel } from './shared/pixel'
import { Bytes, Floats, Pixels, Sized } from './shared/pointers'

/** Draws the source's columns from `x` to `x + run` on the whole columns in [from, to), where they are the nearest so far. */
@inline
function drawShifted(row: usize, origins: usize, width: i32, from: f32, to: f32, x: f32, run: f32, start: f32, rise: f32): void {
  for (let at = max<f32>(ceil(from), 0); at < to && at < <f32>width; at += 1) {
    const share = (at - from) / (to - from)
    const value = start + rise * share
    if (value <= loadFloat(row, <i32>at)) continue
    storeFloat(row, <i32>at, value)
    storeFloat(origins, <i32>at, x + run * share)
  }
}

/**
 * The warp x' = x + shift, where the shift need not grow with disparity, which only decides what is in front.
 * `warpedDisparity` starts at -Infinity. `origins` gets the source column of each pixel that is no hole.
 */
export function warpByShifts(
  picture: Sized<Pixels>,
  deep: bool,
  disparity: Floats,
  shifts: Floats,
  width: i32,
  height: i32,
  tear: f32,
  warpedPicture: Pixels,
  warpedDisparity: Floats,
  state: Bytes,
  origins: Floats,
): void {
  const black = f32x4(0, 0, 0, 65535)
  for (let row = 0; row < width * height; row += width) {
    const depths = warpedDisparity + (<usize>row << 2)
    const columns = origins + (<usize>row << 2)
    let isJoined = false
    for (let x = 0; x < width; x++) {
      const value = loadFloat(disparity, row + x)
      const position = <f32>x + loadFloat(shifts, row + x)
      if (!isJoined) drawShifted(depths, columns, width, position - 0.5, position, <f32>x - 0.5, 0.5, value, 0)
      const next = <f32>(x + 1) + loadFloat(shifts, row + x + 1)
      isJoined = x + 1 < width && next > position && next - position <= 1 + tear
      if (isJoined) drawShifted(depths, columns, width, position, next, <f32>x, 1, value, loadFloat(disparity, row + x + 1) - value)
      else drawShifted(depths, columns, width, position, position + 0.5, <f32>x, 0.5, value, 0)
    }
    for (let x = 0; x < width; x++) {
      const isHole = loadFloat(depths, x) == -Infinity
      const from = loadFloat(columns, x)
      store<u8>(state + <usize>(row + x), isHole ? 1 : 0)
      const colour = isHole ? black : sampleRow(picture, deep, row, width, <i32>floor(from), cubicWeights(from - floor(from)))
      storePixel(warpedPicture, row + x, isHole && !deep ? f32x4(0, 0, 0, 255) : colour, deep)
    }
  }
}
