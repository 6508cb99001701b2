// Blends depth with other frames' along the optical flow. A square cell of pixels shares one vector of the flow, so that
// each of its rows is one load. The last cell of a row or column is moved back into the plane, which must exceed a cell.
import { clamped, DOUBT_PER_LEVEL, FLOW_STEPS } from './shared/flow-level'
import { mix } from './shared/lanes'
import { Bytes, Floats, Shorts, Sized, Table } from './shared/pointers'

export const DEPTH_CELL = 4
export const DEPTH_VOTERS = 4
const CELL_BYTES: usize = 4 * DEPTH_CELL * DEPTH_CELL

/** Another frame, as the steadied one sees it. */
@unmanaged
export class FollowedDepth {
  depth: Floats
  /** From `rangeDepthCells`. */
  ranges: Floats
  /** They bring its depth to the steadied frame's scale. The gain is positive. */
  gain: f32
  offset: f32
  /** For each cell, x and y of its first pixel in this frame. */
  places: Floats
  /** For each corner of a cell, so with one more column and row. */
  weights: Floats
}

@inline
function cellsAlong(side: i32): i32 {
  return (side + DEPTH_CELL - 1) / DEPTH_CELL
}

@inline
function startOf(cell: i32, side: i32): i32 {
  return min(cell * DEPTH_CELL, side - DEPTH_CELL)
}

/** The greater of the halves, in both. */
@inline
function foldedHalves(values: v128): v128 {
  return f32x4.pmax(values, v128.shuffle<f32>(values, values, 2, 3, 0, 1))
}

/** Four floats a cell: its greatest depth and minus its least, then the same of the 3 by 3 cells round it. */
export function rangeDepthCells(depth: Sized<Floats>, width: i32, height: i32, ranges: Floats): void {
  const columns = cellsAlong(width), rows = cellsAlong(height), below = <usize>width << 2
  for (let row = 0, to = ranges; row < rows; row++) {
    for (let column = 0; column < columns; column++, to += 16) {
      const at = depth + (<usize>(startOf(row, height) * width + startOf(column, width)) << 2)
      const a = v128.load(at), b = v128.load(at + below), c = v128.load(at + 2 * below), d = v128.load(at + 3 * below)
      const most = f32x4.pmax(f32x4.pmax(a, b), f32x4.pmax(c, d))
      const least = f32x4.neg(f32x4.pmin(f32x4.pmin(a, b), f32x4.pmin(c, d)))
      v128.store(to, foldedHalves(f32x4.pmax(v128.shuffle<f32>(most, least, 0, 4, 1, 5), v128.shuffle<f32>(most, least, 2, 6, 3, 7))))
    }
  }
  for (let row = 0; row < rows; row++) {
    const line = ranges + (<usize>(row * columns) << 4)
    const above = ranges + (<usize>(max(row - 1, 0) * columns) << 4), under = ranges + (<usize>(min(row + 1, rows - 1) * columns) << 4)
    let middle = greatestOfThree(above, line, under, 0), left = middle
    for (let column = 0; column < columns; column++) {
      const right = greatestOfThree(above, line, under, <usize>min(column + 1, columns - 1) << 4)
      v128.store64_lane(line + (<usize>column << 4), f32x4.pmax(f32x4.pmax(left, middle), right), 0, 8)
      left = middle
      middle = right
    }
  }
}

@inline
function greatestOfThree(one: usize, two: usize, three: usize, offset: usize): v128 {
  return f32x4.pmax(f32x4.pmax(v128.load64_zero(one + offset), v128.load64_zero(two + offset)), v128.load64_zero(three + offset))
}

/** By how much either cell has a depth that the other's surroundings lack. */
@inline
function gapBetween(own: v128, other: v128): f32 {
  const gaps = foldedHalves(f32x4.sub(v128.shuffle<f32>(own, other, 0, 1, 4, 5), v128.shuffle<f32>(own, other, 6, 7, 2, 3)))
  return f32x4.extract_lane(f32x4.pmax(gaps, v128.shuffle<f32>(gaps, gaps, 1, 0, 1, 0)), 0)
}

@inline
function within(value: f32, least: f32, most: f32): f32 {
  return f32x4.extract_lane(f32x4.pmin(f32x4.pmax(f32x4.splat(value), f32x4.splat(least)), f32x4.splat(most)), 0)
}

