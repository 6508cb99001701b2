import { loadFloat } from './pixel'

/** A patch in the table: left, top, its match's left and top (-1 for none), and the nearest disparity it may take. */
export const PATCH_BYTES = 20

/** Known background counts most, the draft of the hole less, and anything nearer not at all. */
@inline
export function weightAt(disparity: usize, index: i32, nearest: f32, knownWeight: i32): i32 {
  const value = loadFloat(disparity, index)
  return value == -Infinity ? 1 : value <= nearest ? knownWeight : 0
}
