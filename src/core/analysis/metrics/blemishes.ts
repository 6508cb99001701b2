// What is amiss round the depth outlines of one picture. A filmed eye has some too, so a view is judged against its source.
import { STEP_REACH } from '../../../kernels/generated/constants'
import { surfaceTolerance } from '../../base/geometry/surface-tolerance'
import { forEachBar } from '../../base/picture/bars'
import { lumaOf } from '../../base/picture/luma'
import { MARKED } from '../../base/picture/mask'
import { createPlane, type BytePlane, type Picture } from '../../base/picture/plane'
import { forEachRun } from '../../base/picture/runs'
import { PixelState, type WarpedView } from '../../base/picture/view'
import { allocate, allocateFrom, scoped } from '../../base/runtime/heap'
import { kernels, pointerTo } from '../../base/runtime/kernels'
import { opticalFlow } from '../../vision/flow/dense-inverse-search'
import { lumaPyramidOf } from '../../vision/flow/luma-pyramid'

/** Levels of luma. Grain and coding noise stay below them. */
const [SPECK_TOLERANCE, MOTION_TOLERANCE] = [12, 16]
/** Pixels by which the band reaches beyond a step. */
const BAND_REACH = 3
const FLOW_WIDTH = 960

/** Some pixels of a picture, and by how many levels each is off. */
export interface Marks {
  readonly indices: Int32Array
  readonly levels: Uint8Array
}

export interface Blemishes {
  /** Those that stand out from their neighbours. */
  readonly specks: Marks
  /** Those that the motion from the frame before does not explain; null without such a frame. */
  readonly unexplained: Marks | null
}

/** The pixels round each step in depth, and the holes that open at them. */
export function outlineBand({ disparity, state, bars }: WarpedView): BytePlane {
  const { width } = disparity
  return scoped((): BytePlane => {
    const [steps, band] = [createPlane(Uint8Array, disparity), createPlane(Uint8Array, disparity)]
    kernels.markDepthSteps({ disparity, step: 2 * surfaceTolerance(width), mask: steps })
    const scratch = allocate(Uint8Array, width + 2 * BAND_REACH + 16)
    kernels.dilateMask({ mask: steps, reach: BAND_REACH, scratch, dilated: band })
    if (bars) forEachBar(band, bars, (start, end) => band.data.fill(0, start, end))
    leaveOutFrameEdges(band, state)
    return band
  })
}

/** The source has no outline that a hole at the frame's side could be held against. */
function leaveOutFrameEdges({ width, data }: BytePlane, state: BytePlane): void {
  const reach = STEP_REACH + BAND_REACH
  forEachRun(state, PixelState.Hole, (start, end, y) => {
    const [first, past] = [y * width, (y + 1) * width]
    if (start === first || end === past) data.fill(0, Math.max(start - reach, first), Math.min(end + reach, past))
  })
}

/** By default in all of the picture. */
export function blemishesOf(picture: Picture, before: Picture | undefined, within?: BytePlane): Blemishes {
  return scoped((): Blemishes => {
    const band = within ?? createPlane(Uint8Array, picture, MARKED)
    const [luma, map] = [lumaOf(picture), createPlane(Uint8Array, picture)]
    kernels.mapSpecks({ luma, band, tolerance: SPECK_TOLERANCE, map })
    const specks = marksIn(map)
    if (!before) return { specks, unexplained: null }
    const flow = opticalFlow(lumaPyramidOf(picture, FLOW_WIDTH), lumaPyramidOf(before, FLOW_WIDTH), 'fast')
    kernels.mapUnexplained({
      luma,
      before: lumaOf(before),
      vectors: flow.vectors,
      flowWidth: flow.confidence.width,
      flowHeight: flow.confidence.height,
      scale: flow.extent.width / picture.width,
      band,
      tolerance: MOTION_TOLERANCE,
      map,
    })
    return { specks, unexplained: marksIn(map) }
  })
}

function marksIn({ data }: BytePlane): Marks {
  const [bytes, end] = [pointerTo(data), data.length]
  const next = (start: number): number => kernels.findByte({ bytes, start, end, value: 0, equal: false })
  const indices: number[] = []
  for (let index = next(0); index < end; index = next(index + 1)) indices.push(index)
  return {
    indices: allocateFrom(Int32Array, indices),
    levels: allocateFrom(
      Uint8Array,
      indices.map((index) => data[index]),
    ),
  }
}
