// Steps in disparity along rows. core/depth/sharpen-ramps.ts and snap-edges.ts say what is done to them, and why.
// A list of edges is three arrays: each one's left pixel (i32), its jump (f64), and whether it was a ramp (u8).
import { loadFloat, loadPixel, storeFloat, sumOfColours } from './shared/pixel'
import { Bytes, Doubles, Floats, Ints, Pixels, Sized } from './shared/pointers'

const SMALLEST_JUMP = 1.5
/** A ramp ends where its steps fall below this share of its steepest. */
const TAIL = 0.1

/** Smaller jumps open holes too narrow to matter. */
const SMALLEST_SNAPPED = 3.0
/** How far apart, along a row, edges in neighbouring rows may be and still lie on one outline. */
const OUTLINE_SLANT = 4
/** How much of its evidence an edge hands to the next one along the outline. */
const MEMORY = 0.9
/** The share of the evidence for a move that is discounted. Shrinking an object risks a ghost; a sharp edge is usually right. */
const DOUBT_SOFT_SHRINKING = 0.15
const DOUBT_SHARP_GROWING = 0.35
const FAR_DOUBT = 0.1
/** What a move must gain besides, which keeps short outlines, with little evidence, in place. */
const LEAST_GAIN = 6.0
/** Where no place stands out from the mean by this factor, the outline is not within reach. */
const DECISIVE = 1.3

@inline
function valueAt(plane: usize, index: i32): f64 {
  return <f64>loadFloat(plane, index)
}

@inline
function placeOf(places: usize, edge: i32): i32 {
  return load<i32>(places + (<usize>edge << 2))
}

@inline
function jumpOf(jumps: usize, edge: i32): f64 {
  return load<f64>(jumps + (<usize>edge << 3))
}

@inline
function storeEdge(places: usize, jumps: usize, softs: usize, edge: i32, index: i32, jump: f64, soft: i32): void {
  store<i32>(places + (<usize>edge << 2), index)
  store<f64>(jumps + (<usize>edge << 3), jump)
  store<u8>(softs + edge, <u8>soft)
}

/** The step after pixel `at`, in the direction `sign`; 0 outside the row from `first` to `last`. */
@inline
function rise(disparity: usize, at: i32, first: i32, last: i32, sign: f64): f64 {
  return at < first || at >= last ? 0 : sign * (valueAt(disparity, at + 1) - valueAt(disparity, at))
}

/**
 * `places` comes with `count` steps above `steep`, in scan order, and leaves with the edges. Returns how many.
 * A ramp no steeper than `surelySteep` stays unless it rises by `leastGentleJump`, and so does one with `sharpShare` in one step.
 */
export function sharpenSteps(
  disparity: Sized<Floats>,
  width: i32,
  steep: f64,
  surelySteep: f64,
  leastGentleJump: f64,
  sharpShare: f64,
  longestRamp: i32,
  count: i32,
  places: Ints,
  jumps: Doubles,
  softs: Bytes,
): i32 {
  let edges = 0
  for (let step = 0, first = 0; step < count; step++) {
    const index = placeOf(places, step)
    while (index >= first + width) first += width
    const last = first + width - 1
    const sign = copysign<f64>(1, valueAt(disparity, index + 1) - valueAt(disparity, index))
    const steepest = rise(disparity, index, first, last, sign)
    if (steepest <= steep || rise(disparity, index - 1, first, last, sign) >= steepest) continue
    if (rise(disparity, index + 1, first, last, sign) > steepest) continue

    let start = index, end = index + 1
    for (let inner = steepest; end - start <= longestRamp; start--) {
      const outer = rise(disparity, start - 1, first, last, sign)
      if (!(outer > TAIL * steepest && outer <= inner * 1.25)) break
      inner = outer
    }
    for (let inner = steepest; end - start <= longestRamp; end++) {
      const outer = rise(disparity, end, first, last, sign)
      if (!(outer > TAIL * steepest && outer <= inner * 1.25)) break
      inner = outer
    }
    const low = valueAt(disparity, start), high = valueAt(disparity, end)
    if (steepest <= surelySteep && abs(high - low) < leastGentleJump) continue
    if (steepest < sharpShare * abs(high - low) && end - start <= longestRamp && abs(high - low) >= SMALLEST_JUMP) {
      let crossing = start
      for (let at = start + 1; at < end; at++) {
        const isLow = abs(valueAt(disparity, at) - low) <= abs(valueAt(disparity, at) - high)
        storeFloat(disparity, at, <f32>(isLow ? low : high))
        if (isLow) crossing = at
      }
      storeEdge(places, jumps, softs, edges++, crossing, high - low, 1)
    } else if (steepest >= SMALLEST_JUMP) {
      storeEdge(places, jumps, softs, edges++, index, sign * steepest, 0)
    }
  }
  return edges
}

