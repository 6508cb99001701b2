// "Depth Anything V2" (Yang et al. 2024): relative depth from one picture, on a scale that differs from frame to frame.
import { z } from 'zod'
import { robustRange, type DepthRange } from '../../base/geometry/nearness'
import { clonePlane, type FloatPlane, type Picture, type Size } from '../../base/picture/plane'
import { resizedTo8Bits } from '../../base/picture/resize'
import type { EstimationFootage, Scene } from '../../graph/footage'
import type { Tensor } from '../../graph/models/model-runner'
import { depthAnythingProfile as profile } from '../../graph/models/profiles'
import { planeOfTensor, tensorOfPicture } from '../../graph/models/tensors'
import { SINGLE_USE } from '../../graph/request-patterns'
import { ESTIMATION } from '../../graph/roles'
import { defineStage, type Gathering, type Stage, type StageCall } from '../../graph/stage'
import { filmedPictureStage } from '../../graph/track-stages'
import type { EstimateCall } from '../estimate-inputs'
import { fitToEdges } from '../fit-to-edges'
import { steadied, type DepthFrame } from '../steady'
import type { DepthSource } from './depth-source'
import { gatherNeighbours, steadinessOption } from './neighbours'
import { shotRange } from './shot-range'

/** The model cuts its picture into squares of this side. */
const PATCH = 14
/** Both as shares of the shot's range. */
const [FLICKER, SMALLEST_EDGE] = [0.1, 0.03]

const options = z.object({
  size: z.number().int().min(112).max(1036).default(518).meta({
    title: 'Model size',
    description: 'The shorter side of the picture that the model sees, unless its file fixes one',
    unit: 'px',
  }),
  steadiness: steadinessOption(2),
  span: z.number().int().min(8).max(600).default(96).meta({
    title: 'Shot scale',
    description: 'A shot up to this long gets one scale of depth; in a longer one the scale drifts this slowly',
    unit: 'frames',
  }),
})

type Options = z.infer<typeof options>

const prepareStage: Stage<Size, Tensor, EstimationFootage> = defineStage({
  name: 'depth-anything.prepare',
  role: ESTIMATION,
  gather: ({ frame, get }: Gathering<Size, EstimationFootage>): Promise<Picture> =>
    get(filmedPictureStage, frame, null),
  compute: (picture: Picture, { parameters }: StageCall<Size, Scene>): Tensor =>
    tensorOfPicture(resizedTo8Bits(picture, parameters), 'float32', profile.levels),
})

/** At the model's size and on its scale. The parameter is the shorter side. */
const inferStage: Stage<number, FloatPlane, EstimationFootage> = defineStage({
  name: 'depth-anything.infer',
  role: ESTIMATION,
  async gather({
    footage,
    scene,
    frame,
    parameters,
    signal,
    get,
  }: Gathering<number, EstimationFootage>): Promise<Tensor> {
    const shape = await footage.models.shapeOf(profile.name, signal)
    const fitted = (side: number): number =>
      PATCH * Math.round((side * parameters) / Math.min(scene.width, scene.height) / PATCH)
    const size = { width: shape.width ?? fitted(scene.width), height: shape.height ?? fitted(scene.height) }
    return footage.models.run(profile.name, [await get(prepareStage, frame, size, SINGLE_USE)], 1, signal)
  },
  compute: planeOfTensor,
})

const rangeStage: Stage<number, DepthRange, EstimationFootage> = defineStage({
  name: 'depth-anything.range',
  role: ESTIMATION,
  gather: ({ frame, parameters, get }: Gathering<number, EstimationFootage>): Promise<FloatPlane> =>
    get(inferStage, frame, parameters),
  compute: ({ data }: FloatPlane): DepthRange =>
    robustRange([...data.filter((_: number, index: number): boolean => index % 5 === 0)]),
})

type Gathered = [DepthRange, DepthFrame[]]

export const depthAnything: DepthSource<Options> = {
  name: 'depth-anything',
  label: 'Depth Anything V2 (neural)',
  summary: 'Relative depth from flat footage, by a model that you download.',
  options,
  yields: 'relative',
  model: profile.name,
  stage: defineStage({
    name: 'depth-anything',
    role: ESTIMATION,
    gather(gathering: Gathering<EstimateCall<Options>, EstimationFootage>): Promise<Gathered> {
      const { get, parameters } = gathering
      const { size, span, steadiness } = parameters.options
      return Promise.all([
        shotRange(gathering, span, (at: number, until: number): Promise<DepthRange> =>
          get(rangeStage, at, size, until),
        ),
        gatherNeighbours(gathering, steadiness, (at: number, until: number): Promise<FloatPlane> =>
          get(inferStage, at, size, until),
        ),
      ])
    },
    compute([{ far, near }, frames]: Gathered): FloatPlane {
      const span = near - far || 1
      const depth = clonePlane(steadied(frames, FLICKER * span))
      const { data } = depth
      for (let index = 0; index < data.length; index++)
        data[index] = Math.min(Math.max((data[index] - far) / span, 0), 1)
      const [{ picture }] = frames
      const guide = resizedTo8Bits(picture, depth)
      return fitToEdges(depth, guide, resizedTo8Bits(picture, picture), { radius: 4, tolerance: SMALLEST_EDGE })
    },
  }),
}
