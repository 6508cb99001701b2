// Square patches of tagged Lab pixels, through one or more frames. `frames` lists the address of each frame.
// A pixel is usable if its tag is at least `lowestTag`. A query patch is packed, rows padded to `vectors` vectors,
// with a mask of all ones on the pixels that count.
import { byteDifferences, sumLanes } from './shared/features'
import { Floats, Table, Uints } from './shared/pointers'

@inline
function usable(pixels: v128, lowestTag: i32): v128 {
  return i32x4.gt_s(i32x4.shr_u(pixels, 24), i32x4.splat(lowestTag - 1))
}

/** The squared Lab distance of four pairs of pixels, where `mask` is set. */
@inline
function squaredDistances(a: v128, b: v128, mask: v128): v128 {
  const difference = v128.and(byteDifferences(a, b), mask)
  const even = v128.and(difference, i32x4.splat(0x00ff00ff))
  const odd = v128.and(i16x8.shr_u(difference, 8), i32x4.splat(0xff))
  return i32x4.add(i32x4.dot_i16x8_s(even, even), i32x4.dot_i16x8_s(odd, odd))
}

/** Whether the patch whose first pixel has index `corner` is usable, with all of `tagBits`, wherever `mask` is set. */
export function patchCovers(
  frame: Uints,
  corner: i32,
  width: i32,
  side: i32,
  mask: Uints,
  lowestTag: i32,
  tagBits: i32,
): bool {
  const vectors = (side + 3) >> 2
  const bits = i32x4.splat(tagBits << 24)
  for (let row = 0, at = frame + (<usize>corner << 2); row < side; row++, at += <usize>width << 2) {
    let missing = i32x4.splat(0)
    for (let vector = 0; vector < vectors; vector++, mask += 16) {
      const pixels = v128.load(at + (vector << 4))
      const good = v128.and(usable(pixels, lowestTag), i32x4.eq(v128.and(pixels, bits), bits))
      missing = v128.or(missing, v128.andnot(v128.load(mask), good))
    }
    if (v128.any_true(missing)) return false
  }
  return true
}

/**
 * The mean squared Lab distance between the query and the patch whose first pixel has index `corner`, over the pixels
 * usable in both; Infinity as soon as it must exceed `limit`. In the middle frame an unusable pixel costs `penalty`.
 */
export function patchDistance(
  query: Uints,
  mask: Uints,
  queryPixels: i32,
  frames: Table<Uints>,
  frameCount: i32,
  width: i32,
  side: i32,
  corner: i32,
  lowestTag: i32,
  penalty: i32,
  limit: f64,
): f64 {
  const vectors = (side + 3) >> 2
  const budget = limit * <f64>queryPixels
  let total: f64 = 0
  let counts = i32x4.splat(0)
  for (let step = 0; step < frameCount; step++) {
    const frame = (step + (frameCount >> 1)) % frameCount
    let at = <usize>load<u32>(frames + (frame << 2)) + (<usize>corner << 2)
    let packed = <usize>((frame * side * vectors) << 4)
    let sums = i32x4.splat(0)
    for (let row = 0; row < side; row++, at += <usize>width << 2) {
      for (let vector = 0; vector < vectors; vector++, packed += 16) {
        const pixels = v128.load(at + (vector << 4))
        const wanted = v128.load(mask + packed)
        const both = v128.and(wanted, usable(pixels, lowestTag))
        sums = i32x4.add(sums, squaredDistances(v128.load(query + packed), pixels, both))
        if (step == 0) sums = i32x4.add(sums, v128.and(v128.andnot(wanted, both), i32x4.splat(penalty)))
        counts = i32x4.sub(counts, step == 0 ? wanted : both)
      }
    }
    total += <f64>sumLanes(sums)
    if (total > budget) return Infinity
  }
  return total / <f64>max(sumLanes(counts), 1)
}

/** The summed Lab distance between two patches of one shape, or -1 if either has a hole (tag 0) in that shape. */
export function patchStep(
  frameA: Uints,
  cornerA: i32,
  frameB: Uints,
  cornerB: i32,
  width: i32,
  side: i32,
  mask: Uints,
): f32 {
  const first = frameA + (<usize>cornerA << 2), second = frameB + (<usize>cornerB << 2)
  const vectors = (side + 3) >> 2
  let sums = f32x4.splat(0)
  for (let row = 0, offset: usize = 0; row < side; row++, offset += <usize>width << 2) {
    for (let vector = 0; vector < vectors; vector++, mask += 16) {
      const shape = v128.load(mask)
      const a = v128.load(first + offset + (vector << 4))
      const b = v128.load(second + offset + (vector << 4))
      if (v128.any_true(v128.andnot(shape, v128.and(usable(a, 1), usable(b, 1))))) return -1
      sums = f32x4.add(sums, f32x4.sqrt(f32x4.convert_i32x4_s(squaredDistances(a, b, shape))))
    }
  }
  const pairs = f32x4.add(sums, v128.shuffle<f32>(sums, sums, 2, 3, 0, 1))
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1)
}

/**
 * Over the usable pixels of a box through all the frames, writes three floats to `result`: the sum of the tags'
 * low seven bits, and the lowest and highest disparity.
 */
export function patchStatistics(
  frames: Table<Uints>,
  disparities: Table<Floats>,
  frameCount: i32,
  width: i32,
  corner: i32,
  columns: i32,
  rows: i32,
  lowestTag: i32,
  result: Floats,
): void {
  let sums = i32x4.splat(0)
  let lowest = f32x4.splat(Infinity)
  let highest = f32x4.splat(-Infinity)
  for (let frame = 0; frame < frameCount; frame++) {
    const lab = <usize>load<u32>(frames + (frame << 2))
    const disparity = <usize>load<u32>(disparities + (frame << 2))
    for (let column = 0; column < columns; column += 4) {
      const inside = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(columns - column))
      for (let row = 0, at = <usize>(corner + column) << 2; row < rows; row++, at += <usize>width << 2) {
        const pixels = v128.load(lab + at)
        const counted = v128.and(inside, usable(pixels, lowestTag))
        const values = v128.load(disparity + at)
        sums = i32x4.add(sums, v128.and(v128.and(i32x4.shr_u(pixels, 24), i32x4.splat(127)), counted))
        lowest = f32x4.pmin(lowest, v128.bitselect(values, lowest, counted))
        highest = f32x4.pmax(highest, v128.bitselect(values, highest, counted))
      }
    }
  }
  lowest = f32x4.pmin(lowest, v128.shuffle<f32>(lowest, lowest, 2, 3, 0, 1))
  highest = f32x4.pmax(highest, v128.shuffle<f32>(highest, highest, 2, 3, 0, 1))
  store<f32>(result, <f32>sumLanes(sums))
  store<f32>(result, min(f32x4.extract_lane(lowest, 0), f32x4.extract_lane(lowest, 1)), 4)
  store<f32>(result, max(f32x4.extract_lane(highest, 0), f32x4.extract_lane(highest, 1)), 8)
}
