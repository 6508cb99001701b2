// Mu, Wang, Du and Hu, "Stereoscopic image completion and depth recovery", 2014: the search and the depth update.
// The frames of the field are the eyes, one or two.
import { SOURCE_PATCH, byteDifferences } from './shared/features'
import { CENTRE_BITS, FRAME_SHIFT, Field, distanceTo, matchAt, mix, near, planeAt } from './shared/patch-field'
import { clampIndex, loadFloat, storeFloat } from './shared/pixel'
import { Floats, Ints, Sized, Table, Uints } from './shared/pointers'

/** The nearest-neighbour fields of one or two eyes. Each table has a plane for each eye. */
@unmanaged
export class Pair {
  colours: Field
  slopes: Field
  disparities: Table<Floats>
  /** Each hole pixel's turn in the scan order; -1 for known pixels. */
  turns: Table<Ints>
  /** Each target patch's depth shift, from itself to its match. */
  shifts: Table<Floats>
  /** x in the second eye = x in the first + perDisparity * disparity + offset. */
  perDisparity: f32
  offset: f32
  gradientWeight: f32
  stereoWeight: f32
  inconsistencyWeight: f32
  toleratedInconsistency: f32
}

/** σx of Eq. 8, as a share of the patch's side. */
const PLACE_SIGMA: f32 = 0.2
/** σc of Eq. 8: a tenth of the range of Lab. */
const COLOUR_SIGMA: f32 = 25.5
/** Shifts that differ by this many pixels belong to different surfaces, and are not averaged. */
const SURFACE_STEP: f32 = 1.5
/** A pixel of depth inconsistency costs as much as this squared difference at every pixel of the patch. */
const INCONSISTENCY_COST: f32 = 8
const LARGEST_INCONSISTENCY: f32 = 12
/** Slopes are stored as signed square roots, so that their squared difference grows as the distance of Eq. 4 does. */
const SLOPE_GAIN: f32 = 64

// The search's best so far. Globals are private to a thread.
let bestMatch: i32 = -1
let bestCost: f32 = 0
let bestShift: f32 = 0

/** Close to exp(-x), without its cost or its underflow. */
@inline
function fading(x: f32): f32 {
  const root: f32 = 1 + x / 4
  return 1 / (root * root * root * root)
}

@inline
function sideOf(field: Field): f32 {
  const side = 2 * field.radius + 1
  return <f32>side
}

@inline
function slopeByte(slope: f32): u32 {
  const level: f32 = copysign<f32>(min<f32>(SLOPE_GAIN * sqrt(abs(slope)), 127), slope) + 128.5
  return <u32>level
}

/** The disparity gradient in a box whose `right` and `bottom` lie just outside it. */
export function measureSlopes(
  disparity: Sized<Floats>,
  width: i32,
  height: i32,
  left: i32,
  top: i32,
  right: i32,
  bottom: i32,
  slopes: Uints,
): void {
  for (let y = top; y < bottom; y++) {
    const above = max(y - 2, 0)
    const below = min(y + 2, height - 1)
    for (let x = left; x < right; x++) {
      const before = max(x - 2, 0)
      const after = min(x + 2, width - 1)
      const across = (loadFloat(disparity, y * width + after) - loadFloat(disparity, y * width + before)) / <f32>(after - before)
      const down = (loadFloat(disparity, below * width + x) - loadFloat(disparity, above * width + x)) / <f32>(below - above)
      store<u32>(slopes + (<usize>(y * width + x) << 2), slopeByte(across) | (slopeByte(down) << 8))
    }
  }
}

/** Eq. 3, or some value of at least `limit`. */
function patchDistance(pair: Pair, eye: i32, centre: i32, match: i32, limit: f32): f32 {
  const weight = pair.gradientWeight
  const colour: f32 = (1 - weight) * <f32>distanceTo(pair.colours, eye, centre, match, <i32>min<f32>(limit / (1 - weight) + 1, 2e9))
  return colour >= limit || weight == 0 ? colour : colour + weight * <f32>distanceTo(pair.slopes, eye, centre, match, i32.MAX_VALUE)
}

@inline
function colourGap(a: usize, b: usize): f32 {
  const gaps = i16x8.extend_low_i8x16_u(byteDifferences(v128.load32_zero(a), v128.load32_zero(b)))
  const squares = i32x4.dot_i16x8_s(gaps, gaps)
  return <f32>(i32x4.extract_lane(squares, 0) + i32x4.extract_lane(squares, 1))
}

