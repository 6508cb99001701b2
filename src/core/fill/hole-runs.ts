import { HOLE_RUN_WORDS } from '../../kernels/generated/constants'
import { surfaceTolerance } from '../base/geometry/surface-tolerance'
import { countOf } from '../base/picture/runs'
import { PixelState, type WarpedView } from '../base/picture/view'
import { allocate } from '../base/runtime/heap'
import { kernels } from '../base/runtime/kernels'

/** A view's holes row by row, each with the background at its farther end. */
export interface HoleRuns {
  readonly view: WarpedView
  readonly runs: Int32Array
  readonly count: number
  readonly pixels: number
}

export function holeRunsOf(view: WarpedView): HoleRuns {
  const { state, disparity } = view
  const pixels = countOf(state, PixelState.Hole)
  const runs = allocate(Int32Array, Math.min(pixels, Math.ceil(state.width / 2) * state.height) * HOLE_RUN_WORDS)
  const count = kernels.listHoleRuns({ state, disparity, tolerance: surfaceTolerance(state.width), runs })
  return { view, runs, count, pixels }
}
