/** One row of one hole. */
@unmanaged
export class HoleRun {
  start: i32
  length: i32
  /** Where its pixels are in lists of hole pixels. */
  slot: i32
  /** The first pixel beyond its farther end, and the way on from there. */
  edge: i32
  outward: i32
  /** How many pixels of that surface follow, up to `PROBES`. None if the row is all hole. */
  probes: i32
  depth: f32
}

export const HOLE_RUN_WORDS = 7
export const PROBES = 8

@inline
export function holeRunAt(runs: usize, number: i32): HoleRun {
  return changetype<HoleRun>(runs + <usize>number * HOLE_RUN_WORDS * 4)
}
