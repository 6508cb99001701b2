// Dense Inverse Search (Kroeger et al. 2016): the patch search and the densification. Luma is sampled in 16-bit fixed point.
import { FLOW_MARGIN, FLOW_PATCH, FlowLevel, FlowPatches } from './shared/flow-level'
import { loadFloat, wholeOf } from './shared/pixel'
import { Bytes, Floats, Optional, Sized } from './shared/pointers'

const AREA: f32 = 64
/** Differences of luma are in sixteenths of a level. */
const LEVEL: f32 = 16
/** Added to the gradients' energy, so that a flat patch stays where it is. */
const DAMPING: f32 = 128
/** In pixels. A smaller step ends the descent, and a neighbour's shift that is nearer is not worth trying. */
const SETTLED: f32 = 0.1
const SAME_SHIFT: f32 = 0.4
/** With no coarser level, every whole shift within this reach is tried, at this price for each pixel of its length. */
const FIRST_REACH = 3
const PRICE_OF_LENGTH: f32 = 4 * AREA * LEVEL * LEVEL

/** Copies a plane to `padded`, the first pixel inside a margin, and repeats its edges in the margin. */
export function padForFlow(plane: Sized<Bytes>, width: i32, height: i32, stride: i32, padded: Bytes): void {
  for (let y = -FLOW_MARGIN; y < height + FLOW_MARGIN; y++) {
    const source = plane + min(max(y, 0), height - 1) * width
    const row = padded + y * stride
    v128.store(row - FLOW_MARGIN, v128.load8_splat(source))
    for (let x = 0; x < width; x += 16) v128.store(row + x, v128.load(source + x))
    v128.store(row + width, v128.load8_splat(source + width - 1))
  }
}

@inline
function cornerOf(patch: i32, spacing: i32, side: i32): i32 {
  return max(min(patch * spacing, side - FLOW_PATCH), 0)
}

/** In 128ths of a pixel, and no farther out than wholly outside the picture. */
@inline
function fixedPlace(corner: i32, shift: f32, side: i32): i32 {
  return min(max((corner << 7) + wholeOf(shift * 128), -FLOW_PATCH << 7), side << 7)
}

/** Eight pixels in 128ths of a level, each `share` 128ths of the way to the next. */
@inline
function sampleRow(at: usize, share: v128): v128 {
  const left = v128.load8x8_u(at)
  return i16x8.add(i16x8.shl(left, 7), i16x8.mul(i16x8.sub(v128.load8x8_u(at, 1), left), share))
}

@inline
function rowDifference(upper: v128, lower: v128, share: v128, own: usize): v128 {
  const sampled = i16x8.add(upper, i16x8.q15mulr_sat_s(i16x8.sub(lower, upper), share))
  return i16x8.shr_s(i16x8.sub(sampled, i16x8.shl(v128.load8x8_u(own), 7)), 3)
}

/** Twice the gradient, along `step`. */
@inline
function slopes(at: usize, step: i32): v128 {
  return i16x8.sub(v128.load8x8_u(at + step), v128.load8x8_u(at - step))
}

/** The sum of each vector's integers, as four floats. */
@inline
function totalsOf(a: v128, b: v128, c: v128, d: v128): v128 {
  const ab = i32x4.add(v128.shuffle<i32>(a, b, 0, 4, 1, 5), v128.shuffle<i32>(a, b, 2, 6, 3, 7))
  const cd = i32x4.add(v128.shuffle<i32>(c, d, 0, 4, 1, 5), v128.shuffle<i32>(c, d, 2, 6, 3, 7))
  return f32x4.convert_i32x4_s(i32x4.add(v128.shuffle<i64>(ab, cd, 0, 2), v128.shuffle<i64>(ab, cd, 1, 3)))
}

/** Sums over a shifted patch: of the differences, their squares and, if `pulls`, their products with each slope. */
@inline
function compare(level: FlowLevel, left: i32, top: i32, shiftX: f32, shiftY: f32, pulls: bool): v128 {
  const stride = level.stride
  const x = fixedPlace(left, shiftX, level.width)
  const y = fixedPlace(top, shiftY, level.height)
  const across = i16x8.splat(<i16>(x & 127))
  const down = i16x8.splat(<i16>((y & 127) << 8))
  let own = level.from + top * stride + left
  let other = level.to + (y >> 7) * stride + (x >> 7)
  let upper = sampleRow(other, across)
  let sum = i32x4.splat(0)
  let squares = sum
  let pullX = sum
  let pullY = sum
  for (let row = 0; row < FLOW_PATCH; row++, own += stride) {
    other += stride
    const lower = sampleRow(other, across)
    const difference = rowDifference(upper, lower, down, own)
    upper = lower
    sum = i16x8.add(sum, difference)
    squares = i32x4.add(squares, i32x4.dot_i16x8_s(difference, difference))
    if (!pulls) continue
    pullX = i32x4.add(pullX, i32x4.dot_i16x8_s(difference, slopes(own, 1)))
    pullY = i32x4.add(pullY, i32x4.dot_i16x8_s(difference, slopes(own, stride)))
  }
  return totalsOf(i32x4.extadd_pairwise_i16x8_s(sum), squares, pullX, pullY)
}

