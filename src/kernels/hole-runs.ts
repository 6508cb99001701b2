import { findByte } from './bytes'
import { holeRunAt, PROBES } from './shared/hole-runs'
import { loadFloat } from './shared/pixel'
import { HOLE } from './shared/pixel-state'
import { Bytes, Floats, Ints, Sized } from './shared/pointers'

/** Returns how many. A row that is all hole has no surface to go by, and gets no probes. */
export function listHoleRuns(state: Sized<Bytes>, disparity: Floats, width: i32, height: i32, tolerance: f32, runs: Ints): i32 {
  let count = 0
  for (let row = 0, slot = 0; row < width * height; row += width) {
    for (let start = findByte(state + row, 0, width, HOLE, true); start < width; ) {
      const end = findByte(state + row, start, width, HOLE, false), run = holeRunAt(runs, count++)
      const left = start > 0 ? loadFloat(disparity, row + start - 1) : Infinity
      const right = end < width ? loadFloat(disparity, row + end) : Infinity
      const outward = left < right ? -1 : 1, edge = left < right ? start - 1 : end
      run.start = row + start
      run.length = end - start
      run.slot = slot
      run.edge = row + edge
      run.outward = outward
      run.depth = <f32>min(left, right)
      let probes = 0
      for (let x = edge; probes < PROBES && <u32>x < <u32>width && abs(loadFloat(disparity, row + x) - run.depth) < tolerance; x += outward) probes++
      run.probes = probes
      slot += end - start
      start = findByte(state + row, end, width, HOLE, true)
    }
  }
  return count
}
