// PatchMatch over a sparse grid of overlapping squares. The draft is 8-bit RGBA whose alpha is the amount of texture.
import { Bytes, Floats, Ints, Pixels, Sized, Uints } from './shared/pointers'
import { Patch, weightAt } from './shared/squares'

const PATCH_BYTES = 4 * Patch.Words
/** At most this many rows of a patch are compared. */
const ROWS = 8

/** Four times the mean step in luma over 4 by 4 pixels, steps across depth edges left out. `steps` is scratch. */
export function measureTexture(
  luma: Sized<Bytes>,
  disparity: Floats,
  width: i32,
  height: i32,
  tear: f32,
  steps: Bytes,
  texture: Bytes,
): void {
  const limit = f32x4.splat(tear)
  for (let index = 0; index < (height - 1) * width; index += 16) {
    const here = v128.load(luma + index)
    const right = v128.load(luma + index, 1)
    const below = v128.load(luma + index + width)
    const across = v128.or(i8x16.sub_sat_u(here, right), i8x16.sub_sat_u(right, here))
    const down = v128.or(i8x16.sub_sat_u(here, below), i8x16.sub_sat_u(below, here))
    const at = disparity + (<usize>index << 2)
    const rowBytes = <usize>width << 2
    const joined = i8x16.narrow_i16x8_s(
      i16x8.narrow_i32x4_s(isJoined(at, rowBytes, limit), isJoined(at + 16, rowBytes, limit)),
      i16x8.narrow_i32x4_s(isJoined(at + 32, rowBytes, limit), isJoined(at + 48, rowBytes, limit)),
    )
    v128.store(steps + index, v128.and(i8x16.min_u(i8x16.add_sat_u(across, down), i8x16.splat(48)), joined))
  }
  memory.fill(steps + (height - 1) * width, 0, width + 16)
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x += 8) {
      let sum = i16x8.splat(0)
      for (let row = y - 2; row < y + 2; row++) {
        const at = steps + max(min(max(row, 0), height - 1) * width + x - 2, 0)
        sum = i16x8.add(sum, i16x8.add(v128.load8x8_u(at), v128.load8x8_u(at, 1)))
        sum = i16x8.add(sum, i16x8.add(v128.load8x8_u(at, 2), v128.load8x8_u(at, 3)))
      }
      sum = i16x8.shr_u(sum, 2)
      v128.store64_lane(texture + y * width + x, i8x16.narrow_i16x8_u(sum, sum), 0)
    }
  }
}

/** False beside a hole or a depth edge, where a step in colour is not texture. */
@inline
function isJoined(at: usize, rowBytes: usize, limit: v128): v128 {
  const here = v128.load(at)
  const across = f32x4.abs(f32x4.sub(here, v128.load(at, 4)))
  return f32x4.le(f32x4.add(across, f32x4.abs(f32x4.sub(here, v128.load(at + rowBytes)))), limit)
}

/** The picture at 8 bits, with `texture` for alpha. */
export function draftOf(picture: Pixels, deep: bool, texture: Bytes, count: i32, draft: Uints): void {
  for (let index: usize = 0; index < <usize>count; index += 4) {
    const colours = deep
      ? i8x16.narrow_i16x8_u(
          i16x8.shr_u(v128.load(picture + (index << 3)), 8),
          i16x8.shr_u(v128.load(picture + (index << 3), 16), 8),
        )
      : v128.load(picture + (index << 2))
    const alphas = i32x4.shl(i32x4.extend_low_i16x8_u(v128.load8x8_u(texture + index)), 24)
    v128.store(draft + (index << 2), v128.or(v128.and(colours, i32x4.splat(0xffffff)), alphas))
  }
}

/** Whether the square holds no hole and nothing nearer than `nearest`, by the ranges of 4-pixel squares. */
@inline
function isBackground(ranges: usize, width: i32, left: i32, top: i32, side: i32, nearest: f32): bool {
  const columns = (width + 3) >> 2
  for (let y = top >> 2; y <= (top + side - 1) >> 2; y++) {
    for (let x = left >> 2; x <= (left + side - 1) >> 2; x++) {
      const at = ranges + (<usize>(y * columns + x) << 3)
      if (load<f32>(at) == -Infinity || load<f32>(at, 4) > nearest) return false
    }
  }
  return true
}

/** Gives up once past `limit`. */
@inline
function distanceTo(query: usize, candidate: usize, side: i32, rowBytes: usize, limit: i32): i32 {
  let sums = i32x4.splat(0)
  let total = 0
  for (let row = 0; row < ROWS && total < limit; row++, candidate += rowBytes) {
    for (let at = candidate, end = at + (<usize>side << 2); at < end; at += 8, query += 32) {
      const difference = i16x8.sub(v128.load(query), v128.load8x8_u(at))
      sums = i32x4.add(sums, i32x4.dot_i16x8_s(difference, i16x8.mul(difference, v128.load(query, 16))))
    }
    if (row & 1) {
      const pairs = i32x4.add(sums, v128.shuffle<i32>(sums, sums, 2, 3, 0, 1))
      total = i32x4.extract_lane(pairs, 0) + i32x4.extract_lane(pairs, 1)
    }
  }
  return total
}

