// Dense matching along rows. A row of the cost volume is `levels` bytes a pixel, and `levels` is a multiple of 16.
// Level k pairs pixel x with the other picture's x + firstShift + k.
import { Bytes, Floats, Ints, Ushorts } from './shared/pointers'

/** A row of features is this many planes of `stride` bytes: census bits, then the slope of luma. */
export const FEATURE_PLANES = 5
const CENSUS_PLANES = 4

@inline
function distance(a: v128, b: v128): v128 {
  return v128.or(i8x16.sub_sat_u(a, b), i8x16.sub_sat_u(b, a))
}

/** `luma` points at the first pixel of a plane with margins. `offsets` are the 32 census neighbours, as index steps. */
export function matchFeatures(
  luma: Bytes,
  lumaStride: i32,
  width: i32,
  height: i32,
  offsets: Ints,
  stride: i32,
  features: Bytes,
): void {
  const middle = i8x16.splat(-128)
  for (let y = 0; y < height; y++) {
    const row = features + <usize>(y * FEATURE_PLANES * stride)
    for (let x = 0; x < width; x += 16) {
      const at = luma + <usize>(y * lumaStride + x)
      const centre = v128.xor(v128.load(at), middle)
      for (let plane = 0; plane < CENSUS_PLANES; plane++) {
        let bits = i8x16.splat(0)
        for (let bit = 0; bit < 8; bit++) {
          const neighbour = v128.xor(v128.load(at + load<i32>(offsets + ((plane * 8 + bit) << 2))), middle)
          bits = i8x16.sub(i8x16.add(bits, bits), i8x16.gt_s(neighbour, centre))
        }
        v128.store(row + plane * stride + x, bits)
      }
      const slope = i8x16.sub_sat_s(v128.xor(v128.load(at + 1), middle), v128.xor(v128.load(at - 1), middle))
      v128.store(row + 4 * stride + x, v128.xor(slope, middle))
    }
  }
}

/** Census distance plus twice the capped difference of slope. `other` may be read past both its ends. */
export function matchCosts(
  own: Bytes,
  other: Bytes,
  stride: i32,
  width: i32,
  firstShift: i32,
  levels: i32,
  slopeCap: i32,
  outsideCost: i32,
  costs: Bytes,
): void {
  const slopeLimit = i8x16.splat(<i8>slopeCap)
  for (let x = 0; x < width; x++) {
    const census0 = v128.load8_splat(own + x)
    const census1 = v128.load8_splat(own + stride + x)
    const census2 = v128.load8_splat(own + 2 * stride + x)
    const census3 = v128.load8_splat(own + 3 * stride + x)
    const slope = v128.load8_splat(own + 4 * stride + x)
    const target = costs + <usize>(x * levels)
    const first = x + firstShift
    for (let level = 0; level < levels; level += 16) {
      if (first + level <= -16 || first + level >= width) continue
      const at = other + first + level
      let bits = i8x16.popcnt(v128.xor(census0, v128.load(at)))
      bits = i8x16.add(bits, i8x16.popcnt(v128.xor(census1, v128.load(at + stride))))
      bits = i8x16.add(bits, i8x16.popcnt(v128.xor(census2, v128.load(at + 2 * stride))))
      bits = i8x16.add(bits, i8x16.popcnt(v128.xor(census3, v128.load(at + 3 * stride))))
      const slopes = i8x16.min_u(distance(slope, v128.load(at + 4 * stride)), slopeLimit)
      v128.store(target + level, i8x16.add(bits, i8x16.add(slopes, slopes)))
    }
    for (let level = min(-first, levels) - 1; level >= 0; level--) store<u8>(target + level, <u8>outsideCost)
    for (let level = max(width - first, 0); level < levels; level++) store<u8>(target + level, <u8>outsideCost)
  }
}

@inline
function jumpPenalty(penalties: usize, a: usize, b: usize): v128 {
  const apart = i32x4.extract_lane(distance(v128.load32_zero(a), v128.load32_zero(b)), 0)
  return v128.load8_splat(penalties + max(max(apart & 255, (apart >> 8) & 255), (apart >> 16) & 255))
}

/**
 * One row of one quadrant's sweep, in which each pixel hears from the one before it and from the row before.
 * `messages` holds that row's and is replaced with this row's; it has a pixel of zeros at each end. What was heard
 * is added to the 16-bit `sums`. `penalties` gives the price of a jump by the difference in colour.
 */
