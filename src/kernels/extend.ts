import { loadFloat, storeFloat } from './shared/pixel'

/**
 * Fills the `length` hole pixels next to pixel `edge` with the mirror image, repeated, of the `usable` pixels that run
 * `outward` (1 or -1) from it. They get its disparity, `filled` for their state, and origins of four 16-bit values:
 * x, y, 0, and the byte of `confidences` for their distance.
 */
export function mirrorIntoRun(
  picture: usize,
  deep: bool,
  disparity: usize,
  state: usize,
  origins: usize,
  width: i32,
  edge: i32,
  outward: i32,
  usable: i32,
  length: i32,
  filled: i32,
  confidences: usize,
): void {
  const row = edge / width
  const depth = loadFloat(disparity, edge)
  for (let distance = 0, phase = 0; distance < length; distance++) {
    const index = <usize>(edge - outward * (distance + 1))
    const from = <usize>(edge + outward * (phase < usable ? phase : 2 * usable - 1 - phase))
    if (++phase == 2 * usable) phase = 0
    if (deep) store<u64>(picture + (index << 3), load<u64>(picture + (from << 3)))
    else store<u32>(picture + (index << 2), load<u32>(picture + (from << 2)))
    storeFloat(disparity, <i32>index, depth)
    store<u8>(state + index, <u8>filled)
    store<u32>(origins + (index << 3), (<i32>from - row * width) | (row << 16))
    store<u32>(origins + (index << 3), <u32>load<u8>(confidences + distance) << 16, 4)
  }
}
