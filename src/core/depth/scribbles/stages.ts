// A keyframe's depth travels through its shot in legs. Motion does not depend on the strokes, so a new one reuses it.
import type { Scribble } from '../../../contract/scribbles'
import { labOf, type LabPicture } from '../../base/picture/lab'
import type { FloatPlane, Picture } from '../../base/picture/plane'
import { resizedTo8Bits, sizeWithin, type BytePicture } from '../../base/picture/resize'
import type { CameraFootage, Scene } from '../../graph/footage'
import { SINGLE_USE, TRANSIENT } from '../../graph/request-patterns'
import { CAMERA } from '../../graph/roles'
import { defineStage, type Gathering, type Stage, type StageCall } from '../../graph/stage'
import { filmedPictureStage } from '../../graph/track-stages'
import { crossCheckedFlow, type OpticalFlow } from '../../vision/flow/flow'
import { flowsBetween, lumaPyramidStage, opticalFlowStage, type Direction } from '../../vision/flow/flow-stage'
import { carriedDepth, type FlowChain } from './carry'
import { spreadCarried, spreadStrokes } from './spread'

/** Depth is spread again at the end of each leg, so that it reaches what has come into view since. */
const LEG = 8
/** Methods read depth some way behind the frame that they are making. */
const KEEP_FOR = 64
/** A place that does not come back this near to where it started has been covered. In pixels of the flow. */
const ROUND_TRIP = 1.5

export interface Spreading {
  readonly width: number
  readonly edges: number
  /** Those of one keyframe. */
  readonly strokes: readonly Scribble[]
}

/** The parameter is the most width. */
export const smallPictureStage: Stage<number, BytePicture, CameraFootage> = defineStage({
  name: 'scribbles.picture',
  role: CAMERA,
  gather: ({ frame, get }: Gathering<number, CameraFootage>): Promise<Picture> =>
    get(filmedPictureStage, frame, null, SINGLE_USE),
  compute: (picture: Picture, { parameters }: StageCall<number, Scene>): BytePicture =>
    resizedTo8Bits(picture, sizeWithin(picture, parameters)),
})

interface Step {
  readonly width: number
  readonly direction: Direction
}

/** The flow to a neighbour, checked against the flow back; null at a cut. A render keeps all up to the next keyframe. */
export const checkedFlowStage: Stage<Step, OpticalFlow | null, CameraFootage> = defineStage({
  name: 'scribbles.flow',
  role: CAMERA,
  gather({
    frame,
    parameters: { width, direction },
    get,
  }: Gathering<Step, CameraFootage>): Promise<(OpticalFlow | null)[]> {
    const call = { workingWidth: width, quality: 'fine' } as const
    const keepUntil = direction > 0 ? TRANSIENT : SINGLE_USE
    return Promise.all([
      get(opticalFlowStage, frame, { ...call, direction }, keepUntil),
      get(opticalFlowStage, frame + direction, { ...call, direction: direction > 0 ? -1 : 1 }, keepUntil),
    ])
  },
  compute: ([flow, back]: (OpticalFlow | null)[]): OpticalFlow | null =>
    flow && back && crossCheckedFlow(flow, back, ROUND_TRIP),
})

interface Spread {
  readonly lab: LabPicture
  readonly depth: FloatPlane
}

interface Leg {
  readonly picture: BytePicture
  /** Absent on the keyframe. */
  readonly start?: Spread
  /** Back to the start. */
  readonly flows?: OpticalFlow[]
}

async function gatherLeg({ frame, parameters, get }: Gathering<Spreading, CameraFootage>): Promise<Leg | null> {
  const { width, strokes } = parameters
  const keyframe = strokes[0].frame
  if (frame === keyframe) return { picture: await get(smallPictureStage, frame, width) }
  const from = keyframe + Math.sign(frame - keyframe) * LEG * Math.floor((Math.abs(frame - keyframe) - 1) / LEG)
  const gatherStart = (): Promise<Spread | null> => get(spreadStage, from, parameters, from + KEEP_FOR)
  // Either way the frames are decoded in ascending order, and none beyond a cut. The pause keeps the call stack flat.
  await Promise.resolve()
  if (from < frame && !(await gatherStart())) return null
  const [picture, flows] = await Promise.all([
    get(smallPictureStage, frame, width),
    flowsBetween(frame, from, (at, direction) => get(checkedFlowStage, at, { width, direction }, at + KEEP_FOR)),
    // The next leg begins with these.
    from > frame && get(smallPictureStage, from, width),
    from > frame && get(lumaPyramidStage, from, width, SINGLE_USE),
  ])
  const start = flows && (await gatherStart())
  return start && { picture, start, flows }
}

/** One keyframe's depth at another frame, small; null if a cut lies between. */
export const spreadStage: Stage<Spreading, Spread | null, CameraFootage> = defineStage({
  name: 'scribbles.spread',
  role: CAMERA,
  gather: gatherLeg,
  compute(leg: Leg | null, { scene, parameters: { strokes, edges } }: StageCall<Spreading, Scene>): Spread | null {
    if (!leg) return null
    const { picture, start, flows = [] } = leg
    const lab = labOf(picture)
    if (!start) return { lab, depth: spreadStrokes(lab, strokes, scene, edges) }
    const chain: FlowChain = { from: lab, to: start.lab, flows }
    return { lab, depth: spreadCarried(lab, carriedDepth(chain, start.depth), start.depth, edges) }
  },
})