/** Keeps the edges that are worth moving and lie `margin` from the sides. Returns how many. */
export function keepSnappable(width: i32, margin: i32, count: i32, places: Ints, jumps: Doubles, softs: Bytes): i32 {
  let kept = 0
  for (let edge = 0; edge < count; edge++) {
    const index = placeOf(places, edge), jump = jumpOf(jumps, edge)
    if (abs(jump) >= SMALLEST_SNAPPED && index % width >= margin && index % width < width - margin - 1)
      storeEdge(places, jumps, softs, kept++, index, jump, load<u8>(softs + edge))
  }
  return kept
}

/**
 * How much the colour changes across each of `count` gaps between pixels, the first being the one after pixel `index`,
 * as floats in 8-bit levels. Each compares the pixels `spread` and `2 * spread - 1` away on either side.
 */
export function colourSteps(picture: Pixels, deep: bool, index: i32, count: i32, spread: i32, steps: Floats): void {
  const scale: f32 = deep ? 1.0 / 257.0 : 1.0
  for (let gap = 0; gap < count; gap++, index++) {
    const inner = f32x4.sub(loadPixel(picture, index + spread, deep), loadPixel(picture, index + 1 - spread, deep))
    const outer = f32x4.sub(
      loadPixel(picture, index + 2 * spread, deep),
      loadPixel(picture, index + 1 - 2 * spread, deep),
    )
    const step = f32x4.abs(f32x4.add(inner, f32x4.mul(outer, f32x4.splat(0.5))))
    storeFloat(steps, gap, sqrt(sumOfColours(step) * scale))
  }
}

/** Each edge's evidence plus a fading share of that of the edges before it on its outline, going down (1) or up (-1). */
function sumAlongOutlines(
  places: usize, jumps: usize, count: i32, width: i32, direction: i32, choices: i32, own: usize, sums: usize,
): void {
  memory.copy(sums, own, <usize>(count * choices) << 2)
  let behind = direction > 0 ? 0 : count - 1
  for (let edge = behind; edge >= 0 && edge < count; edge += direction) {
    const wanted = placeOf(places, edge) - direction * width
    while ((wanted - placeOf(places, behind)) * direction > OUTLINE_SLANT) behind += direction
    for (let other = behind; other != edge && abs(placeOf(places, other) - wanted) <= OUTLINE_SLANT; other += direction) {
      if (jumpOf(jumps, other) * jumpOf(jumps, edge) < 0) continue
      for (let at = edge * choices, from = other * choices; at < (edge + 1) * choices; at++, from++)
        storeFloat(sums, at, <f32>(valueAt(sums, at) + MEMORY * valueAt(sums, from)))
      break
    }
  }
}

/** Moves each edge by up to `reach`. `evidence` is scratch for three floats for each place that each edge may take. */
export function snapToOutlines(
  disparity: Sized<Floats>,
  picture: Pixels,
  deep: bool,
  width: i32,
  reach: i32,
  spread: i32,
  count: i32,
  places: Ints,
  jumps: Doubles,
  softs: Bytes,
  evidence: Floats,
): void {
  const choices = 2 * reach + 1
  const fromAbove = evidence + (<usize>(count * choices) << 2)
  const fromBelow = fromAbove + (<usize>(count * choices) << 2)
  for (let edge = 0; edge < count; edge++)
    colourSteps(picture, deep, placeOf(places, edge) - reach, choices, spread, evidence + (<usize>(edge * choices) << 2))
  sumAlongOutlines(places, jumps, count, width, 1, choices, evidence, fromAbove)
  sumAlongOutlines(places, jumps, count, width, -1, choices, evidence, fromBelow)

  for (let edge = 0; edge < count; edge++) {
    const jump = jumpOf(jumps, edge)
    const wasSoft = load<u8>(softs + edge) != 0
    const growing = wasSoft ? 0 : DOUBT_SHARP_GROWING, shrinking = wasSoft ? DOUBT_SOFT_SHRINKING : 1
    let shift = 0, strongest = -Infinity, sum = 0.0
    for (let choice = -reach, at = edge * choices; choice <= reach; choice++, at++) {
      let score = valueAt(fromAbove, at) + valueAt(fromBelow, at) - valueAt(evidence, at)
      sum += score
      if (choice != 0) {
        const far = <f64>choice / <f64>reach
        score = score * (1 - ((choice < 0) == (jump > 0) ? growing : shrinking) - FAR_DOUBT * (far * far)) - LEAST_GAIN
      }
      if (score > strongest) {
        shift = choice
        strongest = score
      }
    }
    if (strongest < (DECISIVE * sum) / <f64>choices) continue
    // The side that grows takes over pixels only as far as the other side's surface goes.
    const step = shift > 0 ? 1 : -1
    const from = placeOf(places, edge) + (shift > 0 ? 0 : 1)
    const losing = valueAt(disparity, from + step)
    for (let at = from + step; at != from + shift + step; at += step) {
      if (abs(valueAt(disparity, at + step) - losing) > abs(jump) / 2) break
      storeFloat(disparity, at, loadFloat(disparity, from))
    }
  }
}
