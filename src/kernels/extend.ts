import { findByte } from './bytes'
import { originAt, storeOrigin } from './shared/origins'
import { loadFloat } from './shared/pixel'
import { HOLE, INVENTED } from './shared/pixel-state'
import { Bytes, Floats, Pixels, Shorts, Sized } from './shared/pointers'

/**
 * Fills the `length` hole pixels next to column `edge` with the mirror image, repeated, of the `usable` pixels that
 * run `outward` (1 or -1) from it. The planes start at the row.
 */
@inline
function mirrorColours(
  picture: usize, deep: bool, origins: usize, y: i32, edge: i32, outward: i32, usable: i32, length: i32, confidences: usize,
): void {
  let x = edge - outward, from = edge
  for (let distance = 0, step = outward; distance < length; step = -step, from += step) {
    for (const turn = min(distance + usable, length); distance < turn; distance++, x -= outward, from += step) {
      if (deep) store<u64>(picture + (<usize>x << 3), load<u64>(picture + (<usize>from << 3)))
      else store<u32>(picture + (<usize>x << 2), load<u32>(picture + (<usize>from << 2)))
      storeOrigin(origins, x, from | (y << 16), 0, load<u8>(confidences + distance))
    }
  }
}

/**
 * Fills each hole of row `y` with the mirror image of its farther side, as far as that is one surface with no rise
 * above `tear`, and of `widest` pixels at most.
 * A pixel gets that side's disparity, and an origin with the byte of `confidences` for its distance.
 * Returns false, and does nothing, if the row is all hole.
 */
export function mirrorIntoRow(
  picture: Pixels,
  deep: bool,
  disparity: Sized<Floats>,
  state: Bytes,
  origins: Shorts,
  width: i32,
  y: i32,
  tear: f32,
  widest: i32,
  confidences: Bytes,
): bool {
  const row = <usize>(y * width)
  picture += row << (deep ? 3 : 2)
  disparity += row << 2
  origins = originAt(origins, y * width)
  state += row
  for (let start = findByte(state, 0, width, HOLE, true); start < width; start = findByte(state, start, width, HOLE, true)) {
    const end = findByte(state, start, width, HOLE, false)
    if (end - start == width) return false
    const fromLeft = end == width || (start > 0 && loadFloat(disparity, start - 1) < loadFloat(disparity, end))
    const edge = fromLeft ? start - 1 : end
    const outward = fromLeft ? -1 : 1
    const longest = min(min(end - start, widest), fromLeft ? start : width - end)
    let usable = 1
    for (let at = edge + outward; usable < longest; at += outward, usable++) {
      if (load<u8>(state + at) == HOLE || loadFloat(disparity, at) - loadFloat(disparity, at - outward) > tear) break
    }
    mirrorColours(picture, deep, origins, y, edge, outward, usable, end - start, confidences)
    const depth = v128.load32_splat(disparity + (<usize>edge << 2))
    for (; start + 4 <= end; start += 4) {
      v128.store(disparity + (<usize>start << 2), depth)
      store<u32>(state + start, <u32>INVENTED * 0x01010101)
    }
    for (; start < end; start++) {
      v128.store32_lane(disparity + (<usize>start << 2), depth, 0)
      store<u8>(state + start, INVENTED)
    }
  }
  return true
}
