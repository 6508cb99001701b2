// Repaints a pair with the patches of a brush texture. Both eyes get the same strokes, so they do not rival.
import type { EditCall, EditKind } from '../edit'
import { withBitDepth } from '../../base/picture/bit-depth'
import { bitDepthOf, clonePlane, peakOf, type Picture } from '../../base/picture/plane'
import { defineStage, type Gathering, type StageCall } from '../../graph/stage'
import type { SourceView } from '../../base/picture/view'
import { gatherViews, inPixels, inSceneUnits, sideOf } from './frame'
import { gatherSample, paintedWith } from './sample'
import { stylizeSettings, type StylizeSettings } from './settings'

type Call = EditCall<StylizeSettings>
type Material = [views: SourceView[], brush: Picture | undefined]

interface Tones {
  /** How far each channel lies above the brightness, on average. */
  readonly tint: readonly number[]
  readonly dark: number
  readonly span: number
}

function brightnessAt({ data }: Picture, at: number): number {
  return 0.3 * data[at] + 0.59 * data[at + 1] + 0.11 * data[at + 2]
}

function tonesOf(picture: Picture): Tones {
  const levels = new Float32Array(Math.ceil((picture.width * picture.height) / 7))
  const tint = [0, 0, 0]
  for (let sample = 0, at = 0; sample < levels.length; sample++, at += 4 * 7) {
    levels[sample] = brightnessAt(picture, at)
    for (let channel = 0; channel < 3; channel++)
      tint[channel] += (picture.data[at + channel] - levels[sample]) / levels.length
  }
  const [dark, light] = [levels.sort()[Math.floor(0.02 * levels.length)], levels[Math.floor(0.98 * levels.length)]]
  return { tint, dark, span: Math.max(light - dark, peakOf(picture) / 255) }
}

function recoloured(picture: Picture, level: (at: number, channel: number) => number): Picture {
  const [copy, peak] = [clonePlane(picture), peakOf(picture)]
  for (let at = 0; at < copy.data.length; at += 4)
    for (let channel = 0; channel < 3; channel++)
      copy.data[at + channel] = Math.min(Math.max(level(at, channel) + 0.5, 0), peak)
  return copy
}

function compute(
  [views, given]: Material,
  { scene, parameters: { settings, isDraft } }: StageCall<Call>,
): SourceView[] {
  if (!given) return views
  const bits = bitDepthOf(views[0].picture)
  const brush = withBitDepth(given, bits)
  const eyes = inPixels(views, scene).map((eye: SourceView): SourceView => ({
    ...eye,
    picture: withBitDepth(eye.picture, bits),
  }))
  const [own, wanted] = [tonesOf(eyes[0].picture), tonesOf(brush)]
  const contrast = wanted.span / own.span
  // The picture in the brush's tones, so that dark things find its dark strokes.
  const guesses = eyes.map(({ picture, disparity }: SourceView): SourceView => ({
    picture: recoloured(
      picture,
      (at: number, channel: number): number =>
        wanted.tint[channel] + wanted.dark + contrast * (brightnessAt(picture, at) - own.dark),
    ),
    disparity,
  }))
  const { fidelity, colour, seed } = settings
  const painted = paintedWith(brush, guesses, {
    side: sideOf(scene),
    levels: 2,
    completeness: 0.2,
    pull: fidelity,
    isDraft,
    seed,
  })
  const coloured = painted.map(({ picture, disparity }: SourceView, eye: number): SourceView => {
    const original = eyes[eye].picture
    const level = (at: number, channel: number): number => {
      const tinted = brightnessAt(picture, at) + original.data[at + channel] - brightnessAt(original, at)
      return colour * tinted + (1 - colour) * picture.data[at + channel]
    }
    return { picture: recoloured(picture, level), disparity }
  })
  return inSceneUnits(coloured, scene)
}

export const stylize: EditKind<StylizeSettings> = {
  name: 'stylize',
  settings: stylizeSettings,
  makesPair: (): boolean => true,
  samples: ['sample'],
  stage: defineStage({
    name: 'stylize',
    gather: (gathering: Gathering<Call>): Promise<Material> =>
      Promise.all([gatherViews(gathering), gatherSample('stylize', gathering)]),
    compute,
  }),
}
