// Luo, Sun, Shen, Chen and Chuang, "Geometrically consistent stereoscopic image editing using patch-based synthesis":
// the search over patch pairs, and the votes. Patches are 7x7 and stand on every second pixel of every second row.
import { cubicWeights, sampleRow } from './shared/cubic'
import { byteDifferences, sumLanes } from './shared/features'
import { matchAt, mix, near } from './shared/patch-field'
import { loadFloat, loadPixel, storeFloat, storePixel } from './shared/pixel'

const RADIUS = 3
const OFFERS = 1
const ASKS = 2
/** In quarter pixels. A wider gap in depth costs no more. */
const WIDEST_GAP = 32

/** Written by `describeEye` in core/stereosyn/optimiser/level.ts. */
@unmanaged
class Eye {
  width: i32
  height: i32
  lab: usize
  /** 16 bits, in quarter pixels. */
  relief: usize
  /** The same point's pixel in the other eye, or -1. */
  mates: usize
  /** How far right of that pixel the point lies. */
  fractions: usize
  roles: usize
  picture: usize
  other: Eye
}

@inline
function reliefAt(eye: Eye, index: i32): i32 {
  return <i32>load<i16>(eye.relief + (<usize>index << 1))
}

@inline
function weightedSquares(bytes: v128, weights: v128): v128 {
  const even = v128.and(bytes, i16x8.splat(255))
  const odd = i16x8.shr_u(bytes, 8)
  return i32x4.add(i32x4.dot_i16x8_s(i16x8.mul(even, weights), even), i32x4.dot_i16x8_s(i16x8.mul(odd, weights), odd))
}

/** Equation 6. `kernel` holds Equation 7 in 64ths, for each half pixel of difference in relative depth. */
function patchDistance(a: Eye, centreA: i32, b: Eye, centreB: i32, kernel: v128): i32 {
  const lift = i16x8.splat(<i16>(reliefAt(a, centreA) - reliefAt(b, centreB)))
  const inside = i16x8(-1, -1, -1, -1, -1, -1, -1, 0)
  // A swizzle gives 0 for an index with its top bit set.
  const unused = i16x8(-32768, -32768, -32768, -32768, -32768, -32768, -32768, -1)
  const widthA = <usize>a.width
  const widthB = <usize>b.width
  const reliefA = a.relief, reliefB = b.relief, labA = a.lab, labB = b.lab
  let atA = <usize>(centreA - RADIUS * (a.width + 1))
  let atB = <usize>(centreB - RADIUS * (b.width + 1))
  let depths = i32x4.splat(0)
  let colours = i32x4.splat(0)
  for (let row = -RADIUS; row <= RADIUS; row++, atA += widthA, atB += widthB) {
    const signed = i16x8.sub(i16x8.sub(v128.load(reliefA + (atA << 1)), v128.load(reliefB + (atB << 1))), lift)
    const gaps = v128.and(i16x8.min_u(i16x8.abs(signed), i16x8.splat(<i16>(WIDEST_GAP - 1))), inside)
    depths = i32x4.add(depths, i32x4.dot_i16x8_s(gaps, gaps))
    const weights = i8x16.swizzle(kernel, v128.or(i16x8.shr_u(gaps, 1), unused))
    const first = byteDifferences(v128.load(labA + (atA << 2)), v128.load(labB + (atB << 2)))
    const second = byteDifferences(v128.load(labA + (atA << 2), 16), v128.load(labB + (atB << 2), 16))
    colours = i32x4.add(colours, weightedSquares(first, v128.shuffle<i16>(weights, weights, 0, 0, 1, 1, 2, 2, 3, 3)))
    colours = i32x4.add(colours, weightedSquares(second, v128.shuffle<i16>(weights, weights, 4, 4, 5, 5, 6, 6, 7, 7)))
  }
  return sumLanes(depths) + (sumLanes(colours) >> 6)
}

