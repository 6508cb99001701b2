// Adds to the holes the background pixels that carry the foreground's colour.
import { clampIndex, loadFloat, loadPixel, storeFloat } from './shared/pixel'
import { HOLE, WARPED } from './shared/pixel-state'
import { Bytes, Doubles, Floats, Ints, Pixels, Sized } from './shared/pointers'
import { rowTimes } from './shared/projection'

/** Narrow holes get a narrow rim, or fine foliage would lose more than it gains. */
const JUMP_PER_RIM_PIXEL = 3
/** Keeps a pixel of this pass from being taken for an older hole. */
const JUST_DROPPED: u8 = 255
/** How far past the rim the pure colours of both sides are read. */
const CLEAR = 2
/** A pixel is stained if this share of the contrast between the two sides, and a few levels, shows in it. */
const STAIN = 0.1
const UNSEEN_LEVELS = 3.0

@inline
function pixelAt(x: i32, y: i32, width: i32, height: i32): i32 {
  return clampIndex(y, height - 1) * width + clampIndex(x, width - 1)
}

@inline
function preciseDot(a: v128, b: v128): f64 {
  const terms = f32x4.mul(a, b)
  return <f64>f32x4.extract_lane(terms, 0) + <f64>f32x4.extract_lane(terms, 1) + <f64>f32x4.extract_lane(terms, 2)
}

/** Whether the view's pixel at (x, y), of disparity `own`, lay `reach` from something nearer that shows in it. */
function isRim(
  picture: usize, deep: bool, disparity: usize, width: i32, height: i32, matrix: usize, reach: i32, x: f64, y: f64, own: f64,
): bool {
  const scale = 1 / rowTimes(matrix, 3, x, y, own)
  const fromX = <i32>floor(rowTimes(matrix, 0, x, y, own) * scale + 0.5)
  const fromY = <i32>floor(rowTimes(matrix, 1, x, y, own) * scale + 0.5)
  const limit = rowTimes(matrix, 2, x, y, own) * scale + <f64>(JUMP_PER_RIM_PIXEL * reach)
  const unseen = UNSEEN_LEVELS * (deep ? 257 : 1)
  for (let way = 0; way < 4; way++) {
    const stepX = way < 2 ? 2 * way - 1 : 0, stepY = way < 2 ? 0 : 2 * way - 5
    if (<f64>loadFloat(disparity, pixelAt(fromX + reach * stepX, fromY + reach * stepY, width, height)) <= limit) continue
    if (reach == 1) return true
    const inside = pixelAt(fromX + (reach + CLEAR) * stepX, fromY + (reach + CLEAR) * stepY, width, height)
    const back = loadPixel(picture, pixelAt(fromX - CLEAR * stepX, fromY - CLEAR * stepY, width, height), deep)
    const across = f32x4.sub(loadPixel(picture, inside, deep), back)
    const stain = preciseDot(f32x4.sub(loadPixel(picture, pixelAt(fromX, fromY, width, height), deep), back), across)
    if (stain > STAIN * preciseDot(across, across) + 3 * unseen * unseen) return true
  }
  return false
}

@inline
function holesAt(bytes: usize): i32 {
  return i8x16.bitmask(i8x16.eq(v128.load(bytes), i8x16.splat(HOLE)))
}

@inline
function drop(picture: usize, deep: bool, disparity: usize, state: usize, index: i32): void {
  storeFloat(disparity, index, -Infinity)
  store<u8>(state + index, JUST_DROPPED)
  if (deep) store<u64>(picture + (<usize>index << 3), <u64>0xffff << 48)
  else store<u32>(picture + (<usize>index << 2), 0xff000000)
}

/** `matrix` leads from the view to the source: sixteen doubles, row by row. `queue` is scratch for a word a pixel. */
export function dropStainedRim(
  sourcePicture: Sized<Pixels>,
  deep: bool,
  sourceDisparity: Floats,
  width: i32,
  height: i32,
  matrix: Doubles,
  rim: i32,
  picture: Pixels,
  disparity: Floats,
  state: Bytes,
  queue: Ints,
): void {
  let end = queue
  for (let y = 0; y < height; y++) {
    for (let left = 0; left < width; left += 16) {
      const at = state + <usize>(y * width + left)
      const inside = (1 << min(width - left, 17)) - 1
      let beside = (holesAt(at - 1) & (left > 0 ? -1 : -2)) | (holesAt(at + 1) & (inside >> 1))
      if (y > 0) beside |= holesAt(at - width)
      if (y + 1 < height) beside |= holesAt(at + width)
      beside &= inside & i8x16.bitmask(i8x16.eq(v128.load(at), i8x16.splat(WARPED)))
      for (; beside; beside &= beside - 1) {
        const x = left + ctz(beside), index = y * width + x
        if (!isRim(sourcePicture, deep, sourceDisparity, width, height, matrix, 1, x, y, loadFloat(disparity, index))) continue
        drop(picture, deep, disparity, state, index)
        store<i32>(end, index)
        end += 4
      }
    }
  }
  for (let reach = 2; queue < end; reach++) {
    for (const front = end; queue < front; queue += 4) {
      const from = load<i32>(queue)
      store<u8>(state + from, HOLE)
      for (let way = 0; way < 4 && reach <= rim; way++) {
        const x = (from % width) + (way < 2 ? 2 * way - 1 : 0), y = from / width + (way < 2 ? 0 : 2 * way - 5)
        const index = y * width + x
        if (<u32>x >= <u32>width || <u32>y >= <u32>height || load<u8>(state + index) != WARPED) continue
        if (!isRim(sourcePicture, deep, sourceDisparity, width, height, matrix, reach, x, y, loadFloat(disparity, index))) continue
        drop(picture, deep, disparity, state, index)
        store<i32>(end, index)
        end += 4
      }
    }
  }
}