/**
 * One pass of propagation and random search. `neighbours` holds four patch numbers for each patch, -1 for none.
 * `side` is a multiple of 8, `query` scratch of 128 x `side` bytes. Odd passes run backwards. The cost of continuing a
 * neighbour's match is multiplied by `coherence`.
 */
export function matchSquares(
  draft: Sized<Uints>,
  disparity: Floats,
  ranges: Floats,
  width: i32,
  height: i32,
  patches: Ints,
  neighbours: Ints,
  count: i32,
  side: i32,
  pass: i32,
  radius: i32,
  tries: i32,
  knownWeight: i32,
  textureWeight: i32,
  coherence: f32,
  query: Bytes,
): void {
  const rowStep = side / ROWS
  const rowBytes = <usize>(width * rowStep) << 2
  for (let turn = 0; turn < count; turn++) {
    const number = pass & 1 ? count - 1 - turn : turn
    const patch = patches + <usize>number * PATCH_BYTES
    const left = load<i32>(patch, 4 * Patch.Left)
    const top = load<i32>(patch, 4 * Patch.Top)
    const nearest = load<f32>(patch, 4 * Patch.Nearest)
    for (let row = 0, at = query; row < ROWS; row++) {
      for (let index = (top + row * rowStep) * width + left, end = index + side; index < end; index += 2, at += 32) {
        const first = i16x8.splat(<i16>weightAt(disparity, index, nearest, knownWeight))
        const second = i16x8.splat(<i16>weightAt(disparity, index + 1, nearest, knownWeight))
        const weights = v128.shuffle<i64>(first, second, 0, 2)
        const alphas = i16x8.mul(i16x8.min_s(weights, i16x8.splat(1)), i16x8.splat(<i16>textureWeight))
        v128.store(at, v128.load8x8_u(draft + (<usize>index << 2)))
        v128.store(at, v128.bitselect(alphas, weights, i16x8(0, 0, 0, -1, 0, 0, 0, -1)), 16)
      }
    }

    let bestX = load<i32>(patch, 4 * Patch.MatchLeft)
    let bestY = load<i32>(patch, 4 * Patch.MatchTop)
    let least = i32.MAX_VALUE
    let seed = <u32>(top * 7919 + left) * 0x9e3779b1 + <u32>(pass + side) * 0x85ebca6b
    for (let attempt = -5; attempt < tries; attempt++) {
      let x = bestX
      let y = bestY
      if (attempt >= 0) {
        // Half the draws look round the patch itself, the others ever closer round its match.
        seed = (seed ^ (seed >> 15)) * 0x2c1b3c6d + 0x297a2d39
        const isFresh = bestX < 0 || attempt < tries >> 1
        const halvings = isFresh ? attempt & 3 : ((attempt - (tries >> 1)) * 8) / tries
        const reach = isFresh ? max(radius >> halvings, 2 * side) : max((2 * side) >> halvings, 1)
        x = (isFresh ? left : bestX) + <i32>(((seed >> 16) * <u32>(2 * reach + 1)) >> 16) - reach
        y = (isFresh ? top : bestY) + <i32>((((seed * 0x9e3779b1) >> 16) * <u32>(2 * reach + 1)) >> 16) - reach
      } else if (attempt > -5) {
        const neighbour = load<i32>(neighbours + <usize>((number * 4 + attempt + 4) << 2))
        const other = patches + <usize>neighbour * PATCH_BYTES
        if (neighbour < 0 || load<i32>(other, 4 * Patch.MatchLeft) < 0) continue
        x = load<i32>(other, 4 * Patch.MatchLeft) + left - load<i32>(other, 4 * Patch.Left)
        y = load<i32>(other, 4 * Patch.MatchTop) + top - load<i32>(other, 4 * Patch.Top)
      }
      if (x < 0 || y < 0 || x + side > width || y + side > height || !isBackground(ranges, width, x, y, side, nearest)) {
        if (attempt == -5) bestX = -1
        continue
      }
      const favour: f32 = attempt > -5 && attempt < 0 ? coherence : 1
      const limit = <i32>min<f32>(<f32>least / favour, 2e9)
      const distance = <i32>(favour * <f32>distanceTo(query, draft + (<usize>(y * width + x) << 2), side, rowBytes, limit))
      if (distance >= least) continue
      least = distance
      bestX = x
      bestY = y
    }
    store<i32>(patch, bestX, 4 * Patch.MatchLeft)
    store<i32>(patch, bestY, 4 * Patch.MatchTop)
  }
}
