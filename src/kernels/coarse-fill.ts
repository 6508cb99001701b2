// To and from the reduced view on which core/fill/coarse-fill.ts continues the background, and the detail that it lacks.
import { findByte } from './bytes'
import { holeRunAt } from './shared/hole-runs'
import { storeOrigin } from './shared/origins'
import { clampIndex, dotOfColours, loadFloat, loadPixel, scaled, storeFloat, storePixel, unit } from './shared/pixel'
import { HOLE, INVENTED, WARPED } from './shared/pixel-state'
import { Bytes, Floats, Ints, Pixels, Shorts, Sized } from './shared/pointers'

/** Detail is a pixel less those this far away. Beyond `EDGE_LEVELS` it is an edge. */
const DETAIL_REACH = 3
const EDGE_LEVELS: f32 = 12

/** Takes the middle value of each square of `factor`. */
export function subsampleFloats(plane: Sized<Floats>, width: i32, height: i32, factor: i32, small: Sized<Floats>, smallWidth: i32, smallHeight: i32): void {
  for (let y = 0; y < smallHeight; y++) {
    const row = min(y * factor + (factor >> 1), height - 1) * width
    for (let x = 0; x < smallWidth; x++) storeFloat(small, y * smallWidth + x, loadFloat(plane, row + min(x * factor + (factor >> 1), width - 1)))
  }
}

/**
 * Makes a hole of each small pixel that holds part of a run, and gives those within `reach` of one their colour: the mean
 * of their square's pixels that lie within `tolerance` of their disparity. `smallState` starts as all `INVENTED`.
 */
export function shrinkRoundRuns(
  runs: Ints,
  count: i32,
  picture: Sized<Pixels>,
  deep: bool,
  disparity: Floats,
  width: i32,
  height: i32,
  factor: i32,
  reach: i32,
  tolerance: f32,
  smallPicture: Pixels,
  smallDisparity: Floats,
  smallState: Sized<Bytes>,
  smallStateWidth: i32,
  smallStateHeight: i32,
): void {
  const columns = smallStateWidth
  for (let number = 0; number < count; number++) {
    const run = holeRunAt(runs, number), y = run.start / width, x = run.start - y * width
    for (let at = (y / factor) * columns + x / factor, last = (y / factor) * columns + (x + run.length - 1) / factor; at <= last; at++) {
      store<u8>(smallState + at, HOLE)
      storeFloat(smallDisparity, at, -Infinity)
    }
  }
  for (let number = 0; number < count; number++) {
    const run = holeRunAt(runs, number), y = run.start / width, x = run.start - y * width
    const first = max(x / factor - reach, 0), last = min((x + run.length - 1) / factor + reach, columns - 1)
    for (let row = max(y / factor - reach, 0); row <= min(y / factor + reach, smallStateHeight - 1); row++) {
      for (let column = findByte(smallState + row * columns, first, last + 1, INVENTED, true); column <= last; column++) {
        const at = row * columns + column
        if (load<u8>(smallState + at) != INVENTED) continue
        const own = loadFloat(smallDisparity, at)
        let sum = f32x4.splat(0), taken: f32 = 0
        for (let down = row * factor; down < min(row * factor + factor, height); down++) {
          for (let from = down * width + column * factor, end = down * width + min(column * factor + factor, width); from < end; from++) {
            if (abs(loadFloat(disparity, from) - own) > tolerance) continue
            sum = f32x4.add(sum, loadPixel(picture, from, deep))
            taken += 1
          }
        }
        storePixel(smallPicture, at, scaled(sum, 1 / taken), deep)
        store<u8>(smallState + at, WARPED)
      }
    }
  }
}

/** Bilinear, of the small pixels no more than `tolerance` nearer than `depth`. The one that (x, y) lies in always counts. */
@inline
function sampleSurface(picture: usize, deep: bool, disparity: usize, columns: i32, rows: i32, factor: i32, x: i32, y: i32, depth: f32): v128 {
  const across = (<f32>x + 0.5) / <f32>factor - 0.5, down = (<f32>y + 0.5) / <f32>factor - 0.5
  const left = floor(across), top = floor(down)
  let sum = f32x4.splat(0), weights: f32 = 0
  for (let corner = 0; corner < 4; corner++) {
    const at = clampIndex(<i32>top + (corner >> 1), rows - 1) * columns + clampIndex(<i32>left + (corner & 1), columns - 1)
    let weight = (corner & 1 ? across - left : left + 1 - across) * (corner >> 1 ? down - top : top + 1 - down)
    if (loadFloat(disparity, at) > depth) weight *= 0.001
    sum = f32x4.add(sum, scaled(loadPixel(picture, at, deep), weight))
    weights += weight
  }
  return scaled(sum, 1 / weights)
}