/** The squared difference that is left once both patches have the same mean. */
@inline
function costOf(sums: v128): f32 {
  const sum = f32x4.extract_lane(sums, 0)
  return f32x4.extract_lane(sums, 1) - sum * sum * (1 / AREA)
}

function costAt(level: FlowLevel, left: i32, top: i32, shiftX: f32, shiftY: f32): f32 {
  return costOf(compare(level, left, top, shiftX, shiftY, false))
}

@inline
function storeMatch(match: usize, shiftX: f32, shiftY: f32, cost: f32): void {
  store<f32>(match, shiftX)
  store<f32>(match, shiftY, 4)
  store<f32>(match, cost, 8)
}

/** Inverse-compositional Gauss-Newton steps: the Hessian is of the patch itself, so it is worked out once. */
function descend(level: FlowLevel, left: i32, top: i32, iterations: i32, match: usize): void {
  const stride = level.stride
  let sumX = i32x4.splat(0)
  let sumY = sumX
  let xx = sumX
  let xy = sumX
  let yy = sumX
  for (let row = 0, own = level.from + top * stride + left; row < FLOW_PATCH; row++, own += stride) {
    const alongX = slopes(own, 1)
    const alongY = slopes(own, stride)
    sumX = i16x8.add(sumX, alongX)
    sumY = i16x8.add(sumY, alongY)
    xx = i32x4.add(xx, i32x4.dot_i16x8_s(alongX, alongX))
    xy = i32x4.add(xy, i32x4.dot_i16x8_s(alongX, alongY))
    yy = i32x4.add(yy, i32x4.dot_i16x8_s(alongY, alongY))
  }
  const products = totalsOf(xx, xy, yy, yy)
  const wideX = i32x4.extadd_pairwise_i16x8_s(sumX)
  const wideY = i32x4.extadd_pairwise_i16x8_s(sumY)
  const means = f32x4.mul(totalsOf(wideX, wideY, wideX, wideY), f32x4.splat(1 / AREA))
  const meanX = f32x4.extract_lane(means, 0)
  const meanY = f32x4.extract_lane(means, 1)
  const a = f32x4.extract_lane(products, 0) - AREA * meanX * meanX + DAMPING
  const b = f32x4.extract_lane(products, 1) - AREA * meanX * meanY
  const c = f32x4.extract_lane(products, 2) - AREA * meanY * meanY + DAMPING
  const scale = <f32>2 / LEVEL / (a * c - b * b)

  let shiftX = load<f32>(match)
  let shiftY = load<f32>(match, 4)
  let least: f32 = Infinity
  for (let iteration = 0; iteration < iterations; iteration++) {
    const sums = compare(level, left, top, shiftX, shiftY, true)
    const cost = costOf(sums)
    if (cost >= least) return
    storeMatch(match, shiftX, shiftY, (least = cost))
    const pullX = f32x4.extract_lane(sums, 2) - f32x4.extract_lane(sums, 0) * meanX
    const pullY = f32x4.extract_lane(sums, 3) - f32x4.extract_lane(sums, 0) * meanY
    const stepX = (c * pullX - b * pullY) * scale
    const stepY = (a * pullY - b * pullX) * scale
    shiftX -= stepX
    shiftY -= stepY
    if (abs(stepX) + abs(stepY) < SETTLED) return storeMatch(match, shiftX, shiftY, cost)
  }
}

/** Takes the shift if it fits better than the match's own, whose cost is negative until it is needed. */
@inline
function tryShift(level: FlowLevel, left: i32, top: i32, shiftX: f32, shiftY: f32, match: usize): bool {
  const ownX = load<f32>(match)
  const ownY = load<f32>(match, 4)
  if (abs(shiftX - ownX) + abs(shiftY - ownY) < SAME_SHIFT) return false
  if (load<f32>(match, 8) < 0) store<f32>(match, costAt(level, left, top, ownX, ownY), 8)
  const cost = costAt(level, left, top, shiftX, shiftY)
  if (cost >= load<f32>(match, 8)) return false
  storeMatch(match, shiftX, shiftY, cost)
  return true
}

function searchAround(level: FlowLevel, left: i32, top: i32, match: usize): void {
  let least: f32 = Infinity
  for (let y = -FIRST_REACH; y <= FIRST_REACH; y++) {
    for (let x = -FIRST_REACH; x <= FIRST_REACH; x++) {
      const cost = costAt(level, left, top, <f32>x, <f32>y) + PRICE_OF_LENGTH * <f32>(abs(x) + abs(y))
      if (cost >= least) continue
      least = cost
      storeMatch(match, <f32>x, <f32>y, -1)
    }
  }
}

