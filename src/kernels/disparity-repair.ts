// From raw matches to a dense map. Unknown disparity is -Infinity.
import { loadFloat, storeFloat } from './shared/pixel'
import { Bytes, Floats, Ints, Sized } from './shared/pointers'

/** Keeps the matches that the other eye returns. Its pixel lies at x + sign * disparity. */
export function keepMutualMatches(
  own: Sized<Floats>,
  other: Floats,
  width: i32,
  height: i32,
  sign: f32,
  tolerance: f32,
  kept: Floats,
): void {
  for (let row = 0; row < width * height; row += width) {
    for (let x = 0; x < width; x++) {
      const disparity = loadFloat(own, row + x)
      const there = <i32>nearest(<f32>x + sign * disparity)
      const isMutual = <u32>there < <u32>width && abs(loadFloat(other, row + there) - disparity) <= tolerance
      storeFloat(kept, row + x, isMutual ? disparity : -Infinity)
    }
  }
}

@inline
function joinSurface(plane: usize, visited: usize, queue: usize, end: i32, index: i32, value: f32): i32 {
  if (load<u8>(visited + index) || !(abs(loadFloat(plane, index) - value) <= 1)) return end
  store<u8>(visited + index, 1)
  store<i32>(queue + (<usize>end << 2), index)
  return end + 1
}

/** Forgets surfaces of fewer than `smallest` pixels. `visited` is zeroed bytes, and `queue` has a word a pixel. */
export function dropSpeckles(
  plane: Sized<Floats>,
  width: i32,
  height: i32,
  smallest: i32,
  visited: Bytes,
  queue: Ints,
): void {
  const count = width * height
  for (let seed = 0; seed < count; seed++) {
    let end = joinSurface(plane, visited, queue, 0, seed, loadFloat(plane, seed))
    for (let next = 0; next < end; next++) {
      const index = load<i32>(queue + (<usize>next << 2))
      const value = loadFloat(plane, index)
      const x = index % width
      if (x > 0) end = joinSurface(plane, visited, queue, end, index - 1, value)
      if (x < width - 1) end = joinSurface(plane, visited, queue, end, index + 1, value)
      if (index >= width) end = joinSurface(plane, visited, queue, end, index - width, value)
      if (index + width < count) end = joinSurface(plane, visited, queue, end, index + width, value)
    }
    if (end < smallest) for (let at = 0; at < end; at++) storeFloat(plane, load<i32>(queue + (<usize>at << 2)), -Infinity)
  }
}

/** Writes 255 where the other eye, at x + sign * disparity, sees the pixel too, and 0 where something hides it. */
export function markSeenByBoth(own: Sized<Floats>, width: i32, height: i32, sign: f32, visibility: Bytes): void {
  for (let row = 0; row < width * height; row += width) {
    // From the side where occluders stand, a pixel is seen if it lands beyond everything so far.
    let front: f32 = -Infinity
    for (let done = 0; done < width; done++) {
      const x = sign > 0 ? done : width - 1 - done
      const there = <f32>x + sign * loadFloat(own, row + x)
      const isSeen = sign * there > front + 0.25 && there >= -0.5 && there <= <f32>width - 0.5
      store<u8>(visibility + row + x, isSeen ? 255 : 0)
      front = max(front, sign * there)
    }
  }
}

/** Luma, slightly blurred along rows, less its mean over nine pixels. Exposure hardly changes it. */
export function rowDetail(luma: Bytes, count: i32, detail: Floats): void {
  memory.fill(detail, 0, <usize>count << 2)
  for (let index = 4; index + 12 <= count; index += 8) {
    const at = luma + index
    let sum = i16x8.splat(0)
    for (let offset = -4; offset <= 4; offset++) sum = i16x8.add(sum, v128.load8x8_u(at + offset))
    const sides = i16x8.add(v128.load8x8_u(at - 1), v128.load8x8_u(at + 1))
    const blurred = i16x8.add(sides, i16x8.shl(v128.load8x8_u(at), 1))
    const scaled = i16x8.sub(i16x8.mul(blurred, i16x8.splat(9)), i16x8.shl(sum, 2))
    const target = detail + (<usize>index << 2)
    v128.store(target, f32x4.div(f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_s(scaled)), f32x4.splat(36)))
    v128.store(target, f32x4.div(f32x4.convert_i32x4_s(i32x4.extend_high_i16x8_s(scaled)), f32x4.splat(36)), 16)
  }
}

/**
 * Each pixel's own view of its disparity, by one Gauss-Newton step on the two eyes' detail. The step is shortened
 * where the squared slope is not well above `noise`, and dropped if it is over a pixel, which means a mismatch.
 */
export function voteForFractions(
  disparity: Sized<Floats>,
  own: Floats,
  other: Floats,
  width: i32,
  height: i32,
  sign: f32,
  noise: f32,
  weights: Floats,
  votes: Floats,
): void {
  for (let row = 0; row < width * height; row += width) {
    for (let x = 0; x < width; x++) {
      const value = loadFloat(disparity, row + x)
      const there = <f32>x + sign * value
      let step: f32 = 0
      if (x > 0 && x < width - 1 && there >= 0 && there < <f32>width - 1) {
        const before = loadFloat(other, row + <i32>there)
        const slopeThere = loadFloat(other, row + <i32>there + 1) - before
        const slope: f32 = 0.5 * slopeThere + 0.25 * (loadFloat(own, row + x + 1) - loadFloat(own, row + x - 1))
        const error = loadFloat(own, row + x) - before - slopeThere * (there - floor(there))
        if (abs(error) < abs(slope)) step = (sign * error * slope) / (slope * slope + noise)
      }
      storeFloat(weights, row + x, 1)
      storeFloat(votes, row + x, value + step)
    }
  }
}

/** Sums the weights and the votes of the pixels on each one's surface, within `reach` steps of `step` each way. */
export function poolOverSurface(
  disparity: Floats,
  weights: Floats,
  votes: Floats,
  count: i32,
  step: i32,
  reach: i32,
  tolerance: f32,
  pooledWeights: Floats,
  pooledVotes: Floats,
): void {
  const limit = f32x4.splat(tolerance)
  for (let index = 0; index < count; index += 4) {
    const at = <usize>index << 2
    const centre = v128.load(disparity + at)
    let weight = v128.load(weights + at)
    let vote = v128.load(votes + at)
    for (let offset = step; offset <= reach * step && offset <= min(index, count - 4 - index); offset += step) {
      const ahead = at + (offset << 2)
      const behind = at - (offset << 2)
      const apart = f32x4.pmax(
        f32x4.abs(f32x4.sub(v128.load(disparity + ahead), centre)),
        f32x4.abs(f32x4.sub(v128.load(disparity + behind), centre)),
      )
      const isNear = f32x4.le(apart, limit)
      weight = f32x4.add(weight, v128.and(f32x4.add(v128.load(weights + ahead), v128.load(weights + behind)), isNear))
      vote = f32x4.add(vote, v128.and(f32x4.add(v128.load(votes + ahead), v128.load(votes + behind)), isNear))
    }
    v128.store(pooledWeights + at, weight)
    v128.store(pooledVotes + at, vote)
  }
}

export function divideFloats(dividends: Floats, divisors: Floats, count: i32, quotients: Floats): void {
  for (let at: usize = 0; at < <usize>count << 2; at += 16)
    v128.store(quotients + at, f32x4.div(v128.load(dividends + at), v128.load(divisors + at)))
}