/** Eq. 7 and 8, on a grid of 5 by 5 of the patch's pixels. The second round keeps to the heaviest pixel's surface. */
function depthShift(pair: Pair, eye: i32, centre: i32, match: i32): f32 {
  const field = pair.colours
  const source = match & CENTRE_BITS
  const sourceEye = match >> FRAME_SHIFT
  const here = planeAt(pair.disparities, eye)
  const there = planeAt(pair.disparities, sourceEye)
  const turns = planeAt(pair.turns, eye)
  const turn = max(matchAt(turns, centre), 0)
  const pixels = planeAt(field.frames, eye)
  const colour = planeAt(field.frames, sourceEye) + (<usize>source << 2)
  const step = max(field.radius >> 1, 1)
  const reach = min(2 * step, field.radius)
  const sigma = PLACE_SIGMA * sideOf(field)
  let likeliest = loadFloat(there, source) - loadFloat(here, centre)
  let heaviest: f32 = 0
  let sum: f32 = 0
  let total: f32 = 0
  for (let round = 0; round < 2; round++) {
    for (let y = -reach; y <= reach; y += step) {
      for (let x = -reach; x <= reach; x += step) {
        const offset = y * field.width + x
        if (matchAt(turns, centre + offset) >= turn) continue
        const shift = loadFloat(there, source + offset) - loadFloat(here, centre + offset)
        const away = x * x + y * y
        const unlike = colourGap(pixels + (<usize>(centre + offset) << 2), colour) / (2 * COLOUR_SIGMA * COLOUR_SIGMA)
        let weight = fading(unlike + <f32>away / (2 * sigma * sigma))
        if (round == 1) {
          weight *= fading(((shift - likeliest) * (shift - likeliest)) / (SURFACE_STEP * SURFACE_STEP))
          sum += weight * shift
          total += weight
        } else if (weight > heaviest) {
          heaviest = weight
          likeliest = shift
        }
      }
    }
  }
  return total > 0 ? sum / total : likeliest
}

/** M(t): how many columns to the right the other eye shows a surface of this eye. */
@inline
function parallax(pair: Pair, eye: i32, disparity: f32): i32 {
  const move = <i32>nearest(pair.perDisparity * disparity + pair.offset)
  return eye == 0 ? move : -move
}

/** The centre of the patch that the other eye has for this one, or -1 if it is not wholly in the picture. */
@inline
function counterpart(pair: Pair, eye: i32, centre: i32, disparity: f32): i32 {
  const field = pair.colours
  const move = parallax(pair, eye, disparity)
  const column = (centre % field.width) + move
  return field.frameCount == 2 && column >= field.radius && column < field.width - field.radius ? centre + move : -1
}

/** Keeps the source patch at `source` in `sourceEye` if Eq. 5 makes it the best so far. */
function consider(pair: Pair, eye: i32, centre: i32, source: i32, sourceEye: i32): void {
  const field = pair.colours
  const match = source | (sourceEye << FRAME_SHIFT)
  if (match == bestMatch || load<u8>(planeAt(field.roles, sourceEye) + <usize>source) != SOURCE_PATCH) return
  const share: f32 = 1 - pair.inconsistencyWeight
  const limit: f32 = bestCost / (share * (1 - pair.stereoWeight))
  let cost = patchDistance(pair, eye, centre, match, limit)
  if (cost >= limit) return
  const shift = depthShift(pair, eye, centre, match)
  const disparity = loadFloat(planeAt(pair.disparities, sourceEye), source) - shift
  const other = counterpart(pair, eye, centre, disparity)
  let inconsistency: f32 = 0
  if (other >= 0) {
    const nearer = disparity - loadFloat(planeAt(pair.disparities, 1 - eye), other)
    inconsistency = min(abs(nearer), LARGEST_INCONSISTENCY)
    if (inconsistency < pair.toleratedInconsistency) inconsistency = 0
    const weight = pair.stereoWeight * fading(inconsistency)
    if (weight > 0.01) cost += weight * (patchDistance(pair, 1 - eye, other, match, Infinity) - cost)
    // To be hidden in the other eye is no fault; charging for it would pull the surface up to what hides it.
    if (nearer < 0) inconsistency = 0
  }
  const side = sideOf(field)
  cost = share * cost + pair.inconsistencyWeight * INCONSISTENCY_COST * side * side * inconsistency
  if (cost >= bestCost) return
  bestMatch = match
  bestCost = cost
  bestShift = shift
}

@inline
function propagate(pair: Pair, eye: i32, centre: i32, match: i32, step: i32): void {
  if (match >= 0) consider(pair, eye, centre, (match & CENTRE_BITS) + step, match >> FRAME_SHIFT)
}

