// All that steadying needs of the pictures. It is asked for at once, so that each picture is decoded once.
import { barsOf, type Bars } from '../../base/picture/bars'
import type { Picture } from '../../base/picture/plane'
import type { CameraFootage } from '../../graph/footage'
import { CAMERA } from '../../graph/roles'
import { defineStage, type Gathering, type Stage } from '../../graph/stage'
import { filmedPictureStage } from '../../graph/track-stages'
import type { OpticalFlow } from '../../vision/flow/flow'
import { opticalFlowStage } from '../../vision/flow/flow-stage'
import { STEADYING_FLOW } from '../steady'

export interface PairMotion {
  readonly forward: OpticalFlow
  readonly backward: OpticalFlow
  readonly bars?: Bars
}

/** It also keeps a picture that was decoded ahead until its own frame is rendered. */
const barsStage: Stage<null, Bars | undefined, CameraFootage> = defineStage({
  name: 'steady-depth.bars',
  role: CAMERA,
  gather: ({ frame, get }: Gathering<null, CameraFootage>): Promise<Picture> => get(filmedPictureStage, frame, null),
  compute: barsOf,
})

/** Between a frame and the next; null across a cut. Its user reads depth at the frames of the shot, which makes those count. */
export const pairMotionStage: Stage<null, PairMotion | null, CameraFootage> = defineStage({
  name: 'steady-depth.motion',
  role: CAMERA,
  onlyFindsCuts: true,
  async gather({ frame, get }: Gathering<null, CameraFootage>): Promise<PairMotion | null> {
    const [bars, nextBars, forward, backward] = await Promise.all([
      get(barsStage, frame, null),
      get(barsStage, frame + 1, null),
      get(opticalFlowStage, frame, { ...STEADYING_FLOW, direction: 1 }),
      get(opticalFlowStage, frame + 1, { ...STEADYING_FLOW, direction: -1 }),
    ])
    return forward && backward && { forward, backward, bars: bars ?? nextBars }
  },
})
