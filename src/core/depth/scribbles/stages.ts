// A keyframe's depth travels through its shot in legs. Motion does not depend on the strokes, so a new one reuses it.
import type { Scribble } from '../../../contract/scribbles'
import { labOf, type LabPicture } from '../../base/picture/lab'
import type { FloatPlane, Picture } from '../../base/picture/plane'
import { resizedTo8Bits, sizeWithin, type BytePicture } from '../../base/picture/resize'
import type { CameraFootage, Scene } from '../../graph/footage'
import { SINGLE_USE } from '../../graph/request-patterns'
import { CAMERA } from '../../graph/roles'
import { framesOf, isCutBetween } from '../../graph/shots/cut-stage'
import { thumbnailOf } from '../../graph/shots/shot-change'
import { defineStage, type Gathering, type Stage, type StageCall } from '../../graph/stage'
import { filmedPictureStage } from '../../graph/track-stages'
import { carriedDepth, type FlowChain } from './carry'
import { flowBetween, type Flow } from './flow'
import { spreadCarried, spreadStrokes } from './spread'

/** Depth is spread again at the end of each leg, so that it reaches what has come into view since. */
const LEG = 8
/** Methods read depth some way behind the frame that they are making. */
const KEEP_FOR = 64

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

/** Between the frame before and this one; null at a cut. */
export const flowStage: Stage<number, Flow | null, CameraFootage> = defineStage({
  name: 'scribbles.flow',
  role: CAMERA,
  gather: ({ frame, parameters, get }: Gathering<number, CameraFootage>): Promise<BytePicture[]> =>
    Promise.all(
      [frame - 1, frame].map((at: number): Promise<BytePicture> => get(smallPictureStage, at, parameters, SINGLE_USE)),
    ),
  compute: ([before, after]: BytePicture[]): Flow | null =>
    isCutBetween(thumbnailOf(before), thumbnailOf(after)) ? null : flowBetween(before, after),
})

interface Spread {
  readonly lab: LabPicture
  readonly depth: FloatPlane
}

interface Leg {
  readonly picture: BytePicture
  /** Absent on the keyframe. */
  readonly start?: Spread
  readonly flows?: Flow[]
}

async function gatherLeg({ frame, parameters, get }: Gathering<Spreading, CameraFootage>): Promise<Leg | null> {
  const { width, strokes } = parameters
  const keyframe = strokes[0].frame
  if (frame === keyframe) return { picture: await get(smallPictureStage, frame, width) }
  const from = keyframe + Math.sign(frame - keyframe) * LEG * Math.floor((Math.abs(frame - keyframe) - 1) / LEG)
  const gatherStart = (): Promise<Spread | null> => get(spreadStage, from, parameters, from + KEEP_FOR)
  const gatherFlows = (): Promise<(Flow | null)[]> =>
    Promise.all(
      framesOf({ first: Math.min(from, frame) + 1, last: Math.max(from, frame) }).map(
        (at: number): Promise<Flow | null> => get(flowStage, at, width, at + KEEP_FOR),
      ),
    )
  // Either way the frames are decoded in ascending order, and none beyond a cut. The pause keeps the call stack flat.
  await Promise.resolve()
  if (from < frame && !(await gatherStart())) return null
  const [picture, flows] = await Promise.all([
    get(smallPictureStage, frame, width),
    gatherFlows(),
    from > frame && get(smallPictureStage, from, width),
  ])
  const start = flows.includes(null) ? null : await gatherStart()
  return start && { picture, start, flows: flows as Flow[] }
}

/** One keyframe's depth at another frame, small; null if a cut lies between. */
export const spreadStage: Stage<Spreading, Spread | null, CameraFootage> = defineStage({
  name: 'scribbles.spread',
  role: CAMERA,
  gather: gatherLeg,
  compute(
    leg: Leg | null,
    { scene, frame, parameters: { strokes, edges } }: StageCall<Spreading, Scene>,
  ): Spread | null {
    if (!leg) return null
    const { picture, start, flows = [] } = leg
    const lab = labOf(picture)
    if (!start) return { lab, depth: spreadStrokes(lab, strokes, scene, edges) }
    const chain: FlowChain = { from: start.lab, to: lab, flows, isForward: frame > strokes[0].frame }
    return { lab, depth: spreadCarried(lab, carriedDepth(chain, start.depth), start.depth, edges) }
  },
})
