// Weave, with a model inventing what no frame saw. The model paints only anchors, which the frames between carry.
import { z } from 'zod'
import { InputError } from '../../../base/input-error'
import type { Size } from '../../../base/picture/plane'
import type { FilledView, WarpedView } from '../../../base/picture/view'
import type { Tensor } from '../../../graph/models/model-runner'
import { lamaProfile, miganProfile } from '../../../graph/models/profiles'
import type { Window } from '../../../graph/models/tensors'
import { SINGLE_USE } from '../../../graph/request-patterns'
import { defineStage, type Gathering, type Stage, type StageCall } from '../../../graph/stage'
import { warpStage } from '../../../warp/warp-stage'
import { referenceOfFill, type ReferenceFrame } from '../../references/reference-frame'
import type { Filler } from '../filler'
import { weaveOptions } from '../weave/options'
import { anchorStage as wovenAnchorStage, copyOf, defineWeaving } from '../weave/weave'
import { paintResults, tilesOf, type Tile } from './tiles'

const PROFILES = { lama: lamaProfile, 'mi-gan': miganProfile }
/** For a model that leaves its size open. Both were trained at this. */
const TILE_SIDE = 512

const options = z.object({
  model: z.enum(['lama', 'mi-gan']).default('lama').meta({ title: 'Model', description: 'Which model invents' }),
  ...weaveOptions.shape,
})

type Options = z.infer<typeof options>

function gatherWoven({
  frame,
  get,
  parameters: { reach, texture, grain },
}: Gathering<Options>): Promise<ReferenceFrame<FilledView>> {
  return get(wovenAnchorStage, frame, { reach, texture, grain }, SINGLE_USE)
}

const tilesStage: Stage<Options & { size: Size }, Tile[]> = defineStage({
  name: 'neural.tiles',
  gather: gatherWoven,
  compute: ({ view }: ReferenceFrame<FilledView>, { parameters }: StageCall<Options & { size: Size }>): Tile[] =>
    tilesOf(view, parameters.size, PROFILES[parameters.model]),
})

interface Inferred {
  readonly woven: FilledView
  readonly warped: WarpedView
  readonly windows: Window[]
  readonly results: Tensor[]
}

const anchorStage: Stage<Options, ReferenceFrame<FilledView>> = defineStage({
  name: 'neural.anchor',
  async gather(gathering: Gathering<Options>): Promise<Inferred> {
    const { footage, frame, parameters, signal, get } = gathering
    const { model } = parameters
    const shape = await footage.models.shapeOf(model, signal)
    const size = { width: shape.width ?? TILE_SIDE, height: shape.height ?? TILE_SIDE }
    const [{ view: woven }, warped, tiles] = await Promise.all([
      gatherWoven(gathering),
      get(warpStage, frame, null),
      get(tilesStage, frame, { ...parameters, size }, SINGLE_USE),
    ])
    const results: Tensor[] = []
    for (const { inputs } of tiles) results.push(await footage.models.run(model, inputs, 3, signal))
    if (results.some(({ width, height }: Tensor): boolean => width !== size.width || height !== size.height)) {
      throw new InputError(`The file of the model ${model} changes the size of its picture. Install another.`)
    }
    return { woven, warped, results, windows: tiles.map(({ window }: Tile): Window => window) }
  },
  compute({ woven, warped, windows, results }: Inferred): ReferenceFrame<FilledView> {
    const canvas = copyOf(woven)
    paintResults(canvas, windows, results)
    return referenceOfFill(canvas, warped)
  },
})

export const neural: Filler<Options> = {
  name: 'neural',
  label: 'Neural',
  summary: 'Weave, with a model that you download inventing what no frame saw.',
  options,
  needsModel: true,
  stage: defineWeaving('neural', anchorStage),
}
