// Another width or height in which texture keeps its scale. The first eye and its disparity are resized by bidirectional
// similarity (Simakov, Caspi, Shechtman and Irani, 2008), and the second eye follows that disparity.
import type { EditCall, EditKind } from '../edits/edit'
import { emptyMask, MARKED, unpackMask } from '../masks/mask'
import { withBitDepth } from '../picture/bit-depth'
import { bitDepthOf, type BytePlane, type Size } from '../picture/plane'
import { resizedTo8Bits } from '../picture/resize'
import { indicesOf } from '../picture/runs'
import { defineStage, type Gathering, type StageCall } from '../pipeline/stage'
import type { SourceView } from '../pipeline/view'
import type { Material } from '../removal/fill-eyes'
import { gatherMasked } from './erase'
import { copyColour, inPixels, inSceneUnits, layeringFor, sideOf } from './frame'
import { maskRegionsStage } from './masks'
import { sizeAt } from './optimiser/level'
import { SMALLEST_SIDE, type Problem, type TargetEye } from './optimiser/problem'
import { synthesise } from './optimiser/synthesise'
import { resampledDisparity, shrunkMask } from './resample'
import { synthesisedPair, warpedSecondEye } from './second-eye'
import { retargetSettings, type RetargetSettings } from './settings'
import { requireRoom, squeezed } from './squeeze'

type Call = EditCall<RetargetSettings>
type Terms = Omit<Problem, 'source' | 'target' | 'levels'>

/** The layout is found on a picture whose longer side is at most this. */
const LAYOUT_SIDE = 200
/** Patches find their way only if the size changes by little at a time. */
const [STEP, DRAFT_STEP] = [0.05, 0.15]

function sizeOf({ width, height }: RetargetSettings, before: Size): Size {
  const scaled = (length: number, percent: number): number => Math.max(Math.round((length * percent) / 100), 1)
  return { width: scaled(before.width, width), height: scaled(before.height, height) }
}

/** The first guess: resized step by step at a small size, then enlarged round the protected pixels. */
function laidOut(view: SourceView, kept: BytePlane, size: Size, halvings: number, terms: Terms): TargetEye {
  const [from, to] = [sizeAt(kept, halvings), sizeAt(size, halvings)]
  const scale = 2 ** halvings
  const small = {
    picture: resizedTo8Bits(view.picture, from),
    disparity: resampledDisparity(view.disparity, from, 1 / scale),
  }
  const change = Math.max(Math.abs(Math.log(to.width / from.width)), Math.abs(Math.log(to.height / from.height)))
  const steps = Math.ceil(change / (terms.isDraft ? DRAFT_STEP : STEP))
  let [current, keptNow]: [SourceView, BytePlane] = [small, shrunkMask(kept, from)]
  for (let step = 1; step <= steps; step++) {
    const between = (axis: keyof Size): number => Math.round(from[axis] * (to[axis] / from[axis]) ** (step / steps))
    const target = squeezed(current, keptNow, { width: between('width'), height: between('height') })
    current = synthesise({
      ...terms,
      layering: scale * terms.layering!,
      source: [small],
      target: [target],
      levels: 1,
    })[0]
    keptNow = emptyMask(target.free)
    for (const index of indicesOf(target.free, 0)) keptNow.data[index] = MARKED
  }
  const guess = squeezed(view, kept, size)
  const picture = withBitDepth(resizedTo8Bits(current.picture, size), bitDepthOf(view.picture))
  const enlarged = resampledDisparity(current.disparity, size, scale)
  for (const index of indicesOf(guess.free, MARKED)) {
    copyColour(guess.picture, index, picture, index)
    guess.disparity.data[index] = enlarged.data[index]
  }
  return guess
}

function compute(
  { views, regions }: Material,
  { scene, parameters: { settings, isDraft } }: StageCall<Call>,
): readonly SourceView[] {
  const size = sizeOf(settings, scene)
  if (size.width === scene.width && size.height === scene.height) return views
  const kept = regions.mask[0] ? unpackMask(regions.mask[0]) : emptyMask(scene)
  requireRoom(kept, size)
  const source = inPixels(views, scene)
  const effort = { side: sideOf(scene), isDraft, seed: settings.seed }
  const terms = { ...effort, completeness: 1, layering: layeringFor(scene.width) / 2, makesDisparity: true }
  const shortest = Math.min(size.width, size.height, scene.width, scene.height)
  let halvings = 0
  while (Math.max(scene.width, scene.height) >> halvings > LAYOUT_SIDE && shortest >> (halvings + 1) >= SMALLEST_SIDE)
    halvings++
  const target = [laidOut(source[0], kept, size, halvings, terms)]
  const [first] = synthesise({ ...terms, source: [source[0]], target, levels: halvings + 1 })
  const eyes =
    source.length > 1 ? synthesisedPair(first, warpedSecondEye([first], effort.side), source, effort) : [first]
  return inSceneUnits(eyes, scene).map((eye: SourceView): SourceView => ({ ...eye, bars: undefined }))
}

export const retarget: EditKind<RetargetSettings> = {
  name: 'retarget',
  settings: retargetSettings,
  size: sizeOf,
  regions: maskRegionsStage,
  stage: defineStage({
    name: 'retarget',
    gather: (gathering: Gathering<Call>): Promise<Material> => gatherMasked('retarget', gathering),
    compute,
  }),
}
