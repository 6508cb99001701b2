// Makes the second eye of a flat picture, from its depth map or from scribbles.
import { InputError } from '../../base/input-error'
import { labOf } from '../../base/picture/lab'
import type { Picture } from '../../base/picture/plane'
import { mappedPlane } from '../../base/picture/resample'
import type { FilledView, SourceView } from '../../base/picture/view'
import { spreadSeeds } from '../../depth/scribbles/spread'
import { sourceStage } from '../../depth/source-stage'
import { defineStage, type Gathering, type Stage, type StageCall } from '../../graph/stage'
import type { EditCall, EditKind } from '../edit'
import { gatherTrack, inPixels, inSceneUnits, isOneFrame, sideOf } from './frame'
import { gatherSteadyFill, synthesisedEye, warpedSecondEye, withHolesFrom, withOutlines } from './second-eye'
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
        gatherSteadyFill(gathering, firstEyeStage, !isOneFrame(gathering.parameters)),
      ]),
    compute([view, fill]: Material, { scene, parameters }: StageCall<Call>): SourceView[] {
      if (parameters.eyes.length === 1) return [view]
      if (fill && !isOneFrame(parameters)) return [view, { picture: fill.picture, disparity: fill.disparity }]
      const effort = { side: sideOf(scene), isDraft: parameters.isDraft, seed: parameters.settings.seed }
      const source = inPixels([view], scene)
      const warped = warpedSecondEye(source, effort.side)
      const guess = fill ? withHolesFrom(warped, inPixels([fill], scene)[0]) : withHolesFree(warped)
      return inSceneUnits([source[0], withOutlines(synthesisedEye(guess, source, effort), warped.boundary)], scene)
    },
  }),
}