/** The better of `best` and `match`, each as its distance above its centre. With a `mate` it is Equation 8. */
function betterPair(own: Eye, centre: i32, mate: i32, to: Eye, match: i32, best: i64, kernel: v128): i64 {
  if (match == <i32>best || <u32>match >= <u32>(to.width * to.height)) return best
  if (!(load<u8>(to.roles + <usize>match) & OFFERS)) return best
  const matchMate = mate < 0 ? 0 : matchAt(to.mates, match)
  if (mate >= 0 && (matchMate < 0 || !(load<u8>(to.other.roles + <usize>matchMate) & OFFERS))) return best
  const limit = <i32>(best >> 32)
  let distance = patchDistance(own, centre, to, match, kernel)
  if (mate >= 0 && distance < limit) distance += patchDistance(own.other, mate, to.other, matchMate, kernel)
  return distance < limit ? (<i64>distance << 32) | <i64>match : best
}

@inline
function cellCount(pixels: i32): i32 {
  return ((pixels - 2 * RADIUS) >> 1) + 1
}

@inline
function cellCentre(cell: i32, pixels: i32): i32 {
  return min(RADIUS + 2 * cell, pixels - 1 - RADIUS)
}

/** One PatchMatch pass over the patches of `ownAt` that ask, forward if `step` is 1 and backward if -1. */
export function pairSynthesisSweep(
  ownAt: usize,
  toAt: usize,
  matches: usize,
  distances: usize,
  kernelAt: usize,
  step: i32,
  searchRadius: i32,
  salt: u32,
): void {
  const own = changetype<Eye>(ownAt)
  const to = changetype<Eye>(toAt)
  const kernel = v128.load(kernelAt)
  const columns = cellCount(own.width)
  const rows = cellCount(own.height)
  const farthest = max(to.width, to.height)
  for (let row = step > 0 ? 0 : rows - 1; row >= 0 && row < rows; row += step) {
    const y = cellCentre(row, own.height)
    for (let column = step > 0 ? 0 : columns - 1; column >= 0 && column < columns; column += step) {
      const x = cellCentre(column, own.width)
      const centre = y * own.width + x
      if (!(load<u8>(own.roles + <usize>centre) & ASKS)) continue
      const cell = row * columns + column
      const mate = matchAt(own.mates, centre)
      let best = betterPair(own, centre, mate, to, matchAt(matches, cell), (<i64>i32.MAX_VALUE << 32) | 0xffffffff, kernel)
      const beside = <u32>(column - step) < <u32>columns ? matchAt(matches, cell - step) : -1
      if (beside >= 0) best = betterPair(own, centre, mate, to, beside + x - cellCentre(column - step, own.width), best, kernel)
      const over = <u32>(row - step) < <u32>rows ? matchAt(matches, cell - step * columns) : -1
      if (over >= 0) best = betterPair(own, centre, mate, to, over + (y - cellCentre(row - step, own.height)) * to.width, best, kernel)

      let bits = mix(<u32>centre * 0x9e3779b1 + mix(salt))
      // A patch without a match looks in its own place first, then ever farther from it.
      for (let spread = 0; <i32>best < 0 && spread < 64 * farthest; spread += 1 + (spread >> 2)) {
        bits = mix(bits + 1)
        const homeX = near((x * to.width) / own.width, spread, to.width - 1, bits)
        const homeY = near((y * to.height) / own.height, spread, to.height - 1, bits >> 12)
        best = betterPair(own, centre, mate, to, homeY * to.width + homeX, best, kernel)
      }
      for (let spread = min(searchRadius, farthest); spread > 0 && <i32>best >= 0; spread >>= 1) {
        bits = mix(bits + 1)
        const bestY = <i32>best / to.width
        const drawn = near(bestY, spread, to.height - 1, bits >> 12) * to.width + near(<i32>best - bestY * to.width, spread, to.width - 1, bits)
        best = betterPair(own, centre, mate, to, drawn, best, kernel)
      }
      store<i32>(matches + (<usize>cell << 2), <i32>best)
      storeFloat(distances, cell, <f32>(best >> 32) * (mate < 0 ? <f32>1 : <f32>0.5))
    }
  }
}

/** What the votes on one eye add up to. Written by `Tally` in core/stereosyn/optimiser/tally.ts. */
@unmanaged
class Tally {
  /** Weighted red, green and blue, and the weight. */
  sums: usize
  /** If not null, the weight of each pixel's heaviest vote, and the source pixel of that vote. */
  heaviest: usize
  winners: usize
}

