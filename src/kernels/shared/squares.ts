import { loadFloat } from './pixel'

/** The words of a patch in a grid. */
export const enum Patch {
  Left = 0,
  Top = 1,
  /** -1 for no match. */
  MatchLeft = 2,
  MatchTop = 3,
  /** A float: the nearest disparity that the patch may take. */
  Nearest = 4,
  Words = 5,
}

/** Known background counts most, the draft of the hole less, and anything nearer not at all. */
@inline
export function weightAt(disparity: usize, index: i32, nearest: f32, knownWeight: i32): i32 {
  const value = loadFloat(disparity, index)
  return value == -Infinity ? 1 : value <= nearest ? knownWeight : 0
}