/**
 * Fills the runs from the small view, whose holes are filled. The detail that it lacks at a run's farther end is carried
 * in, and shrinks by `fading` with each pixel, so that there is no seam. `confidences` has a byte for each distance.
 */
export function enlargeIntoRuns(
  runs: Ints,
  count: i32,
  smallPicture: Pixels,
  smallDisparity: Sized<Floats>,
  smallDisparityWidth: i32,
  smallDisparityHeight: i32,
  factor: i32,
  tolerance: f32,
  fading: f32,
  confidences: Bytes,
  picture: Sized<Pixels>,
  deep: bool,
  disparity: Floats,
  state: Bytes,
  origins: Shorts,
  width: i32,
): void {
  const columns = smallDisparityWidth, rows = smallDisparityHeight
  for (let number = 0; number < count; number++) {
    const run = holeRunAt(runs, number), y = run.start / width
    let detail = f32x4.splat(0)
    if (run.probes > 0)
      detail = f32x4.sub(loadPixel(picture, run.edge, deep), sampleSurface(smallPicture, deep, smallDisparity, columns, rows, factor, run.edge - y * width, y, run.depth + tolerance))
    for (let away = 1; away <= run.length; away++) {
      const index = run.edge - away * run.outward, x = index - y * width
      const depth = loadFloat(smallDisparity, (y / factor) * columns + x / factor)
      detail = scaled(detail, fading)
      storePixel(picture, index, f32x4.add(sampleSurface(smallPicture, deep, smallDisparity, columns, rows, factor, x, y, depth + tolerance), detail), deep)
      storeFloat(disparity, index, depth)
      store<u8>(state + index, INVENTED)
      storeOrigin(origins, index, -1, 0, load<u8>(confidences + away))
    }
  }
}

/**
 * Adds to each hole pixel `amount` of the fine detail that the background has a fixed distance further on. The distance
 * does not follow the hole's shape, so the detail moves as water or leaves there do.
 */
export function addNearbyDetail(
  runs: Ints,
  count: i32,
  warped: Sized<Pixels>,
  deep: bool,
  disparity: Floats,
  width: i32,
  height: i32,
  stride: i32,
  tolerance: f32,
  amount: f32,
  picture: Pixels,
): void {
  const limit = f32x4.splat(EDGE_LEVELS * <f32>(deep ? 257 : 1)), reach = DETAIL_REACH
  for (let number = 0; number < count; number++) {
    const run = holeRunAt(runs, number), y = run.start / width
    if (run.probes == 0) continue
    const up = min(reach, y) * width, down = min(reach, height - 1 - y) * width
    for (let index = run.start; index < run.start + run.length; index++) {
      const away = abs(index - run.edge)
      const from = index + run.outward * stride * ((away + reach) / stride + 1)
      if (<u32>(from - y * width - reach) >= <u32>max(width - 2 * reach, 0)) continue
      const depths = f32x4(loadFloat(disparity, from - reach), loadFloat(disparity, from + reach), loadFloat(disparity, from - up), loadFloat(disparity, from + down))
      if (i32x4.bitmask(f32x4.lt(f32x4.abs(f32x4.sub(depths, f32x4.splat(loadFloat(disparity, from)))), f32x4.splat(tolerance))) != 15) continue
      if (!(abs(loadFloat(disparity, from) - run.depth) < tolerance)) continue
      const round = f32x4.add(
        f32x4.add(loadPixel(warped, from - reach, deep), loadPixel(warped, from + reach, deep)),
        f32x4.add(loadPixel(warped, from - up, deep), loadPixel(warped, from + down, deep)),
      )
      const detail = f32x4.sub(loadPixel(warped, from, deep), scaled(round, 0.25))
      // A strong difference is an edge, which would show as a copy.
      const excess = f32x4.div(detail, limit)
      const kept = f32x4.div(detail, f32x4.add(f32x4.splat(1), f32x4.splat(dotOfColours(excess, excess) / 3)))
      storePixel(picture, index, f32x4.add(loadPixel(picture, index, deep), scaled(kept, amount * unit(<f32>away / 4))), deep)
    }
  }
}
