import { TILE } from '../../../kernels/generated/constants'
import { invert, type Matrix4 } from '../../base/geometry/matrix4'
import { surfaceTolerance } from '../../base/geometry/surface-tolerance'
import { forEachBar } from '../../base/picture/bars'
import { clonePlane, createPlane, type FloatPlane, type Plane } from '../../base/picture/plane'
import { forEachRun } from '../../base/picture/runs'
import { rangesOfSquares } from '../../base/picture/square-ranges'
import { PixelState, type FilledView, type SourceView, type WarpedView } from '../../base/picture/view'
import { allocate, scoped } from '../../base/runtime/heap'
import { kernels } from '../../base/runtime/kernels'
import { sourceStage } from '../../depth/source-stage'
import type { SourceFootage } from '../../graph/footage'
import { SOURCE } from '../../graph/roles'
import { withinShot } from '../../graph/shots/cut-stage'
import { defineStage, type Gathering, type Stage } from '../../graph/stage'
import { figuresOf, type Figure } from '../../vision/motion/figures'
import {
  forEachPixelOfCell,
  movingCellsOf,
  type MovingCells,
  type NeighbourFrame,
} from '../../vision/motion/moving-cells'
import type { TrackedFrame } from '../../vision/motion/track-points'
import { rimWidth } from '../../warp/rims'
import { grainBetween, type Grain } from './grain'
import { motionsTowards, trackedFrame } from './motion-stage'

/** A view whose background is reprojected into other frames. */
export interface ReferenceFrame<View extends SourceView = SourceView> {
  readonly view: View
  /** The disparity of what may be reprojected, and NaN elsewhere. */
  readonly background: FloatPlane
  /** The range of `background` in each tile. */
  readonly ranges: Plane<Float32Array>
}

export interface SourceReference extends ReferenceFrame {
  readonly grain: Grain
  readonly moving: MovingCells
  readonly figures: readonly Figure[]
}

/** How many frames away a reference frame looks to see what moves. */
export const NEIGHBOUR_DISTANCE = 4
/** Holes change shape by about this many pixels from frame to frame. */
const FILL_MARGIN = 2

interface FrameWithNeighbours {
  readonly source: SourceView
  readonly frame: TrackedFrame
  readonly neighbours: (NeighbourFrame & SourceView)[]
}

/** A source frame without what moves, and without the mixed pixels along outlines. */
export const referenceStage: Stage<null, SourceReference, SourceFootage> = defineStage({
  name: 'reference-frame',
  role: SOURCE,
  async gather(gathering: Gathering<null, SourceFootage>): Promise<FrameWithNeighbours> {
    const { frame, get } = gathering
    const around = { first: frame - NEIGHBOUR_DISTANCE, last: frame + NEIGHBOUR_DISTANCE }
    const span = await withinShot(gathering, around, 0)
    const frameFrom = await motionsTowards(gathering, span, 0)
    const neighbour = async ([at, frameFromNeighbour]: [number, Matrix4]): Promise<NeighbourFrame & SourceView> => ({
      ...(await trackedFrame(gathering, at)),
      ...(await get(sourceStage, at, null)),
      frameOffset: at - frame,
      neighbourFromFrame: invert(frameFromNeighbour),
    })
    const ends = [Math.min(...frameFrom.keys()), Math.max(...frameFrom.keys())]
    const others = [...frameFrom].filter(([at]: [number, Matrix4]): boolean => at !== frame && ends.includes(at))
    const [source, own, ...neighbours] = await Promise.all([
      get(sourceStage, frame, null),
      trackedFrame(gathering, frame),
      ...others.map(neighbour),
    ])
    return { source, frame: own, neighbours }
  },
  compute({ source, frame, neighbours }: FrameWithNeighbours): SourceReference {
    const background = clonePlane(source.disparity)
    const moving = movingCellsOf(frame, neighbours)
    const blank = (index: number): void => void (background.data[index] = NaN)
    for (let cell = 0; cell < moving.depths.length; cell++)
      if (!Number.isNaN(moving.depths[cell])) forEachPixelOfCell(source.disparity, moving, cell, blank)
    if (source.bars)
      forEachBar(
        background,
        source.bars,
        (start: number, end: number): void => void background.data.fill(NaN, start, end),
      )
    scoped((): void => blankOutlines(background, source))
    const grain =
      neighbours.length > 0 ? grainBetween(source, neighbours[0].picture, neighbours[0].neighbourFromFrame) : []
    return {
      view: source,
      background,
      ranges: rangesOfSquares(background, TILE),
      grain,
      moving,
      // On estimated depth a cut-out has a ragged edge and is misplaced.
      figures: source.treatment?.isEstimated ? [] : figuresOf(source, moving, neighbours),
    }
  },
})

function blankOutlines(background: FloatPlane, { disparity, treatment }: SourceView): void {
  const { width, data } = disparity
  const steps = allocate(Int32Array, data.length)
  const behind = treatment?.isEstimated ? Math.ceil(Math.max(treatment.softness, 1)) : rimWidth(disparity) + 1
  const before = 1
  for (const stride of [1, width]) {
    const count = kernels.findSteps({
      plane: disparity,
      count: data.length,
      stride,
      threshold: 2 * surfaceTolerance(width),
      indices: steps,
    })
    for (let step = 0; step < count; step++) {
      const index = steps[step]
      if (stride === 1 && index % width === width - 1) continue
      const first = index + stride * (1 - (data[index] < data[index + stride] ? behind : before))
      const end = Math.min(first + stride * (behind + before), data.length)
      for (let at = first; at < end; at += stride) if (at >= 0) background.data[at] = NaN
    }
  }
}

/** An anchor's fill, with a margin of the background round it. `holes` is its view before the fill. */
export function referenceOfFill(view: FilledView, holes: WarpedView): ReferenceFrame<FilledView> {
  const { width, height, data } = view.disparity
  const background = createPlane(Float32Array, view.disparity, NaN)
  const tolerance = surfaceTolerance(width)
  const includeBeside = (index: number, stride: number): void => {
    for (let step = 1, at = index + stride; step <= FILL_MARGIN; step++, at += stride) {
      if (holes.state.data[at] !== PixelState.Warped || data[at] > data[index] + tolerance) return
      background.data[at] = data[at]
    }
  }
  forEachRun(holes.state, PixelState.Hole, (start: number, end: number, y: number): void => {
    if (start > y * width) includeBeside(start, -1)
    if (end < (y + 1) * width) includeBeside(end - 1, 1)
    for (let index = start; index < end; index++) {
      background.data[index] = data[index]
      if (y > 0) includeBeside(index, -width)
      if (y + 1 < height) includeBeside(index, width)
    }
  })
  return { view, background, ranges: rangesOfSquares(background, TILE) }
}