export function sweepQuadrant(
  costs: Bytes,
  colours: Bytes,
  coloursBefore: Bytes,
  width: i32,
  levels: i32,
  direction: i32,
  stepPenalty: i32,
  penalties: Bytes,
  messages: Bytes,
  sums: Ushorts,
): void {
  const step = i8x16.splat(<i8>stepPenalty)
  const most = i8x16.splat(-1)
  const back = direction * levels
  for (let done = 0, x = direction > 0 ? 0 : width - 1; done < width; done++, x += direction) {
    const colour = colours + (<usize>x << 2)
    const jumpAcross = jumpPenalty(penalties, colour, coloursBefore + (<usize>x << 2))
    const jumpAlong = jumpPenalty(penalties, colour, done ? colour - (direction << 2) : colour)
    const own = messages + <usize>((x + 1) * levels)
    const cost = costs + <usize>(x * levels)
    const sum = sums + (<usize>(x * levels) << 1)
    let least = most
    for (let level = 0; level < levels; level += 16) {
      const across = i8x16.min_u(v128.load(own + level), jumpAcross)
      const heard = i8x16.avgr_u(across, i8x16.min_u(v128.load(own + level - back), jumpAlong))
      const total = i8x16.add_sat_u(heard, v128.load(cost + level))
      v128.store(own + level, total)
      least = i8x16.min_u(least, total)
      const at = sum + (level << 1)
      v128.store(at, i16x8.add(v128.load(at), i16x8.extend_low_i8x16_u(heard)))
      v128.store(at, i16x8.add(v128.load(at, 16), i16x8.extend_high_i8x16_u(heard)), 16)
    }
    least = i8x16.min_u(least, v128.shuffle<i32>(least, least, 2, 3, 0, 1))
    least = i8x16.min_u(least, v128.shuffle<i32>(least, least, 1, 0, 3, 2))
    least = i8x16.min_u(least, i32x4.shr_u(least, 16))
    least = i8x16.min_u(least, i32x4.shr_u(least, 8))
    least = i8x16.swizzle(least, i8x16.splat(0))
    let before = most
    let total = v128.load(own)
    for (let level = 0; level < levels; level += 16) {
      const after = level + 16 < levels ? v128.load(own + level, 16) : most
      const lower = i8x16.shuffle(before, total, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30)
      const higher = i8x16.shuffle(total, after, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16)
      v128.store(own + level, i8x16.sub(i8x16.min_u(total, i8x16.add_sat_u(i8x16.min_u(lower, higher), step)), least))
      before = total
      total = after
    }
  }
}

/** Adds the costs to the sums, and writes `origin + sign * level` for each pixel's cheapest level, with its fraction. */
export function pickLevels(
  costs: Bytes,
  sums: Ushorts,
  width: i32,
  levels: i32,
  origin: f32,
  sign: f32,
  disparity: Floats,
): void {
  for (let x = 0; x < width; x++) {
    const sum = sums + (<usize>(x * levels) << 1)
    let least = i16x8.splat(0x7fff)
    for (let level = 0; level < levels; level += 8) {
      const total = i16x8.add(v128.load(sum + (level << 1)), v128.load8x8_u(costs + <usize>(x * levels + level)))
      v128.store(sum + (level << 1), total)
      least = i16x8.min_s(least, total)
    }
    least = i16x8.min_s(least, v128.shuffle<i32>(least, least, 2, 3, 0, 1))
    least = i16x8.min_s(least, v128.shuffle<i32>(least, least, 1, 0, 3, 2))
    least = i16x8.min_s(least, v128.shuffle<i16>(least, least, 1, 0, 3, 2, 5, 4, 7, 6))
    let best = 0
    while (!v128.any_true(i16x8.eq(v128.load(sum + (best << 1)), least))) best += 8
    best += ctz(i16x8.bitmask(i16x8.eq(v128.load(sum + (best << 1)), least)))
    let fraction: f32 = 0
    if (best > 0 && best < levels - 1) {
      const at = sum + (best << 1)
      const below = <i32>load<u16>(at - 2) - <i32>load<u16>(at)
      const above = <i32>load<u16>(at + 2) - <i32>load<u16>(at)
      fraction = <f32>(below - above) / (2 * max(<f32>below, <f32>above))
    }
    store<f32>(disparity + (<usize>x << 2), origin + sign * (<f32>best + fraction))
  }
}