@inline
function explore(pair: Pair, eye: i32, centre: i32, around: i32, sourceEye: i32, spread: i32, bits: u32): void {
  const field = pair.colours
  const column = near(around % field.width, spread, field.width - 1, bits)
  const row = near(around / field.width, spread, field.height - 1, bits >> 12)
  consider(pair, eye, centre, row * field.width + column, sourceEye)
}

/**
 * One pass over the target patches of both eyes, listed as places in `order`. Each tries its own match, its
 * neighbours', its counterpart's and random ones; a hole pixel then takes the disparity of Eq. 9.
 */
export function stereoSweep(pair: Pair, order: Ints, count: i32, searchRadius: i32, salt: u32, fallback: i32): void {
  const field = pair.colours
  const width = field.width
  const farthest = max(width, field.height)
  for (let at = 0; at < count; at++) {
    const place = matchAt(order, at)
    const eye = place >> FRAME_SHIFT
    const centre = place & CENTRE_BITS
    const matches = planeAt(field.matches, eye)
    const disparities = planeAt(pair.disparities, eye)
    bestMatch = -1
    bestCost = Infinity
    propagate(pair, eye, centre, matchAt(matches, centre), 0)
    propagate(pair, eye, centre, matchAt(matches, centre - 1), 1)
    propagate(pair, eye, centre, matchAt(matches, centre + 1), -1)
    propagate(pair, eye, centre, matchAt(matches, centre - width), width)
    propagate(pair, eye, centre, matchAt(matches, centre + width), -width)
    const other = counterpart(pair, eye, centre, loadFloat(disparities, centre))
    if (other >= 0) {
      consider(pair, eye, centre, other, 1 - eye)
      propagate(pair, eye, centre, matchAt(planeAt(field.matches, 1 - eye), other), 0)
    }
    let bits = mix(<u32>place * 0x9e3779b1 + mix(salt))
    for (let spread = 2 * field.radius + 2; spread < 8 * farthest; spread += spread >> 2) {
      explore(pair, eye, centre, centre, eye, spread << (bits & 1), (bits = mix(bits + 1)))
      if (bestMatch >= 0) break
    }
    if (bestMatch < 0) propagate(pair, eye, centre, fallback, 0)
    for (let spread = min(searchRadius, farthest); spread > 0; spread >>= 1)
      explore(pair, eye, centre, bestMatch & CENTRE_BITS, bestMatch >> FRAME_SHIFT, spread, (bits = mix(bits + 1)))

    store<i32>(matches + (<usize>centre << 2), bestMatch)
    storeFloat(planeAt(field.distances, eye), centre, bestCost)
    storeFloat(planeAt(pair.shifts, eye), centre, bestShift)
    if (matchAt(planeAt(pair.turns, eye), centre) >= 0)
      storeFloat(disparities, centre, loadFloat(planeAt(pair.disparities, bestMatch >> FRAME_SHIFT), bestMatch & CENTRE_BITS) - bestShift)
  }
}

/**
 * Gives each listed pixel of an eye the mean of the shifted disparities that the patches over it propose, as far as
 * those lie on the surface that it has. Every second patch votes. `weights` is the eye's plane.
 */
export function voteDisparity(pair: Pair, eye: i32, pixels: Ints, count: i32, weights: Floats): void {
  const field = pair.colours
  const width = field.width
  const matches = planeAt(field.matches, eye)
  const shifts = planeAt(pair.shifts, eye)
  const disparities = planeAt(pair.disparities, eye)
  for (let pixel = 0; pixel < count; pixel++) {
    const index = matchAt(pixels, pixel)
    const y = index / width
    const x = index - y * width
    const own = loadFloat(disparities, index)
    let sum: f32 = 0
    let total: f32 = 0
    for (let down = -field.radius; down <= field.radius; down += 2) {
      for (let across = -field.radius; across <= field.radius; across += 2) {
        const voter = clampIndex(y + down, field.height - 1) * width + clampIndex(x + across, width - 1)
        const match = matchAt(matches, voter)
        if (match < 0) continue
        const source = (match & CENTRE_BITS) + index - voter
        const proposed = loadFloat(planeAt(pair.disparities, match >> FRAME_SHIFT), source) - loadFloat(shifts, voter)
        const gap = (proposed - own) / SURFACE_STEP
        const weight = loadFloat(weights, voter) / (1 + gap * gap)
        sum += weight * proposed
        total += weight
      }
    }
    if (total > 0) storeFloat(disparities, index, sum / total)
  }
}
