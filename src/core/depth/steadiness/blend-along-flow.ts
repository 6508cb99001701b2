// Steadies a track's outlines and noise. Unlike `steady.ts`, which serves depth that is then fitted to the picture's edges,
// it samples between pixels and weighs its neighbours smoothly, so that a ramp stays a clean ramp.
import { DEPTH_CELL, DEPTH_VOTERS } from '../../../kernels/generated/constants'
import type { FollowedDepth } from '../../../kernels/generated/wrappers'
import { createPlane, type FloatPlane, type Size } from '../../base/picture/plane'
import { allocate, allocateFilled, scoped } from '../../base/runtime/heap'
import { kernels, type Pointer } from '../../base/runtime/kernels'
import { structs, tableOf } from '../../base/runtime/structs'
import type { OpticalFlow } from '../../vision/flow/flow'
import type { DepthScale } from './depth-scale'

export interface RangedDepth {
  readonly depth: FloatPlane
  /** See `rangeDepthCells`. Null if the plane is too small to have cells. */
  readonly ranges: Float32Array | null
}

export interface Neighbour extends RangedDepth {
  /** From the steadied frame to this one. */
  readonly flow: OpticalFlow
  /** From this frame's depth to the steadied one's. */
  readonly scale: DepthScale
}

/**
 * The mismatch along the flow, in levels of luma, at which a neighbour counts no more. It is lenient where both frames have
 * the same depths near by, as an outline that is only misplaced has, and strict where one has a thing that the other lacks.
 */
const MISMATCH = { lenient: 30, strict: 10 }

function cellsOf({ width, height }: Size): Size {
  return { width: Math.ceil(width / DEPTH_CELL), height: Math.ceil(height / DEPTH_CELL) }
}

export function withRanges(depth: FloatPlane): RangedDepth {
  if (Math.min(depth.width, depth.height) <= DEPTH_CELL) return { depth, ranges: null }
  const cells = cellsOf(depth)
  const ranges = allocate(Float32Array, 4 * cells.width * cells.height)
  kernels.rangeDepthCells({ depth, ranges })
  return { depth, ranges }
}

function followed(ranges: Float32Array, neighbour: Neighbour, tolerance: number): Pointer<FollowedDepth> {
  const { depth, flow, scale } = neighbour
  const cells = cellsOf(depth)
  const other = structs.FollowedDepth({
    ...scale,
    depth,
    ranges: neighbour.ranges!,
    starts: createPlane(Int32Array, cells),
    across: createPlane(Float32Array, cells),
    down: createPlane(Float32Array, cells),
    weights: allocate(Float32Array, (cells.width + 1) * (cells.height + 1)),
  })
  kernels.followDepthCells({
    ...MISMATCH,
    ranges,
    width: depth.width,
    height: depth.height,
    vectors: flow.vectors,
    confidence: flow.confidence,
    scaleX: flow.extent.width / depth.width,
    scaleY: flow.extent.height / depth.height,
    tolerance,
    scratch: allocate(Float32Array, 2 * (cells.width + 4)),
    other,
  })
  return other
}

/** Frames each way that can be blended. */
export const BLEND_REACH: number = DEPTH_VOTERS / 2

/**
 * A frame moved to the median of itself and its neighbours before and after it, and taken to `scale`. Depths within
 * `tolerance` of that are averaged. Each side has half the votes, so what only one of them shows leaves no trail.
 */
export function blendedAlongFlow(
  { depth, ranges }: RangedDepth,
  sides: readonly (readonly Neighbour[])[],
  scale: DepthScale,
  tolerance: number,
): FloatPlane {
  if (!ranges) return depth
  return scoped((): FloatPlane => {
    const others = sides.flatMap((side) => {
      const voters = side.map((neighbour) => followed(ranges, neighbour, tolerance))
      return [...voters, ...voters].slice(0, BLEND_REACH)
    })
    const blended = createPlane(Float32Array, depth)
    kernels.blendDepthCells({
      ...scale,
      depth,
      others: tableOf(others),
      otherCount: others.length,
      tolerance,
      scratch: allocateFilled(Float32Array, DEPTH_VOTERS * cellsOf(depth).width * DEPTH_CELL ** 2),
      blended,
    })
    return blended
  })
}
