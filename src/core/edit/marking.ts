// A region of one eye through time: a matte track, or strokes on keyframes that are tracked from frame to frame.
import type { Stroke } from '../../contract/strokes'
import { emptyMask, MARKED, packMask, unpackMask, type PackedMask } from '../base/picture/mask'
import { peakOf, type BytePlane, type Picture, type Size } from '../base/picture/plane'
import type { SourceView } from '../base/picture/view'
import { sourceStage } from '../depth/source-stage'
import type { Scene, SourceFootage } from '../graph/footage'
import { TRANSIENT } from '../graph/request-patterns'
import { SOURCE } from '../graph/roles'
import { cutStage } from '../graph/shots/cut-stage'
import { defineStage, type Gathering, type Stage, type StageCall } from '../graph/stage'
import { gatherEditTrack } from '../graph/track-stages'
import type { OpticalFlow } from '../vision/flow/flow'
import { opticalFlowStage } from '../vision/flow/flow-stage'
import { paintStrokes } from '../vision/masks/draw-strokes'
import { selectObject } from '../vision/masks/quick-select'
import { trackMask, type Shift } from '../vision/masks/track-mask'

export interface Marking {
  /** Tracking starts at the first stroke's frame and runs both ways; later keyframes correct it from there outward. */
  readonly strokes: readonly Stroke[]
  /** The key of one of the edits' tracks. With a matte, strokes correct only their own frame. */
  readonly matte: string | null
  /** If not, the mask stays in its place in the picture. */
  readonly isTracked: boolean
}

export interface MarkedFrame extends PackedMask {
  readonly lag: Shift
}

interface Material {
  readonly matte?: Picture
  readonly neighbour?: MarkedFrame
  /** This frame if something needs it, then the neighbour's if that is tracked. */
  readonly views: readonly SourceView[]
  /** From the neighbour to this frame, if that is tracked. */
  readonly flow: OpticalFlow | null
}

/** Soft edges are part of the object, but a codec's noise on black is not. */
const MATTE_THRESHOLD = 0.1
const TRACKING_FLOW = { workingWidth: 512, quality: 'fine' } as const

export function isBlank({ strokes, matte }: Marking): boolean {
  return strokes.length === 0 && matte === null
}

/** Only the strokes that reach the frame are in the cache key, so a correction leaves the frames before it cached. */
export function markedFrame(
  { get }: Gathering<unknown, SourceFootage>,
  frame: number,
  marking: Marking,
): Promise<MarkedFrame> {
  const start = marking.matte === null ? (marking.strokes[0]?.frame ?? frame) : frame
  const strokes = marking.strokes.filter(
    (stroke: Stroke): boolean => (stroke.frame - start) * (stroke.frame - frame) <= 0,
  )
  return get(markingStage, frame, { ...marking, strokes }, frame + 1)
}

const markingStage: Stage<Marking, MarkedFrame, SourceFootage> = defineStage({
  name: 'marking',
  role: SOURCE,
  async gather(gathering: Gathering<Marking, SourceFootage>): Promise<Material> {
    const { frame, scene, parameters, get } = gathering
    const { strokes, matte, isTracked } = parameters
    const towards = frame + Math.sign(Math.min(strokes[0]?.frame ?? frame, scene.frameCount - 1) - frame)
    // Backwards, a render meets the whole chain before its first frame, and must not keep every picture of it.
    const keepUntil = towards > frame ? TRANSIENT : frame + 1
    // Yields first, or a long chain would be one deep call.
    await Promise.resolve()
    let neighbour = towards === frame ? undefined : await markedFrame(gathering, towards, parameters)
    const follows = isTracked && neighbour !== undefined && neighbour.runs.length > 0
    if (follows && (await get(cutStage, Math.max(frame, towards), null, keepUntil))) neighbour = undefined
    const selects = strokes.some((stroke: Stroke): boolean => stroke.frame === frame && stroke.shape === 'select')
    const frames = follows && neighbour ? [frame, towards] : selects ? [frame] : []
    const direction = towards < frame ? 1 : -1
    const [views, flow] = await Promise.all([
      Promise.all(frames.map((at) => get(sourceStage, at, null, keepUntil))),
      frames.length > 1 ? get(opticalFlowStage, towards, { ...TRACKING_FLOW, direction }, keepUntil) : null,
    ])
    return { neighbour, matte: matte === null ? undefined : await gatherEditTrack(gathering, matte), views, flow }
  },
  compute(
    { matte, neighbour, views, flow }: Material,
    { scene, frame, parameters }: StageCall<Marking, Scene>,
  ): MarkedFrame {
    const [view, before] = views
    const start = matte ? maskOfMatte(matte, scene) : neighbour ? unpackMask(neighbour) : emptyMask(scene)
    const untracked = { mask: start, lag: neighbour?.lag ?? ([0, 0] as const) }
    const { mask, lag } = flow ? trackMask(untracked, before, view, flow) : untracked
    const strokes = parameters.strokes.filter((stroke: Stroke): boolean => stroke.frame === frame)
    if (view) selectObject(mask, view, strokes)
    paintStrokes(mask, strokes)
    return { ...packMask(mask), lag }
  },
})

/** Whatever is not black, scaled to the picture. */
function maskOfMatte(matte: Picture, { width, height }: Size): BytePlane {
  const mask = emptyMask({ width, height })
  const { data } = matte
  const threshold = MATTE_THRESHOLD * peakOf(matte)
  const [stepX, stepY] = [matte.width / width, matte.height / height]
  for (let y = 0, index = 0; y < height; y++) {
    const row = Math.floor((y + 0.5) * stepY) * matte.width
    for (let x = 0; x < width; x++, index++) {
      const at = 4 * (row + Math.floor((x + 0.5) * stepX))
      if (data[at] > threshold || data[at + 1] > threshold || data[at + 2] > threshold) mask.data[index] = MARKED
    }
  }
  return mask
}