function castPatch(
  target: Eye,
  centre: i32,
  source: Eye,
  match: i32,
  shift: f32,
  weight: f32,
  tally: Tally,
  kernel: usize,
  window: usize,
  deep: bool,
): void {
  const lift = reliefAt(target, centre) - reliefAt(source, match)
  const isWhole = abs(shift) < 0.05
  const taps = cubicWeights(shift - floor(shift))
  const matchX = match % source.width
  const firstTap = matchX + <i32>floor(shift)
  for (let down = -RADIUS; down <= RADIUS; down++) {
    const row = match - matchX + down * source.width
    for (let across = -RADIUS; across <= RADIUS; across++, window += 4) {
      const index = centre + down * target.width + across
      const from = row + matchX + across
      const gap = min(abs(reliefAt(target, index) - reliefAt(source, from) - lift), WIDEST_GAP - 1)
      const share = weight * load<f32>(window) * <f32>load<u8>(kernel + <usize>(gap >> 1))
      const colour = isWhole ? loadPixel(source.picture, from, deep) : sampleRow(source.picture, deep, row, source.width, firstTap + across, taps)
      const at = tally.sums + (<usize>index << 4)
      v128.store(at, f32x4.add(v128.load(at), f32x4.mul(f32x4.replace_lane(colour, 3, 1), f32x4.splat(share))))
      if (tally.heaviest && share > loadFloat(tally.heaviest, index)) {
        storeFloat(tally.heaviest, index, share)
        store<i32>(tally.winners + (<usize>index << 2), from)
      }
    }
  }
}

/**
 * Adds the votes of a field from `ownAt` to `toAt`: coherence votes if the first is the target, and completeness votes
 * if it is the source. A pair votes in both eyes. A match at distance d counts `weight` / (1 + d * `strictness`)².
 */
export function pairSynthesisVote(
  ownAt: usize,
  toAt: usize,
  matches: usize,
  distances: usize,
  isOwnTarget: bool,
  weight: f32,
  strictness: f32,
  tallyAt: usize,
  otherTallyAt: usize,
  kernel: usize,
  window: usize,
  deep: bool,
): void {
  const own = changetype<Eye>(ownAt)
  const target = changetype<Eye>(isOwnTarget ? ownAt : toAt)
  const source = changetype<Eye>(isOwnTarget ? toAt : ownAt)
  const columns = cellCount(own.width)
  for (let row = 0, cell = 0; row < cellCount(own.height); row++) {
    for (let column = 0; column < columns; column++, cell++) {
      const found = matchAt(matches, cell)
      if (found < 0) continue
      const asking = cellCentre(row, own.height) * own.width + cellCentre(column, own.width)
      const centre = isOwnTarget ? asking : found
      const match = isOwnTarget ? found : asking
      const doubt: f32 = <f32>1 + loadFloat(distances, cell) * strictness
      const share = weight / (doubt * doubt)
      castPatch(target, centre, source, match, 0, share, changetype<Tally>(tallyAt), kernel, window, deep)
      const mate = matchAt(target.mates, centre)
      const matchMate = matchAt(source.mates, match)
      if (matchAt(own.mates, asking) < 0 || mate < 0 || matchMate < 0) continue
      const shift = loadFloat(source.fractions, match) - loadFloat(target.fractions, centre)
      castPatch(target.other, mate, source.other, matchMate, shift, share, changetype<Tally>(otherTallyAt), kernel, window, deep)
    }
  }
}

/** Equation 12: each free pixel that has votes becomes their mean, drawn by `pull` towards `guide`. */
export function pairSynthesisResolve(sums: usize, free: usize, count: i32, guide: usize, pull: f32, picture: usize, deep: bool): void {
  for (let index = 0; index < count; index++) {
    const sum = v128.load(sums + (<usize>index << 4))
    const total = f32x4.extract_lane(sum, 3)
    if (!load<u8>(free + <usize>index) || total <= 0) continue
    const mean = f32x4.div(sum, f32x4.splat(total))
    const drawn = f32x4.add(mean, f32x4.mul(f32x4.sub(loadPixel(guide, index, deep), mean), f32x4.splat(pull)))
    storePixel(picture, index, f32x4.replace_lane(drawn, 3, deep ? 65535 : 255), deep)
  }
}
