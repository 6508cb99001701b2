// Blends depth with other frames' along the optical flow. A square cell of pixels shares one vector of the flow, so that
// each of its rows is one load. The last cell of a row or column is moved back into the plane, which must exceed a cell.
import { clamped, columnsFrom, DOUBT_PER_LEVEL, FLOW_STEPS, rounded, stepsAcross, stepsDown } from './shared/flow-level'
import { gatherBytes, gatherWords, mix } from './shared/lanes'
import { Bytes, Floats, Ints, Shorts, Sized, Table } from './shared/pointers'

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
  /** For each cell, where its first pixel is in `depth`: the byte before, and the fractions of a pixel beyond that. */
  starts: Ints
  across: Floats
  down: Floats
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

/** The greater of lanes 0 and 2 of `a` and of `b`, then of lanes 1 and 3. */
@inline
function foldedPairs(a: v128, b: v128): v128 {
  return f32x4.pmax(v128.shuffle<f32>(a, b, 0, 4, 1, 5), v128.shuffle<f32>(a, b, 2, 6, 3, 7))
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
      const folded = foldedPairs(most, least)
      v128.store(to, f32x4.pmax(folded, v128.shuffle<f32>(folded, folded, 2, 3, 0, 1)))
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

/** The greatest of these four is by how much either cell has a depth that the other's surroundings lack. */
@inline
function gapsBetween(own: v128, other: usize, gain: v128, offset: v128): v128 {
  const scaled = f32x4.add(f32x4.mul(v128.load(other), gain), offset)
  return f32x4.sub(v128.shuffle<f32>(own, scaled, 0, 1, 4, 5), v128.shuffle<f32>(own, scaled, 6, 7, 2, 3))
}

@inline
function greatestOfEach(a: v128, b: v128, c: v128, d: v128): v128 {
  const first = foldedPairs(a, b), second = foldedPairs(c, d)
  return f32x4.pmax(v128.shuffle<f32>(first, second, 0, 1, 4, 5), v128.shuffle<f32>(first, second, 2, 3, 6, 7))
}

/**
 * Fills in `other`'s places and weights from the flow that leads there, of whose pixels one of depth is `scaleX` by
 * `scaleY`. A cell's weight falls from 1 to 0 as the pictures' mismatch, in levels, goes from half a limit to all of it.
 * The limit falls from `lenient` to `strict` as the gap in depth rises to `tolerance`. A corner takes its cells' least weight.
 * `scratch` holds two rows of four more floats than there are cells.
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
  scratch: Floats,
  other: FollowedDepth,
): void {
  const columns = cellsAlong(width), rows = cellsAlong(height), rowBytes = <usize>columns << 2
  const gain = f32x4.splat(other.gain), offset = f32x4.mul(f32x4.splat(other.offset), f32x4(1, -1, 1, -1))
  const stepX = f32x4.splat(<f32>1 / (scaleX * <f32>FLOW_STEPS)), stepY = f32x4.splat(<f32>1 / (scaleY * <f32>FLOW_STEPS))
  const lastX = f32x4.splat(<f32>(width - DEPTH_CELL)), lastY = f32x4.splat(<f32>(height - DEPTH_CELL))
  const zero = f32x4.splat(0), one = f32x4.splat(1), slope = f32x4.splat((strict - lenient) / tolerance)
  // Where the flow is as fine as the depth, the confidence in the middle of a cell does not cover its first pixels.
  const first = f32x4.splat(0.5), middle = f32x4.splat(<f32>(DEPTH_CELL / 2))
  let above = scratch, line = scratch + rowBytes + 16
  for (let row = 0; row < rows; row++) {
    const top = <f32>startOf(row, height)
    const flowRow = i32x4.mul(flowPixelsAt(f32x4.add(f32x4.splat(top), middle), scaleY, confidenceHeight), i32x4.splat(confidenceWidth))
    const firstFlowRow = i32x4.mul(flowPixelsAt(f32x4.add(f32x4.splat(top), first), scaleY, confidenceHeight), i32x4.splat(confidenceWidth))
    for (let column = 0; column < columns; column += 4) {
      const cell = <usize>(row * columns + column) << 2, own = ranges + (cell << 2)
      const left = f32x4.pmin(f32x4.mul(columnsFrom(column), f32x4.splat(<f32>DEPTH_CELL)), lastX)
      const indices = i32x4.add(flowRow, flowPixelsAt(f32x4.add(left, middle), scaleX, confidenceWidth))
      const steps = gatherWords(vectors, indices)
      const wantedX = f32x4.add(left, f32x4.mul(stepsAcross(steps), stepX))
      const wantedY = f32x4.add(f32x4.splat(top), f32x4.mul(stepsDown(steps), stepY))
      const x = clamped(wantedX, zero, lastX), y = clamped(wantedY, zero, lastY)
      const wholeX = f32x4.pmin(f32x4.floor(x), f32x4.sub(lastX, one)), wholeY = f32x4.pmin(f32x4.floor(y), f32x4.sub(lastY, one))
      v128.store(other.starts + cell, i32x4.shl(i32x4.add(i32x4.mul(rounded(wholeY), i32x4.splat(width)), rounded(wholeX)), 2))
      v128.store(other.across + cell, f32x4.sub(x, wholeX))
      v128.store(other.down + cell, f32x4.sub(y, wholeY))

      const there = i32x4.add(i32x4.splat(<i32>other.ranges), i32x4.shl(i32x4.add(i32x4.mul(nearestCells(y), i32x4.splat(columns)), nearestCells(x)), 4))
      const gap = greatestOfEach(
        gapsBetween(v128.load(own), <usize>i32x4.extract_lane(there, 0), gain, offset),
        gapsBetween(v128.load(own + (column + 1 < columns ? 16 : 0)), <usize>i32x4.extract_lane(there, 1), gain, offset),
        gapsBetween(v128.load(own + (column + 2 < columns ? 32 : 0)), <usize>i32x4.extract_lane(there, 2), gain, offset),
        gapsBetween(v128.load(own + (column + 3 < columns ? 48 : 0)), <usize>i32x4.extract_lane(there, 3), gain, offset),
      )
      const limit = clamped(f32x4.add(f32x4.splat(lenient), f32x4.mul(slope, gap)), f32x4.splat(strict), f32x4.splat(lenient))
      const firstIndices = i32x4.add(firstFlowRow, flowPixelsAt(f32x4.add(left, first), scaleX, confidenceWidth))
      const trust = i32x4.min_s(gatherBytes(confidence, indices), gatherBytes(confidence, firstIndices))
      const doubt = f32x4.convert_i32x4_s(i32x4.sub(i32x4.splat(255), trust))
      const share = f32x4.sub(one, f32x4.div(doubt, f32x4.mul(limit, f32x4.splat(<f32>DOUBT_PER_LEVEL))))
      const isInside = f32x4.lt(f32x4.add(f32x4.abs(f32x4.sub(wantedX, x)), f32x4.abs(f32x4.sub(wantedY, y))), one)
      v128.store(line + (<usize>column << 2), v128.and(clamped(f32x4.add(share, share), zero, one), isInside), 4)
    }
    store<f32>(line, 1)
    store<f32>(line + rowBytes, 1, 4)
    storeCorners(row > 0 ? above : line, line, rowBytes, other.weights + <usize>row * (rowBytes + 4))
    const spare = above
    above = line
    line = spare
  }
  storeCorners(above, above, rowBytes, other.weights + <usize>rows * (rowBytes + 4))
}

@inline
function floored(values: v128): v128 {
  return rounded(f32x4.floor(values))
}

@inline
function flowPixelsAt(places: v128, scale: f32, side: i32): v128 {
  return i32x4.min_s(floored(f32x4.mul(places, f32x4.splat(scale))), i32x4.splat(side - 1))
}

@inline
function nearestCells(places: v128): v128 {
  return floored(f32x4.add(f32x4.mul(places, f32x4.splat(<f32>1 / <f32>DEPTH_CELL)), f32x4.splat(0.5)))
}

/** Between two rows of cells' weights, each with a 1 before and after it. */
function storeCorners(upper: usize, lower: usize, rowBytes: usize, corners: usize): void {
  for (let at: usize = 0; at <= rowBytes; at += 16) {
    const left = f32x4.pmin(v128.load(upper + at), v128.load(lower + at))
    v128.store(corners + at, f32x4.pmin(left, f32x4.pmin(v128.load(upper + at, 4), v128.load(lower + at, 4))))
  }
}

@inline
function betweenColumns(at: usize, share: v128): v128 {
  return mix(v128.load(at), v128.load(at, 4), share)
}

@inline
function betweenCorners(at: usize, shares: v128): v128 {
  return mix(v128.load32_splat(at), v128.load32_splat(at, 4), shares)
}

@inline
function pullOf(value: v128, gain: v128, offset: v128, own: usize, weight: v128): v128 {
  return f32x4.mul(weight, f32x4.sub(f32x4.add(f32x4.mul(value, gain), offset), v128.load(own)))
}

/** For each cell of a row, its 16 pixels: the other frame's depth, sampled bilinearly, less `depth`, times the weight. */
function pullsOfRow(depth: usize, width: i32, height: i32, other: FollowedDepth, row: i32, pulls: usize): void {
  const rowBytes = <usize>cellsAlong(width) << 2, below = <usize>width << 2, first = <usize>row * rowBytes
  const otherDepth = other.depth, starts = other.starts + first, acrosses = other.across + first, downs = other.down + first
  const corners = other.weights + first + (<usize>row << 2), ownRow = depth + <usize>startOf(row, height) * below
  const gain = f32x4.splat(other.gain), offset = f32x4.splat(other.offset), centres = f32x4(0.125, 0.375, 0.625, 0.875)
  const eighth = v128.shuffle<f32>(centres, centres, 0, 0, 0, 0)
  for (let cell: usize = 0; cell < rowBytes; cell += 4, pulls += CELL_BYTES) {
    const at = otherDepth + load<usize>(starts + cell), own = ownRow + min<usize>(cell * DEPTH_CELL, below - 16)
    const across = v128.load32_splat(acrosses + cell), down = v128.load32_splat(downs + cell)
    let weight = betweenCorners(corners + cell, centres)
    const half = f32x4.mul(f32x4.sub(betweenCorners(corners + cell + rowBytes + 4, centres), weight), eighth), step = f32x4.add(half, half)
    const line1 = betweenColumns(at + below, across)
    weight = f32x4.add(weight, half)
    v128.store(pulls, pullOf(mix(betweenColumns(at, across), line1, down), gain, offset, own, weight))
    const line2 = betweenColumns(at + 2 * below, across)
    weight = f32x4.add(weight, step)
    v128.store(pulls, pullOf(mix(line1, line2, down), gain, offset, own + below, weight), 16)
    const line3 = betweenColumns(at + 3 * below, across)
    weight = f32x4.add(weight, step)
    v128.store(pulls, pullOf(mix(line2, line3, down), gain, offset, own + 2 * below, weight), 32)
    const line4 = betweenColumns(at + 4 * below, across)
    v128.store(pulls, pullOf(mix(line3, line4, down), gain, offset, own + 3 * below, f32x4.add(weight, step)), 48)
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
