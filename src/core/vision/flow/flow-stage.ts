// The one dense motion of the pipeline. It reads only a camera's pictures, so no setting or edit makes it again.
import type { Picture } from '../../base/picture/plane'
import type { CameraFootage, Scene } from '../../graph/footage'
import { SINGLE_USE } from '../../graph/request-patterns'
import { CAMERA } from '../../graph/roles'
import { framesOf, isCutBetween } from '../../graph/shots/cut-stage'
import { thumbnailOf, type Thumbnail } from '../../graph/shots/shot-change'
import { defineStage, type Gathering, type Stage, type StageCall } from '../../graph/stage'
import { filmedPictureStage } from '../../graph/track-stages'
import { opticalFlow, type FlowQuality } from './dense-inverse-search'
import type { OpticalFlow } from './flow'
import { lumaPyramidOf, type LumaPyramid } from './luma-pyramid'

/** To the next frame, or to the one before. */
export type Direction = 1 | -1

export interface FlowCall {
  readonly direction: Direction
  /** The picture is halved until it is at most this wide. */
  readonly workingWidth: number
  readonly quality: FlowQuality
}

interface ReducedFrame extends LumaPyramid {
  /** To find cuts by. `cutStage` would make a render keep every picture on the way to a far keyframe. */
  readonly thumbnail: Thumbnail
}

/** The parameter is the working width. */
export const lumaPyramidStage: Stage<number, ReducedFrame, CameraFootage> = defineStage({
  name: 'luma-pyramid',
  role: CAMERA,
  gather: ({ frame, get }: Gathering<number, CameraFootage>): Promise<Picture> =>
    get(filmedPictureStage, frame, null, SINGLE_USE),
  compute: (picture: Picture, { parameters }: StageCall<number, Scene>): ReducedFrame => ({
    ...lumaPyramidOf(picture, parameters),
    thumbnail: thumbnailOf(picture),
  }),
})

/** From a frame to its neighbour; null across a cut and at the clip's ends. */
export const opticalFlowStage: Stage<FlowCall, OpticalFlow | null, CameraFootage> = defineStage({
  name: 'optical-flow',
  role: CAMERA,
  async gather({ frame, scene, parameters, get }: Gathering<FlowCall, CameraFootage>): Promise<ReducedFrame[]> {
    const earlier = Math.min(frame, frame + parameters.direction)
    if (earlier < 0 || earlier + 1 >= scene.frameCount) return []
    return Promise.all([earlier, earlier + 1].map((at) => get(lumaPyramidStage, at, parameters.workingWidth, at + 1)))
  },
  compute([earlier, later]: ReducedFrame[], { parameters }: StageCall<FlowCall, Scene>): OpticalFlow | null {
    if (!later || isCutBetween(earlier.thumbnail, later.thumbnail)) return null
    const { direction, quality } = parameters
    return direction > 0 ? opticalFlow(earlier, later, quality) : opticalFlow(later, earlier, quality)
  },
})

/**
 * The flows that lead from one frame to another, in that order; null if a cut lies between.
 * They are asked for in the clip's order, in which frames are decoded.
 */
export async function flowsBetween(
  from: number,
  to: number,
  flowFrom: (frame: number, direction: Direction) => Promise<OpticalFlow | null>,
): Promise<OpticalFlow[] | null> {
  const direction = to > from ? 1 : -1
  const frames = framesOf(to > from ? { first: from, last: to - 1 } : { first: to + 1, last: from })
  const flows = await Promise.all(frames.map((frame) => flowFrom(frame, direction)))
  if (!flows.every((flow) => flow !== null)) return null
  return to > from ? flows : flows.reverse()
}
