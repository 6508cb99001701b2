// Depth that follows the picture: along its edges, and from frame to frame. Pictures are 8-bit RGBA.
import { colourDistances, gatherBytes, gatherWords } from './shared/lanes'
import { loadFloat, storeFloat, sumOfColours } from './shared/pixel'
import { Bytes, Floats, Ints, Sized, Table } from './shared/pointers'

const BINS = 64

/** A bin holds a sum of weights and a sum of weighted values. */
@inline
function addToBin(bins: usize, slot: i32, pair: v128): void {
  const bin = bins + (slot << 3)
  v128.store64_lane(bin, f32x4.add(v128.load64_zero(bin), pair), 0)
}

/** The extremes of each pixel's neighbours within `reach` steps of `step` along one axis. */
export function spreadExtremes(
  lows: Floats,
  highs: Floats,
  count: i32,
  step: i32,
  reach: i32,
  newLows: Floats,
  newHighs: Floats,
): void {
  for (let index = 0; index < count; index += 4) {
    const at = <usize>index << 2
    let low = v128.load(lows + at)
    let high = v128.load(highs + at)
    for (let offset = -reach * step; offset <= reach * step; offset += step) {
      if (index + offset < 0 || index + offset + 4 > count) continue
      low = f32x4.pmin(low, v128.load(lows + at + (offset << 2)))
      high = f32x4.pmax(high, v128.load(highs + at + (offset << 2)))
    }
    v128.store(newLows + at, low)
    v128.store(newHighs + at, high)
  }
}

/**
 * Near a step in `values`, replaces `fitted`, which has the size of `picture`, with the weighted median of the values
 * around whose colour in `guide` is like the pixel's. It stays if it is within `tolerance` of that median.
 * `taps` holds groups of four x, four y and four float weights; `likeness` is a weight by colour distance; `trust` one
 * by pixel.
 */
export function medianAlongEdges(
  values: Floats,
  guide: Sized<Bytes>,
  trust: Bytes,
  lows: Floats,
  highs: Floats,
  guideWidth: i32,
  guideHeight: i32,
  picture: Sized<Bytes>,
  width: i32,
  height: i32,
  taps: Ints,
  tapCount: i32,
  likeness: Floats,
  smallestStep: f32,
  tolerance: f32,
  bins: Floats,
  fitted: Floats,
): void {
  for (let y = 0; y < height; y++) {
    const guideY = ((2 * y + 1) * guideHeight) / (2 * height)
    for (let x = 0; x < width; x++) {
      const guideX = width == guideWidth ? x : ((2 * x + 1) * guideWidth) / (2 * width)
      const low = loadFloat(lows, guideY * guideWidth + guideX)
      const span = loadFloat(highs, guideY * guideWidth + guideX) - low
      if (span < smallestStep) continue
      const binsPerUnit = min(<f32>(BINS - 1) / span, 2 / tolerance)
      const lastBin = <i32>(span * binsPerUnit)
      for (let bin = 0; bin <= lastBin; bin++) store<u64>(bins + (bin << 3), 0)
      const colour = v128.load32_splat(picture + (<usize>(y * width + x) << 2))
      let totals = f32x4.splat(0)
      for (let tap = taps; tap < taps + tapCount * 12; tap += 48) {
        const tapX = i32x4.add(i32x4.splat(guideX), v128.load(tap))
        const tapY = i32x4.add(i32x4.splat(guideY), v128.load(tap, 16))
        const isInside = v128.and(i32x4.lt_u(tapX, i32x4.splat(guideWidth)), i32x4.lt_u(tapY, i32x4.splat(guideHeight)))
        const indices = v128.and(i32x4.add(i32x4.mul(tapY, i32x4.splat(guideWidth)), tapX), isInside)
        const alike = gatherWords(likeness, colourDistances(colour, gatherWords(guide, indices)))
        const trusts = f32x4.convert_i32x4_s(gatherBytes(trust, indices))
        const weights = v128.and(f32x4.mul(f32x4.mul(v128.load(tap, 32), alike), trusts), isInside)
        const found = v128.and(gatherWords(values, indices), isInside)
        const places = f32x4.mul(f32x4.sub(found, f32x4.splat(low)), f32x4.splat(binsPerUnit))
        const slots = i32x4.min_s(i32x4.max_s(i32x4.trunc_sat_f32x4_s(places), i32x4.splat(0)), i32x4.splat(lastBin))
        const weighted = f32x4.mul(weights, found)
        addToBin(bins, i32x4.extract_lane(slots, 0), v128.shuffle<f32>(weights, weighted, 0, 4, 1, 5))
        addToBin(bins, i32x4.extract_lane(slots, 1), v128.shuffle<f32>(weights, weighted, 1, 5, 1, 5))
        addToBin(bins, i32x4.extract_lane(slots, 2), v128.shuffle<f32>(weights, weighted, 2, 6, 3, 7))
        addToBin(bins, i32x4.extract_lane(slots, 3), v128.shuffle<f32>(weights, weighted, 3, 7, 3, 7))
        totals = f32x4.add(totals, weights)
      }
      const total = sumOfColours(totals) + f32x4.extract_lane(totals, 3)
      if (total == 0) continue
      let bin = bins
      for (let below = load<f32>(bin); below < total * 0.5; below += load<f32>(bin)) bin += 8
      const median = load<f32>(bin, 4) / load<f32>(bin)
      if (abs(loadFloat(fitted, y * width + x) - median) > tolerance) storeFloat(fitted, y * width + x, median)
    }
  }
}

/**
 * `planes` lists the addresses of a frame's values and of its neighbours'. Of those known at a pixel, the one nearest
 * to the others leads (their median; in a tie, the earliest), and the result is the mean of those within `tolerance` of it.
 */
export function agreeOverTime(
  planes: Table<Floats>,
  planeCount: i32,
  count: i32,
  tolerance: f32,
  agreed: Floats,
): void {
  const zero = f32x4.splat(0)
  const unknown = f32x4.splat(-Infinity)
  for (let at: usize = 0; at < <usize>count << 2; at += 16) {
    let leader = zero
    let leastSpread = f32x4.splat(Infinity)
    for (let one = 0; one < planeCount; one++) {
      const candidate = v128.load(load<usize>(planes + (one << 2)) + at)
      let spread = f32x4.splat(one ? tolerance * 0.01 : 0)
      for (let another = 0; another < planeCount; another++) {
        const value = v128.load(load<usize>(planes + (another << 2)) + at)
        spread = f32x4.add(spread, v128.and(f32x4.abs(f32x4.sub(value, candidate)), f32x4.gt(value, unknown)))
      }
      const leads = f32x4.lt(spread, leastSpread)
      leader = v128.bitselect(candidate, leader, leads)
      leastSpread = v128.bitselect(spread, leastSpread, leads)
    }
    let sum = zero
    let members = zero
    for (let one = 0; one < planeCount; one++) {
      const value = v128.load(load<usize>(planes + (one << 2)) + at)
      const agrees = f32x4.le(f32x4.abs(f32x4.sub(value, leader)), f32x4.splat(tolerance))
      sum = f32x4.add(sum, v128.and(value, agrees))
      members = f32x4.add(members, v128.and(f32x4.splat(1), agrees))
    }
    v128.store(agreed + at, f32x4.div(sum, members))
  }
}
