import { z } from 'zod'
import type { FloatPlane, Picture } from '../../base/picture/plane'
import type { EstimationFootage, Scene } from '../../graph/footage'
import { ESTIMATION } from '../../graph/roles'
import { defineStage, type Gathering, type Stage, type StageCall } from '../../graph/stage'
import { gatherEyePicture, gatherPair, type DepthOptions, type EstimateCall } from '../estimate-inputs'
import { describePair, type Inspection } from '../matching/describe-pair'
import { finishMatch, MATCHING_WIDTH, roughMatch, type MatchOptions, type RoughMatch } from '../matching/match-pair'
import { steadied, type DepthFrame } from '../steady'
import type { DepthSource } from './depth-source'
import { gatherNeighbours, steadinessOption } from './neighbours'

export const correctOption = z.boolean().default(true).meta({
  title: 'Correct the rig',
  description: "Measure the right eye's vertical offset, rotation, size and colour, and allow for them",
})

const options = z.object({
  width: z.number().int().min(160).max(4096).default(MATCHING_WIDTH).meta({
    title: 'Widest match',
    description: 'Wider pictures are matched at a half, a third and so on, and the depth is enlarged along their edges',
    unit: 'px',
  }),
  correct: correctOption,
  steadiness: steadinessOption(1),
})

type Options = z.infer<typeof options>
type Call = EstimateCall<Options>

/** One pixel of disparity in a picture 1000 wide. */
export function steadyDisparity(frames: readonly DepthFrame[]): FloatPlane {
  return steadied(frames, Math.max(1, frames[0].depth.width / 1000))
}

const roughStage: Stage<MatchOptions, RoughMatch, EstimationFootage> = defineStage({
  name: 'stereo.match',
  role: ESTIMATION,
  gather: gatherPair,
  compute: ([left, right]: Picture[], { parameters }: StageCall<MatchOptions, Scene>): RoughMatch =>
    roughMatch(left, right, parameters),
})

type EyeCall = EstimateCall<MatchOptions & DepthOptions>

const eyeStage: Stage<EyeCall, FloatPlane, EstimationFootage> = defineStage({
  name: 'stereo.finish',
  role: ESTIMATION,
  gather(gathering: Gathering<EyeCall, EstimationFootage>): Promise<[RoughMatch, Picture]> {
    const { frame, parameters, get } = gathering
    return Promise.all([get(roughStage, frame, parameters.options), gatherEyePicture(gathering, parameters.eye, frame)])
  },
  compute: ([rough, picture]: [RoughMatch, Picture], { parameters }: StageCall<EyeCall, Scene>): FloatPlane =>
    finishMatch(rough, parameters.eye, picture),
})

export const stereo: DepthSource<Options> = {
  name: 'stereo',
  label: 'Stereo matching',
  summary: 'Disparity from the two eyes of a pair. Built in.',
  options,
  yields: 'disparity',
  inspect: (left: Picture, right: Picture, { correct }: Options): Inspection => describePair(left, right, correct),
  stage: defineStage({
    name: 'stereo',
    role: ESTIMATION,
    gather(gathering: Gathering<Call, EstimationFootage>): Promise<DepthFrame[]> {
      const {
        eye,
        options: { steadiness, ...matching },
      } = gathering.parameters
      const depthAt = (frame: number, keepUntil: number): Promise<FloatPlane> =>
        gathering.get(eyeStage, frame, { eye, options: matching }, keepUntil)
      return gatherNeighbours(gathering, steadiness, depthAt)
    },
    compute: steadyDisparity,
  }),
}
