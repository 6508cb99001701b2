// Makes the second eye of a flat picture, from its depth map or from scribbles.
import type { EditCall, EditKind } from '../edit'
import { maskOf } from '../../base/picture/mask'
import { labOf } from '../../base/picture/lab'
import type { Picture } from '../../base/picture/plane'
import { sourceStage } from '../../depth/source-stage'
import { defineStage, type Gathering, type Stage, type StageCall } from '../../graph/stage'
import type { FilledView, SourceView } from '../../base/picture/view'
import { InputError } from '../../base/input-error'
import { spreadSeeds } from '../../depth/scribbles/spread'
import { gatherTrack, inPixels, inSceneUnits, isOneFrame, sideOf } from './frame'
import { mappedPlane } from '../../base/picture/resample'
import { gatherSteadyFill, synthesisedPair, warpedSecondEye } from './second-eye'
import { convertSettings, type ConvertSettings } from './settings'
import { withHolesFree } from './shift-warp'
import { forEachPainted } from './tracks'

type Call = EditCall<ConvertSettings>
type Scribbled = [view: SourceView, scribbles: Picture | undefined]

const firstEyeStage: Stage<Call, SourceView> = defineStage({
  name: 'convert.first-eye',
  gather: (gathering: Gathering<Call>): Promise<Scribbled> =>
    Promise.all([gathering.get(sourceStage, gathering.frame, null), gatherTrack(gathering, 'scribbles')]),
  compute([view, scribbles]: Scribbled, { scene, parameters }: StageCall<Call>): SourceView {
    if (!scribbles) return view
    const { strength, convergence } = parameters.settings
    const { picture } = view
    const seeds = new Float32Array(picture.width * picture.height).fill(NaN)
    forEachPainted(scribbles, picture, (index: number, level: number): void => void (seeds[index] = level))
    if (seeds.every(Number.isNaN))
      throw new InputError('The scribbles are all black. Paint greys on black, lighter for nearer things.')
    const depth = (strength * picture.width) / 100
    const disparity = mappedPlane(
      spreadSeeds(labOf(picture), seeds, 1),
      (nearness: number): number => depth * (nearness - convergence),
    )
    return inSceneUnits([{ picture, disparity }], scene)[0]
  },
})

type Material = [first: SourceView, fill: FilledView | undefined]

export const convert: EditKind<ConvertSettings> = {
  name: 'convert',
  settings: convertSettings,
  readsView: (): boolean => true,
  // A clip's second eye is left to the project's method, which is steady in time.
  makesPair: (frameCount: number): boolean => frameCount === 1,
  stage: defineStage({
    name: 'convert',
    gather: (gathering: Gathering<Call>): Promise<Material> =>
      Promise.all([
        // The draft and the final pair share it.
        gathering.get(firstEyeStage, gathering.frame, { ...gathering.parameters, isDraft: false }),
        gatherSteadyFill(gathering, firstEyeStage),
      ]),
    compute([view, fill]: Material, { scene, parameters }: StageCall<Call>): SourceView[] {
      if (parameters.eyes.length === 1) return [view]
      if (fill && !isOneFrame(parameters)) return [view, { picture: fill.picture, disparity: fill.disparity }]
      const effort = { side: sideOf(scene), isDraft: parameters.isDraft, seed: parameters.settings.seed }
      const source = inPixels([view], scene)
      const guess = fill
        ? { ...inPixels([fill], scene)[0], free: maskOf(fill.state) }
        : withHolesFree(warpedSecondEye(source, effort.side))
      return inSceneUnits(synthesisedPair(source[0], guess, source, effort), scene)
    },
  }),
}
