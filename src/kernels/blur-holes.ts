import { loadFloat } from './shared/pixel'
import { Floats, Ints, Sized } from './shared/pointers'

/**
 * Blurs the first four of each hole pixel's `stride` floats, by a recursive filter in each of four directions. A pixel
 * moves towards its neighbour in the hole by the smaller of their `shares`, so a share of 0 is a barrier.
 */
export function blurHoles(
  holes: Ints,
  count: i32,
  disparity: Sized<Floats>,
  width: i32,
  height: i32,
  slots: Ints,
  shares: Floats,
  values: Floats,
  stride: i32,
): void {
  for (let sweep = 0; sweep < 4; sweep++) {
    const isBackward = (sweep & 1) == 1
    const step = (sweep < 2 ? 1 : width) * (isBackward ? 1 : -1)
    for (let turn = 0; turn < count; turn++) {
      const slot = isBackward ? count - 1 - turn : turn
      if (loadFloat(shares, slot) == 0) continue
      const other = load<i32>(holes + (<usize>slot << 2)) + step
      if (<u32>other >= <u32>(width * height) || loadFloat(disparity, other) != -Infinity) continue
      if (sweep < 2 && (isBackward ? other : other + 1) % width == 0) continue
      const otherSlot = load<i32>(slots + (<usize>other << 2))
      const share = f32x4.pmin(f32x4.splat(loadFloat(shares, slot)), f32x4.splat(loadFloat(shares, otherSlot)))
      const at = values + (<usize>(slot * stride) << 2)
      const change = f32x4.sub(v128.load(values + (<usize>(otherSlot * stride) << 2)), v128.load(at))
      v128.store(at, f32x4.add(v128.load(at), f32x4.mul(change, share)))
    }
  }
}
