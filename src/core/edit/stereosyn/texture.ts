// Covers the scene's depth with a texture, the same in both eyes.
import type { EditCall, EditKind } from '../edit'
import { withBitDepth } from '../../base/picture/bit-depth'
import { bitDepthOf, type Picture } from '../../base/picture/plane'
import { resizedTo8Bits } from '../../base/picture/resize'
import { defineStage, type Gathering, type StageCall } from '../../graph/stage'
import type { SourceView } from '../../base/picture/view'
import { gatherTrack, gatherViews, inPixels, inSceneUnits, sideOf } from './frame'
import { gatherSample, paintedWith } from './sample'
import { textureSettings, type TextureSettings } from './settings'
import { warpAcross, withHolesFree } from './shift-warp'
import { tiledAfter, tiledWith } from './tiles'

type Call = EditCall<TextureSettings>
type Material = [views: SourceView[], sample: Picture | undefined, guide: Picture | undefined]

const GUIDE_PULL = 0.3

const withoutMarks = ({ picture, disparity }: SourceView): SourceView => ({ picture, disparity })

export const texture: EditKind<TextureSettings> = {
  name: 'texture',
  settings: textureSettings,
  makesPair: (): boolean => true,
  samples: ['sample'],
  stage: defineStage({
    name: 'texture',
    gather: (gathering: Gathering<Call>): Promise<Material> =>
      Promise.all([gatherViews(gathering), gatherSample('texture', gathering), gatherTrack(gathering, 'guide')]),
    compute(
      [views, sample, guide]: Material,
      { scene, parameters: { settings, isDraft } }: StageCall<Call>,
    ): SourceView[] {
      if (!sample) return views
      const [side, [{ picture, disparity }]] = [sideOf(scene), inPixels(views, scene)]
      const start = guide
        ? tiledAfter(resizedTo8Bits(guide, picture), sample, settings.seed)
        : tiledWith(sample, picture, settings.seed)
      const first = { picture: withBitDepth(start, bitDepthOf(picture)), disparity }
      const guesses = [first, withHolesFree(warpAcross(first, side))].slice(0, views.length)
      // A guided guess already shows what goes where, and smaller sizes would lose its grain.
      if (guide && isDraft) return inSceneUnits(guesses.map(withoutMarks), scene)
      return inSceneUnits(
        paintedWith(sample, guesses, {
          side,
          levels: guide ? 1 : 3,
          completeness: guide ? 0.1 : 0.5,
          pull: guide ? GUIDE_PULL : 0,
          isDraft,
          seed: settings.seed,
        }),
        scene,
      )
    },
  }),
}