/**
 * Fills in `other`'s places and weights from the flow that leads there, of whose pixels one of depth is `scaleX` by
 * `scaleY`. A cell's weight falls from 1 to 0 as the pictures' mismatch, in levels, goes from half a limit to all of it.
 * The limit falls from `lenient` to `strict` as the gap in depth rises to `tolerance`. A corner takes its cells' least weight.
 */
export function followDepthCells(
  ranges: Floats,
  width: i32,
  height: i32,
  vectors: Shorts,
  confidence: Sized<Bytes>,
  confidenceWidth: i32,
  confidenceHeight: i32,
  scaleX: f32,
  scaleY: f32,
  lenient: f32,
  strict: f32,
  tolerance: f32,
  other: FollowedDepth,
): void {
  const columns = cellsAlong(width), rows = cellsAlong(height), below = <usize>(columns + 1) << 2
  const otherRanges = other.ranges, weights = other.weights, places = other.places
  const gain = f32x4.splat(other.gain), offset = f32x4.mul(f32x4.splat(other.offset), f32x4(1, -1, 1, -1))
  const stepX = <f32>1 / (scaleX * <f32>FLOW_STEPS), stepY = <f32>1 / (scaleY * <f32>FLOW_STEPS), slope = (strict - lenient) / tolerance
  const lastX = <f32>(width - DEPTH_CELL), lastY = <f32>(height - DEPTH_CELL)
  for (let row = 0, cell: usize = 0; row < rows; row++) {
    const top = startOf(row, height)
    const flowRow = min(<i32>(<f32>(top + DEPTH_CELL / 2) * scaleY), confidenceHeight - 1) * confidenceWidth
    for (let column = 0; column < columns; column++, cell++) {
      const left = startOf(column, width)
      const at = <usize>(flowRow + min(<i32>(<f32>(left + DEPTH_CELL / 2) * scaleX), confidenceWidth - 1))
      const wantedX = <f32>left + <f32>load<i16>(vectors + (at << 2)) * stepX
      const wantedY = <f32>top + <f32>load<i16>(vectors + (at << 2), 2) * stepY
      const x = within(wantedX, 0, lastX), y = within(wantedY, 0, lastY)
      store<f32>(places + (cell << 3), x)
      store<f32>(places + (cell << 3), y, 4)
      const there = ((<i32>y + DEPTH_CELL / 2) / DEPTH_CELL) * columns + (<i32>x + DEPTH_CELL / 2) / DEPTH_CELL
      const gap = gapBetween(v128.load(ranges + (cell << 4)), f32x4.add(f32x4.mul(v128.load(otherRanges + (<usize>there << 4)), gain), offset))
      const mismatch = (<f32>255 - <f32>load<u8>(confidence + at)) / <f32>DOUBT_PER_LEVEL
      const weight = <f32>2 - (mismatch + mismatch) / within(lenient + slope * gap, strict, lenient)
      const isInside = abs(wantedX - x) + abs(wantedY - y) < 1
      store<f32>(weights + <usize>row * below + (<usize>column << 2), isInside ? within(weight, 0, 1) : 0)
    }
  }
  // Backwards, so that the cells above and to the left are still there to be read.
  for (let row = rows; row >= 0; row--) {
    const upper = weights + <usize>max(row - 1, 0) * below, lower = weights + <usize>min(row, rows - 1) * below
    let right = leastOfTwo(upper, lower, columns - 1)
    for (let column = columns; column >= 0; column--) {
      const left = leastOfTwo(upper, lower, max(column - 1, 0))
      store<i32>(weights + <usize>row * below + (<usize>column << 2), min(left, right))
      right = left
    }
  }
}

/** Floats that are not negative are in the order of their bits. */
@inline
function leastOfTwo(one: usize, two: usize, index: i32): i32 {
  return min(load<i32>(one + (<usize>index << 2)), load<i32>(two + (<usize>index << 2)))
}

@inline
function betweenColumns(at: usize, share: v128): v128 {
  return mix(v128.load(at), v128.load(at, 4), share)
}

@inline
function betweenCorners(at: usize): v128 {
  return mix(v128.load32_splat(at), v128.load32_splat(at, 4), f32x4(0.125, 0.375, 0.625, 0.875))
}

