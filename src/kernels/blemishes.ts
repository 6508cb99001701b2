// Where a view's outlines are, and what is amiss there. A map holds by how many levels a pixel is off, or 0.
// Rows are written in whole vectors, top to bottom, so what one spills into the next is written over.
import { clamped, columnsFrom, FLOW_STEPS, rounded, stepsAcross, stepsDown } from './shared/flow-level'
import { gatherBytes, gatherWords, loadFour, mix, storeFour } from './shared/lanes'
import { Bytes, Floats, Shorts, Sized } from './shared/pointers'

/** A step is measured between the pixels this far to either side, so that a short ramp counts as one. */
export const STEP_REACH = 2

@inline
function isLevel(a: usize, b: usize, step: v128): v128 {
  return f32x4.le(f32x4.abs(f32x4.sub(v128.load(a), v128.load(b))), step)
}

/** 1 where disparity changes by more than `step` across or down, or is not finite to a side. 0 at the left and right margins. */
export function markDepthSteps(disparity: Sized<Floats>, width: i32, height: i32, step: f32, mask: Bytes): void {
  const steps = f32x4.splat(step)
  const margin = min(STEP_REACH, width)
  for (let y = 0; y < height; y++) {
    const row = disparity + (<usize>(y * width) << 2)
    const above = disparity + (<usize>(max(y - STEP_REACH, 0) * width) << 2)
    const below = disparity + (<usize>(min(y + STEP_REACH, height - 1) * width) << 2)
    const marks = mask + y * width
    for (let x = STEP_REACH; x < width - STEP_REACH; x += 4) {
      const at = <usize>x << 2
      const across = isLevel(row + at - 4 * STEP_REACH, row + at + 4 * STEP_REACH, steps)
      storeFour(marks + x, v128.andnot(i32x4.splat(1), v128.and(across, isLevel(above + at, below + at, steps))))
    }
    memory.fill(marks, 0, margin)
    memory.fill(marks + width - margin, 0, margin)
  }
}

/** By a square that reaches `reach` pixels each way. `scratch` holds width + 2 x reach + 16 bytes. */
export function dilateMask(mask: Sized<Bytes>, width: i32, height: i32, reach: i32, scratch: Bytes, dilated: Bytes): void {
  memory.fill(scratch, 0, reach)
  for (let y = 0; y < height; y++) {
    const last = min(y + reach, height - 1)
    for (let x = 0; x < width; x += 16) {
      let any = i8x16.splat(0)
      for (let row = max(y - reach, 0); row <= last; row++) any = v128.or(any, v128.load(mask + row * width + x))
      v128.store(scratch + reach + x, any)
    }
    memory.fill(scratch + reach + width, 0, reach)
    for (let x = 0; x < width; x += 16) {
      let any = i8x16.splat(0)
      for (let tap = 0; tap <= 2 * reach; tap++) any = v128.or(any, v128.load(scratch + x + tap))
      v128.store(dilated + y * width + x, any)
    }
  }
}

@inline
function middleOf(a: v128, b: v128, c: v128): v128 {
  return i8x16.max_u(i8x16.min_u(a, b), i8x16.min_u(i8x16.max_u(a, b), c))
}

/** Of nine: the middle of the columns' greatest least, middle middle and least greatest. */
@inline
function medianAround(at: usize, width: i32): v128 {
  let least = i8x16.splat(0), greatest = i8x16.splat(-1)
  let first = least, second = least, third = least
  for (let column = at - 1; column <= at + 1; column++) {
    const a = v128.load(column - width), b = v128.load(column), c = v128.load(column + width)
    least = i8x16.max_u(least, i8x16.min_u(i8x16.min_u(a, b), c))
    greatest = i8x16.min_u(greatest, i8x16.max_u(i8x16.max_u(a, b), c))
    first = second
    second = third
    third = middleOf(a, b, c)
  }
  return middleOf(least, middleOf(first, second, third), greatest)
}

