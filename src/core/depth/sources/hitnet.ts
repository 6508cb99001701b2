// "HITNet: Hierarchical Iterative Tile Refinement Network for Real-time Stereo Matching" (Tankovich et al. 2021).
import { z } from 'zod'
import type { FloatPlane, Picture, Size } from '../../base/picture/plane'
import { resizedTo8Bits, type BytePicture } from '../../base/picture/resize'
import type { EstimationFootage, Scene } from '../../graph/footage'
import type { InputShape, Tensor } from '../../graph/models/model-runner'
import { hitnetProfile } from '../../graph/models/profiles'
import { createTensor, forEachInWindow, planeOfTensor } from '../../graph/models/tensors'
import { SINGLE_USE } from '../../graph/request-patterns'
import { ESTIMATION } from '../../graph/roles'
import { defineStage, type Gathering, type Stage, type StageCall } from '../../graph/stage'
import { gatherEyePicture, gatherPair, type EstimateCall } from '../estimate-inputs'
import type { Alignment } from '../matching/alignment'
import { correctedRight, uncorrected } from '../matching/correction'
import { describePair, type Inspection } from '../matching/describe-pair'
import { enlargedDisparity, MATCHING_WIDTH, type Eye } from '../matching/match-pair'
import { resizedPair, surveyPair } from '../matching/survey-pair'
import type { DepthFrame } from '../steady'
import type { DepthSource } from './depth-source'
import { gatherNeighbours, steadinessOption } from './neighbours'
import { correctOption, steadyDisparity } from './stereo'

const options = z.object({ correct: correctOption, steadiness: steadinessOption(1) })
type Options = z.infer<typeof options>

interface Matching {
  readonly eye: Eye
  readonly correct: boolean
}

interface Prepared {
  readonly tensor: Tensor
  readonly alignment: Alignment
  /** The model knows no negative disparity, so this many of its pixels are added to all. */
  readonly added: number
}

/** For a model that leaves its size open. */
const OPEN_SIZE: Size = { width: 640, height: 480 }

/** The model gives only the left eye's disparity. A mirror makes the right eye a left one. */
function mirrorRows({ width, data }: Tensor): void {
  for (let row = 0; row < data.length; row += width) data.subarray(row, row + width).reverse()
}

function writeEye({ data, channels, width, height }: Tensor, place: number, picture: BytePicture, left: number): void {
  const [count, levels] = [width * height, picture.data]
  const start = (place * count * channels) / 2
  forEachInWindow({ left, top: 0, width, height }, picture, (to: number, from: number): void => {
    if (channels === 2) {
      data[start + to] = (0.299 * levels[4 * from] + 0.587 * levels[4 * from + 1] + 0.114 * levels[4 * from + 2]) / 255
    } else {
      for (let channel = 0; channel < 3; channel++)
        data[start + channel * count + to] = levels[4 * from + channel] / 255
    }
  })
}

const prepareStage: Stage<Matching & { shape: InputShape }, Prepared, EstimationFootage> = defineStage({
  name: 'hitnet.prepare',
  role: ESTIMATION,
  gather: gatherPair,
  compute([left, right]: Picture[], { parameters }: StageCall<Matching & { shape: InputShape }, Scene>): Prepared {
    const { eye, correct, shape } = parameters
    const size = { width: shape.width ?? OPEN_SIZE.width, height: shape.height ?? OPEN_SIZE.height }
    const pair = resizedPair({ left, right }, MATCHING_WIDTH)
    const { alignment, colour, range } = surveyPair(pair.left, pair.right, correct)
    const eyes = [pair.left, correctedRight(pair.right, alignment, colour)]
    const [own, other] = eye === 'left' ? eyes : eyes.toReversed()
    const added = Math.max(0, Math.ceil(2 - (range.far * size.width) / pair.left.width))
    const tensor = createTensor('float32', shape.channels, size)
    writeEye(tensor, 0, resizedTo8Bits(own, size), 0)
    writeEye(tensor, 1, resizedTo8Bits(other, size), eye === 'left' ? added : -added)
    if (eye === 'right') mirrorRows(tensor)
    return { tensor, alignment, added }
  },
})

type Inferred = [Prepared, Tensor, Picture]

const matchStage: Stage<Matching, FloatPlane, EstimationFootage> = defineStage({
  name: 'hitnet.match',
  role: ESTIMATION,
  async gather(gathering: Gathering<Matching, EstimationFootage>): Promise<Inferred> {
    const { footage, frame, parameters, signal, get } = gathering
    const shape = await footage.models.shapeOf(hitnetProfile.name, signal)
    const prepared = await get(prepareStage, frame, { ...parameters, shape }, SINGLE_USE)
    const result = await footage.models.run(hitnetProfile.name, [prepared.tensor], 1, signal)
    return [prepared, result, await gatherEyePicture(gathering, parameters.eye, frame)]
  },
  compute(
    [{ alignment, added }, result, picture]: Inferred,
    { parameters: { eye } }: StageCall<Matching, Scene>,
  ): FloatPlane {
    if (eye === 'right') mirrorRows(result)
    const small = planeOfTensor({ ...result, data: result.data.map((pixels: number): number => pixels - added) })
    const disparity = enlargedDisparity(small, resizedTo8Bits(picture, small), picture)
    return eye === 'right' ? uncorrected(disparity, alignment) : disparity
  },
})

export const hitnet: DepthSource<Options> = {
  name: 'hitnet',
  label: 'HITNet (neural)',
  summary: 'Disparity from the two eyes of a pair, by a model file of your own.',
  options,
  yields: 'disparity',
  model: hitnetProfile.name,
  inspect: (left: Picture, right: Picture, { correct }: Options): Inspection => describePair(left, right, correct),
  stage: defineStage({
    name: 'hitnet',
    role: ESTIMATION,
    gather(gathering: Gathering<EstimateCall<Options>, EstimationFootage>): Promise<DepthFrame[]> {
      const { eye, options } = gathering.parameters
      const depthAt = (frame: number, keepUntil: number): Promise<FloatPlane> =>
        gathering.get(matchStage, frame, { eye, correct: options.correct }, keepUntil)
      return gatherNeighbours(gathering, options.steadiness, depthAt)
    },
    compute: steadyDisparity,
  }),
}
