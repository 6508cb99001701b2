// Finding blocks of one picture in another, and the resampling that goes with it.
import { clampIndex, loadPixel, storePixel } from './shared/pixel'
import { Bytes, Floats, Ints, Pixels, Sized } from './shared/pointers'

/** Sum of absolute differences between two blocks of bytes, 16 wide and `rows` high. */
export function blockDistance(one: Bytes, other: Bytes, stride: i32, rows: i32): i32 {
  let sums = i16x8.splat(0)
  for (let at = 0; at < rows * stride; at += stride) {
    const a = v128.load(one + at)
    const b = v128.load(other + at)
    sums = i16x8.add(sums, i16x8.extadd_pairwise_i8x16_u(v128.or(i8x16.sub_sat_u(a, b), i8x16.sub_sat_u(b, a))))
  }
  let total = i32x4.extadd_pairwise_i16x8_u(sums)
  total = i32x4.add(total, v128.shuffle<i32>(total, total, 2, 3, 0, 1))
  return i32x4.extract_lane(total, 0) + i32x4.extract_lane(total, 1)
}

/**
 * Where in `other` the block at `block` fits best, of the corners within reach of (x, y) that keep it inside.
 * Writes that corner's x and y and its distance. Each pixel away from (x, y) costs `drift`.
 */
export function searchBlock(
  block: Bytes,
  other: Sized<Bytes>,
  width: i32,
  height: i32,
  rows: i32,
  x: i32,
  y: i32,
  reachX: i32,
  reachY: i32,
  drift: i32,
  found: Ints,
): void {
  const startX = clampIndex(x, width - 16)
  const startY = clampIndex(y, height - rows)
  let least = i32.MAX_VALUE
  for (let atY = max(startY - reachY, 0); atY <= min(startY + reachY, height - rows); atY++) {
    for (let atX = max(startX - reachX, 0); atX <= min(startX + reachX, width - 16); atX++) {
      const distance = blockDistance(block, other + <usize>(atY * width + atX), width, rows)
      const cost = distance + drift * (abs(atX - x) + abs(atY - y))
      if (cost >= least) continue
      least = cost
      store<i32>(found, atX)
      store<i32>(found, atY, 4)
      store<i32>(found, distance, 8)
    }
  }
}

/** Each byte less the mean of the four that lie two pixels away, doubled and capped, round 128. Exposure hardly changes it. */
export function localContrast(luma: Sized<Bytes>, width: i32, height: i32, contrast: Bytes): void {
  const cap = i8x16.splat(31)
  const count = width * height
  memory.fill(contrast, 128, count)
  for (let index = 2 * width; index + 16 <= count - 2 * width; index += 16) {
    const at = luma + index
    const beside = i8x16.avgr_u(v128.load(at - 2), v128.load(at + 2))
    const mean = i8x16.avgr_u(beside, i8x16.avgr_u(v128.load(at - 2 * width), v128.load(at + 2 * width)))
    const above = i8x16.min_u(i8x16.sub_sat_u(v128.load(at), mean), cap)
    const change = i8x16.sub(above, i8x16.min_u(i8x16.sub_sat_u(mean, v128.load(at)), cap))
    v128.store(contrast + index, i8x16.add(i8x16.add(change, change), i8x16.splat(-128)))
  }
}

/** An 8-bit picture of any size; each pixel is the mean of the source pixels under it. */
export function averagePicture(
  source: Sized<Pixels>,
  deep: bool,
  sourceWidth: i32,
  sourceHeight: i32,
  target: Sized<Bytes>,
  width: i32,
  height: i32,
): void {
  const stepX = <f32>sourceWidth / <f32>width
  const stepY = <f32>sourceHeight / <f32>height
  // When enlarging, a box of one source pixel interpolates linearly.
  const halfX = max<f32>(stepX, 1) / 2
  const halfY = max<f32>(stepY, 1) / 2
  const scale = f32x4.splat((deep ? <f32>1 / 257 : <f32>1) / (4 * halfX * halfY))
  for (let y = 0; y < height; y++) {
    const top = (<f32>y + 0.5) * stepY - halfY
    const bottom = top + 2 * halfY
    for (let x = 0; x < width; x++) {
      const left = (<f32>x + 0.5) * stepX - halfX
      const right = left + 2 * halfX
      let sum = f32x4.splat(0)
      for (let row = floor(top); row < bottom; row += 1) {
        const rowShare = min(row + 1, bottom) - max(row, top)
        const start = clampIndex(<i32>row, sourceHeight - 1) * sourceWidth
        for (let column = floor(left); column < right; column += 1) {
          const share = f32x4.splat(rowShare * (min(column + 1, right) - max(column, left)))
          sum = f32x4.add(sum, f32x4.mul(share, loadPixel(source, start + clampIndex(<i32>column, sourceWidth - 1), deep)))
        }
      }
      storePixel(target, y * width + x, f32x4.mul(sum, scale), false)
    }
  }
}

/**
 * Samples an 8-bit picture bilinearly, then scales and offsets its channels. `terms` holds floats: two rows of
 * (x, y, 1) that give the place sampled, two unused, four gains and four offsets.
 */
export function resampleAffine(source: Sized<Bytes>, width: i32, height: i32, terms: Floats, target: Bytes): void {
  const gains = v128.load(terms, 32)
  const offsets = v128.load(terms, 48)
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const atX = load<f32>(terms) * <f32>x + load<f32>(terms, 4) * <f32>y + load<f32>(terms, 8)
      const atY = load<f32>(terms, 12) * <f32>x + load<f32>(terms, 16) * <f32>y + load<f32>(terms, 20)
      const left = clampIndex(<i32>floor(atX), width - 1)
      const right = clampIndex(<i32>floor(atX) + 1, width - 1)
      const upper = clampIndex(<i32>floor(atY), height - 1) * width
      const lower = clampIndex(<i32>floor(atY) + 1, height - 1) * width
      const above = between(loadPixel(source, upper + left, false), loadPixel(source, upper + right, false), atX - floor(atX))
      const below = between(loadPixel(source, lower + left, false), loadPixel(source, lower + right, false), atX - floor(atX))
      storePixel(target, y * width + x, f32x4.add(f32x4.mul(between(above, below, atY - floor(atY)), gains), offsets), false)
    }
  }
}

@inline
function between(from: v128, to: v128, share: f32): v128 {
  return f32x4.add(from, f32x4.mul(f32x4.splat(share), f32x4.sub(to, from)))
}