/** Pixels of `band` that are more than `tolerance` from the median of the nine round them. The border has none. */
export function mapSpecks(luma: Sized<Bytes>, width: i32, height: i32, band: Bytes, tolerance: i32, map: Bytes): void {
  const zero = i8x16.splat(0)
  memory.fill(map, 0, width * height)
  for (let y = 1; y < height - 1; y++) {
    const end = (y + 1) * width - 1
    for (let index = y * width + 1; index < end; index += 16) {
      const isInRow = i8x16.lt_s(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), i8x16.splat(<i8>min(end - index, 16)))
      const counts = v128.and(i8x16.ne(v128.load(band + index), zero), isInRow)
      if (!v128.any_true(counts)) continue
      const own = v128.load(luma + index), median = medianAround(luma + index, width)
      const gaps = v128.or(i8x16.sub_sat_u(own, median), i8x16.sub_sat_u(median, own))
      v128.store(map + index, v128.and(gaps, v128.and(counts, i8x16.gt_u(gaps, i8x16.splat(<i8>tolerance)))))
    }
  }
}

@inline
function alongRow(plane: usize, indices: v128, share: v128): v128 {
  return mix(f32x4.convert_i32x4_s(gatherBytes(plane, indices)), f32x4.convert_i32x4_s(gatherBytes(plane + 1, indices)), share)
}

/**
 * Pixels of `band` that are more than `tolerance` from `before`, read bilinearly where the flow takes them. Those that it
 * takes out of the picture are not marked. A pixel is `scale` of the flow's.
 */
export function mapUnexplained(
  luma: Sized<Bytes>,
  width: i32,
  height: i32,
  before: Bytes,
  vectors: Shorts,
  flowWidth: i32,
  flowHeight: i32,
  scale: f32,
  band: Bytes,
  tolerance: i32,
  map: Bytes,
): void {
  const zero = f32x4.splat(0)
  const lastColumn = f32x4.splat(<f32>(width - 1)), lastRow = f32x4.splat(<f32>(height - 1))
  const perStep = f32x4.splat(1 / (scale * <f32>FLOW_STEPS))
  memory.fill(map, 0, width * height)
  for (let y = 0; y < height; y++) {
    const flowRow = i32x4.splat(min(<i32>((<f32>y + 0.5) * scale), flowHeight - 1) * flowWidth)
    for (let x = 0, index = y * width; x < width; x += 4, index += 4) {
      if (!load<u32>(band + index)) continue
      const columns = columnsFrom(x)
      const cells = rounded(f32x4.floor(f32x4.mul(f32x4.add(columns, f32x4.splat(0.5)), f32x4.splat(scale))))
      const steps = gatherWords(vectors, i32x4.add(flowRow, i32x4.min_s(cells, i32x4.splat(flowWidth - 1))))
      const wantedX = f32x4.add(columns, f32x4.mul(stepsAcross(steps), perStep))
      const wantedY = f32x4.add(f32x4.splat(<f32>y), f32x4.mul(stepsDown(steps), perStep))
      const thereX = clamped(wantedX, zero, lastColumn), thereY = clamped(wantedY, zero, lastRow)
      const left = f32x4.floor(thereX), top = f32x4.floor(thereY)
      const upper = i32x4.add(i32x4.mul(rounded(top), i32x4.splat(width)), rounded(left))
      const lower = i32x4.add(upper, v128.and(f32x4.lt(top, lastRow), i32x4.splat(width)))
      const across = f32x4.sub(thereX, left)
      const expected = mix(alongRow(before, upper, across), alongRow(before, lower, across), f32x4.sub(thereY, top))
      const gaps = rounded(f32x4.abs(f32x4.sub(loadFour(luma + index), expected)))
      const isInside = v128.and(f32x4.eq(wantedX, thereX), f32x4.eq(wantedY, thereY))
      const counts = v128.and(f32x4.ne(loadFour(band + index), zero), f32x4.le(columns, lastColumn))
      storeFour(map + index, v128.and(v128.and(gaps, i32x4.gt_s(gaps, i32x4.splat(tolerance))), v128.and(isInside, counts)))
    }
  }
}
