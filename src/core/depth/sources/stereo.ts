import { z } from 'zod'
import { describePair } from '../../matching/describe-pair'
import { MATCHING_WIDTH, matchPair, type MatchOptions } from '../../matching/match-pair'
import type { Eyes } from '../../matching/semi-global'
import type { FloatPlane, Picture } from '../../picture/plane'
import { defineStage, type Gathering, type Stage, type StageCall } from '../../pipeline/stage'
import { steadied, type DepthFrame } from '../steady'
import type { DepthSource, EstimateCall, Inspection } from './depth-source'
import { gatherPair, picturesIdentity } from './inputs'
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

const matchStage: Stage<MatchOptions, Eyes<FloatPlane>> = defineStage({
  name: 'stereo.match',
  identity: picturesIdentity,
  gather: gatherPair,
  compute: ([left, right]: Picture[], { parameters }: StageCall<MatchOptions>): Eyes<FloatPlane> =>
    matchPair(left, right, parameters),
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
    identity: picturesIdentity,
    gather(gathering: Gathering<Call>): Promise<DepthFrame[]> {
      const {
        eye,
        options: { steadiness, ...matching },
      } = gathering.parameters
      const depthAt = async (frame: number, keepUntil: number): Promise<FloatPlane> =>
        (await gathering.get(matchStage, frame, matching, keepUntil))[eye]
      return gatherNeighbours(gathering, steadiness, depthAt)
    },
    compute: steadyDisparity,
  }),
}
