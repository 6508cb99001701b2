// Makes the second eye of a flat picture, from its depth map or from scribbles.
import type { EditCall, EditKind } from '../edits/edit'
import { drawStroke } from '../masks/draw-strokes'
import { emptyMask, fillMarked, MARKED } from '../masks/mask'
import { createPlane, type Picture } from '../picture/plane'
import { sourceStage } from '../pipeline/source-stage'
import { defineStage, type Gathering, type Stage, type StageCall } from '../pipeline/stage'
import type { SourceView } from '../pipeline/view'
import { InputError } from '../input-error'
import { scoped } from '../runtime/heap'
import { gatherTrack, inPixels, inSceneUnits, sideOf } from './frame'
import { mappedPlane } from './resample'
import { spreadScribbles } from './scribbles'
import { gatherSteadyFill, synthesisedPair, warpedSecondEye } from './second-eye'
import { convertSettings, SCRIBBLES, type ConvertSettings } from './settings'
import { strokeRegionsStage } from './stroke-regions'
import { forEachPainted } from './tracks'

type Call = EditCall<ConvertSettings>
type Scribbled = [view: SourceView, scribbles: Picture | undefined]

const firstEyeStage: Stage<Call, SourceView> = defineStage({
  name: 'convert.first-eye',
  gather: (gathering: Gathering<Call>): Promise<Scribbled> =>
    Promise.all([gathering.get(sourceStage, gathering.frame, null), gatherTrack(gathering, 'scribbles')]),
  compute([view, scribbles]: Scribbled, { scene, parameters }: StageCall<Call>): SourceView {
    const { strokes, strength, convergence } = parameters.settings
    const { picture } = view
    const seeds = createPlane(Float32Array, picture, NaN)
    if (scribbles)
      forEachPainted(scribbles, picture, (index: number, level: number): void => void (seeds.data[index] = level))
    for (const stroke of strokes) {
      scoped((): void => {
        const mask = emptyMask(picture)
        drawStroke(mask, stroke, MARKED)
        fillMarked(seeds, mask, stroke.erases ? NaN : (SCRIBBLES[stroke.region] ?? 1))
      })
    }
    if (seeds.data.every(Number.isNaN)) {
      if (scribbles)
        throw new InputError('The scribbles are all black. Paint greys on black, lighter for nearer things.')
      return view
    }
    const depth = (strength * picture.width) / 100
    const disparity = mappedPlane(
      spreadScribbles(picture, seeds),
      (nearness: number): number => depth * (nearness - convergence),
    )
    return inSceneUnits([{ picture, disparity }], scene)[0]
  },
})

type Material = [first: SourceView, fill: SourceView | undefined]

export const convert: EditKind<ConvertSettings> = {
  name: 'convert',
  settings: convertSettings,
  // A clip's second eye is left to the project's method, which is steady in time.
  makesPair: (frameCount: number): boolean => frameCount === 1,
  regions: strokeRegionsStage,
  stage: defineStage({
    name: 'convert',
    gather: (gathering: Gathering<Call>): Promise<Material> =>
      Promise.all([
        // The draft and the final pair share it.
        gathering.get(firstEyeStage, gathering.frame, { ...gathering.parameters, isDraft: false }),
        gatherSteadyFill(gathering, firstEyeStage),
      ]),
    compute([view, fill]: Material, { scene, parameters: { eyes, settings, isDraft } }: StageCall<Call>): SourceView[] {
      if (eyes.length === 1) return [view]
      if (fill) return [view, { picture: fill.picture, disparity: fill.disparity }]
      const [side, source] = [sideOf(scene), inPixels([view], scene)]
      return inSceneUnits(
        synthesisedPair(source[0], warpedSecondEye(source, side), source, { side, isDraft, seed: settings.seed }),
        scene,
      )
    },
  }),
}