/** For each cell of a row, its 16 pixels: the other frame's depth, sampled bilinearly, less `depth`, times the weight. */
function pullsOfRow(depth: usize, width: i32, height: i32, other: FollowedDepth, row: i32, pulls: usize): void {
  const columns = cellsAlong(width), below = <usize>width << 2, otherDepth = other.depth
  const gain = f32x4.splat(other.gain), offset = f32x4.splat(other.offset)
  const ownRow = depth + <usize>startOf(row, height) * below, cornersBelow = <usize>(columns + 1) << 2
  let place = other.places + (<usize>(row * columns) << 3), corner = other.weights + <usize>row * cornersBelow
  for (let column = 0; column < columns; column++, place += 8, corner += 4) {
    const x = load<f32>(place), y = load<f32>(place, 4)
    const left = min(<i32>x, width - DEPTH_CELL - 1), top = min(<i32>y, height - DEPTH_CELL - 1)
    const across = f32x4.splat(x - <f32>left), down = f32x4.splat(y - <f32>top)
    const first = betweenCorners(corner)
    const half = f32x4.mul(f32x4.sub(betweenCorners(corner + cornersBelow), first), f32x4.splat(0.5 / <f32>DEPTH_CELL))
    const step = f32x4.add(half, half)
    let at = otherDepth + (<usize>(top * width + left) << 2), own = ownRow + (<usize>startOf(column, width) << 2)
    let weight = f32x4.add(first, half), upper = betweenColumns(at, across)
    for (let line = 0; line < DEPTH_CELL; line++, pulls += 16, own += below) {
      const lower = betweenColumns((at += below), across)
      const value = f32x4.add(f32x4.mul(mix(upper, lower, down), gain), offset)
      v128.store(pulls, f32x4.mul(weight, f32x4.sub(value, v128.load(own))))
      weight = f32x4.add(weight, step)
      upper = lower
    }
  }
}

/** Of zero and four pulls, the mean, once each is brought to within `tolerance` of their median. */
@inline
function agreedPull(a: v128, b: v128, c: v128, d: v128, tolerance: v128): v128 {
  const zero = f32x4.splat(0)
  const one = f32x4.pmax(f32x4.pmin(a, b), f32x4.pmin(c, d)), two = f32x4.pmin(f32x4.pmax(a, b), f32x4.pmax(c, d))
  const median = clamped(zero, f32x4.pmin(one, two), f32x4.pmax(one, two))
  const least = f32x4.sub(median, tolerance), most = f32x4.add(median, tolerance)
  const sum = f32x4.add(f32x4.add(clamped(a, least, most), clamped(b, least, most)), f32x4.add(clamped(c, least, most), clamped(d, least, most)))
  return f32x4.mul(f32x4.add(sum, clamped(zero, least, most)), f32x4.splat(0.2))
}

function blendRow(depth: usize, width: i32, pulls: usize, apart: usize, tolerance: f32, gain: f32, offset: f32, blended: usize): void {
  const below = <usize>width << 2, tolerances = f32x4.splat(tolerance), gains = f32x4.splat(gain), offsets = f32x4.splat(offset)
  for (let column = 0, columns = cellsAlong(width); column < columns; column++) {
    let at = <usize>startOf(column, width) << 2
    for (let line = 0; line < DEPTH_CELL; line++, pulls += 16, at += below) {
      const pull = agreedPull(v128.load(pulls), v128.load(pulls + apart), v128.load(pulls + 2 * apart), v128.load(pulls + 3 * apart), tolerances)
      v128.store(blended + at, f32x4.add(f32x4.mul(f32x4.add(v128.load(depth + at), pull), gains), offsets))
    }
  }
}

/**
 * Moves `depth` by the pull that up to `DEPTH_VOTERS` others agree on; one that is missing has none. The result is times
 * `gain`, plus `offset`. `scratch` holds a row of cells for every voter, and starts as zeros.
 */
export function blendDepthCells(
  depth: Sized<Floats>,
  width: i32,
  height: i32,
  others: Table<FollowedDepth>,
  otherCount: i32,
  tolerance: f32,
  gain: f32,
  offset: f32,
  scratch: Floats,
  blended: Floats,
): void {
  const apart = <usize>cellsAlong(width) * CELL_BYTES
  for (let row = 0; row < cellsAlong(height); row++) {
    for (let index = 0; index < otherCount; index++)
      pullsOfRow(depth, width, height, load<FollowedDepth>(others + (<usize>index << 2)), row, scratch + <usize>index * apart)
    const start = <usize>(startOf(row, height) * width) << 2
    blendRow(depth + start, width, scratch, apart, tolerance, gain, offset, blended + start)
  }
}
