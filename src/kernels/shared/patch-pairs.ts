// Luo, Sun, Shen, Chen and Chuang, "Geometrically consistent stereoscopic image editing using patch-based synthesis":
// what depth and a second eye add to a field's distances and votes. Its frames are the eyes, and its patches 7x7.
import { SOURCE_PATCH, byteDifferences, sumLanes } from './features'
import { CENTRE_BITS, FRAME_SHIFT, Field, Pairs, matchAt, planeAt } from './patch-field'

const RADIUS = 3
/** In quarter pixels. A wider gap in depth costs no more. */
const WIDEST_GAP = 31

@inline
export function reliefAt(reliefs: usize, frame: i32, index: i32): i32 {
  return <i32>load<i16>(planeAt(reliefs, frame) + (<usize>index << 1))
}

@inline
export function mateOf(mates: usize, place: i32): i32 {
  return matchAt(planeAt(mates, place >> FRAME_SHIFT), place & CENTRE_BITS)
}

/** Equation 7 for a difference in relative depth of `gap` quarter pixels. */
@inline
export function depthWeight(pairs: Pairs, gap: i32): f32 {
  return <f32>load<u8>(pairs.kernel + <usize>(min(abs(gap), WIDEST_GAP) >> 1)) / 64
}

@inline
function weightedSquares(bytes: v128, weights: v128): v128 {
  const even = v128.and(bytes, i16x8.splat(255))
  const odd = i16x8.shr_u(bytes, 8)
  return i32x4.add(i32x4.dot_i16x8_s(i16x8.mul(even, weights), even), i32x4.dot_i16x8_s(i16x8.mul(odd, weights), odd))
}

/** Equation 6. */
function depthAwareDistance(field: Field, pairs: Pairs, place: i32, match: i32): i32 {
  const frame = place >> FRAME_SHIFT, centre = place & CENTRE_BITS
  const sourceFrame = match >> FRAME_SHIFT, source = match & CENTRE_BITS
  const lift = i16x8.splat(<i16>(reliefAt(pairs.reliefs, frame, centre) - reliefAt(pairs.sourceReliefs, sourceFrame, source)))
  const kernel = v128.load(pairs.kernel)
  const inside = i16x8(-1, -1, -1, -1, -1, -1, -1, 0)
  // A swizzle gives 0 for an index with its top bit set.
  const unused = i16x8(-32768, -32768, -32768, -32768, -32768, -32768, -32768, -1)
  const widthA = <usize>field.width, widthB = <usize>field.sourceWidth
  const reliefA = planeAt(pairs.reliefs, frame), reliefB = planeAt(pairs.sourceReliefs, sourceFrame)
  const labA = planeAt(field.frames, frame), labB = planeAt(field.sourceFrames, sourceFrame)
  let atA = <usize>(centre - RADIUS * (field.width + 1))
  let atB = <usize>(source - RADIUS * (field.sourceWidth + 1))
  let depths = i32x4.splat(0)
  let colours = i32x4.splat(0)
  for (let row = -RADIUS; row <= RADIUS; row++, atA += widthA, atB += widthB) {
    const signed = i16x8.sub(i16x8.sub(v128.load(reliefA + (atA << 1)), v128.load(reliefB + (atB << 1))), lift)
    const gaps = v128.and(i16x8.min_u(i16x8.abs(signed), i16x8.splat(<i16>WIDEST_GAP)), inside)
    depths = i32x4.add(depths, i32x4.dot_i16x8_s(gaps, gaps))
    const weights = i8x16.swizzle(kernel, v128.or(i16x8.shr_u(gaps, 1), unused))
    const first = byteDifferences(v128.load(labA + (atA << 2)), v128.load(labB + (atB << 2)))
    const second = byteDifferences(v128.load(labA + (atA << 2), 16), v128.load(labB + (atB << 2), 16))
    colours = i32x4.add(colours, weightedSquares(first, v128.shuffle<i16>(weights, weights, 0, 0, 1, 1, 2, 2, 3, 3)))
    colours = i32x4.add(colours, weightedSquares(second, v128.shuffle<i16>(weights, weights, 4, 4, 5, 5, 6, 6, 7, 7)))
  }
  return sumLanes(depths) + (sumLanes(colours) >> 6)
}

/** The mate of a match, if that may be copied from too. Otherwise -1. */
@inline
export function usableMateOf(field: Field, match: i32): i32 {
  const mate = mateOf(changetype<Pairs>(field.pairs).sourceMates, match)
  return mate >= 0 && load<u8>(planeAt(field.sourceRoles, mate >> FRAME_SHIFT) + <usize>(mate & CENTRE_BITS)) == SOURCE_PATCH ? mate : -1
}

/** Half of Equation 8 for a patch that both eyes see, and Equation 6 for another; or some value of at least `limit`. */
export function pairDistance(field: Field, place: i32, match: i32, limit: i32): i32 {
  const pairs = changetype<Pairs>(field.pairs)
  const mate = mateOf(pairs.mates, place)
  if (mate < 0) return depthAwareDistance(field, pairs, place, match)
  const matchMate = usableMateOf(field, match)
  if (matchMate < 0) return limit
  const first = depthAwareDistance(field, pairs, place, match)
  return first >> 1 >= limit ? limit : (first + depthAwareDistance(field, pairs, mate, matchMate)) >> 1
}