/** Whether so little of the shifted patch is in the picture that its cost means nothing. */
@inline
function hasLeft(level: FlowLevel, left: i32, top: i32, match: usize): bool {
  const x = left + wholeOf(load<f32>(match)) + FLOW_PATCH / 2
  const y = top + wholeOf(load<f32>(match, 4)) + FLOW_PATCH / 2
  return <u32>x > <u32>level.width || <u32>y > <u32>level.height
}

/**
 * Finds each patch of `from` in `to`, starting at the coarser level's flow. One pass runs down the picture and one back
 * up, and in each a patch first tries the shifts of the two neighbours that came before it.
 */
export function searchFlowPatches(level: FlowLevel, coarser: Optional<FlowLevel>, patches: FlowPatches, iterations: i32): void {
  const start = changetype<FlowLevel>(coarser)
  const columns = patches.columns
  const rows = patches.rows
  for (let step = 1; step >= -1; step -= 2) {
    for (let rowsDone = 0; rowsDone < rows; rowsDone++) {
      const row = step > 0 ? rowsDone : rows - 1 - rowsDone
      const top = cornerOf(row, patches.spacing, level.height)
      for (let done = 0; done < columns; done++) {
        const column = step > 0 ? done : columns - 1 - done
        const left = cornerOf(column, patches.spacing, level.width)
        const match = patches.matches + ((row * columns + column) << 4)
        let isNew = step > 0
        if (isNew && coarser) {
          const middle = ((top + FLOW_PATCH / 2) >> 1) * start.stride + ((left + FLOW_PATCH / 2) >> 1)
          storeMatch(match, 2 * loadFloat(start.u, middle), 2 * loadFloat(start.v, middle), -1)
        } else if (isNew) searchAround(level, left, top, match)
        if (hasLeft(level, left, top, match)) continue
        const beside = match - (step << 4)
        const above = match - ((step * columns) << 4)
        if (done > 0 && tryShift(level, left, top, load<f32>(beside), load<f32>(beside, 4), match)) isNew = true
        if (rowsDone > 0 && tryShift(level, left, top, load<f32>(above), load<f32>(above, 4), match)) isNew = true
        if (isNew) descend(level, left, top, iterations, match)
      }
    }
  }
}

@inline
function addTo(at: usize, values: v128): void {
  v128.store(at, f32x4.add(v128.load(at), values))
}

/**
 * Sets each pixel's flow to the mean shift of the patches over it, each weighted by the inverse square of that pixel's
 * difference under it. The flow and `weights`, a plane of the level, must start at zero.
 */
export function densifyFlow(level: FlowLevel, patches: FlowPatches, weights: Floats): void {
  const stride = level.stride
  const u = level.u
  const v = level.v
  const one = f32x4.splat(1)
  let match = patches.matches
  for (let row = 0; row < patches.rows; row++) {
    const top = cornerOf(row, patches.spacing, level.height)
    for (let column = 0; column < patches.columns; column++, match += 16) {
      const left = cornerOf(column, patches.spacing, level.width)
      const x = fixedPlace(left, load<f32>(match), level.width)
      const y = fixedPlace(top, load<f32>(match, 4), level.height)
      const shiftX = v128.load32_splat(match)
      const shiftY = v128.load32_splat(match, 4)
      const across = i16x8.splat(<i16>(x & 127))
      const down = i16x8.splat(<i16>((y & 127) << 8))
      const from = level.from
      let other = level.to + (y >> 7) * stride + (x >> 7)
      let upper = sampleRow(other, across)
      for (let index = top * stride + left, end = index + FLOW_PATCH * stride; index < end; index += stride) {
        other += stride
        const lower = sampleRow(other, across)
        const errors = i16x8.max_s(i16x8.abs(rowDifference(upper, lower, down, from + index)), i16x8.splat(<i16>(2 * LEVEL)))
        upper = lower
        const low = f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(errors))
        const high = f32x4.convert_i32x4_s(i32x4.extend_high_i16x8_u(errors))
        const first = f32x4.div(one, f32x4.mul(low, low))
        const second = f32x4.div(one, f32x4.mul(high, high))
        const at = <usize>index << 2
        addTo(weights + at, first)
        addTo(weights + at + 16, second)
        addTo(u + at, f32x4.mul(first, shiftX))
        addTo(u + at + 16, f32x4.mul(second, shiftX))
        addTo(v + at, f32x4.mul(first, shiftY))
        addTo(v + at + 16, f32x4.mul(second, shiftY))
      }
    }
  }
  for (let at: usize = 0, end = <usize>(max(level.height, FLOW_PATCH) * stride) << 2; at < end; at += 16) {
    const share = f32x4.div(one, f32x4.pmax(v128.load(weights + at), f32x4.splat(1e-12)))
    v128.store(u + at, f32x4.mul(v128.load(u + at), share))
    v128.store(v + at, f32x4.mul(v128.load(v + at), share))
  }
}
