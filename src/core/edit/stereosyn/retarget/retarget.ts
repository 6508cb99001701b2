// Another width or height. Both eyes are stretched, most where it shows least, and then texture gets its own scale back:
// first its disparity, by bidirectional similarity (Simakov, Caspi, Shechtman and Irani, 2008), then both eyes together.
import type { EditCall, EditKind } from '../../edit'
import { emptyMask, fillMarked, MARKED, unpackMask } from '../../../base/picture/mask'
import { surfaceTolerance } from '../../../base/geometry/surface-tolerance'
import type { BytePlane, FloatPlane, Size } from '../../../base/picture/plane'
import { mappedPlane } from '../../../base/picture/resample'
import { indicesOf } from '../../../base/picture/runs'
import { defineStage, type Gathering, type StageCall } from '../../../graph/stage'
import type { SourceView } from '../../../base/picture/view'
import type { Material } from '../../removal/fill-eyes'
import { progressPart } from '../../../base/runtime/progress'
import { gatherMasked } from '../erase'
import { followInSecond, type ChangedEye } from '../follow'
import { inPixels, inSceneUnits, layeringFor, sideOf } from '../frame'
import { maskRegionsStage } from '../masks'
import type { Problem, Side, SourceEye, TargetEye } from '../optimiser/problem'
import { synthesise } from '../optimiser/synthesise'
import { softenSteps } from '../outlines'
import { warpedSecondEye } from '../second-eye'
import { retargetSettings, type RetargetSettings } from '../settings'
import { withHolesFree } from '../shift-warp'
import { requireRoom, spansAlong } from './spans'
import { originsOf, placeAmong, stretchedPicture, stretchedPlane, type Origins } from './stretch'
import { structureOf } from './structure'

type Call = EditCall<RetargetSettings>
type Terms = Omit<Problem, 'source' | 'target'>

function sizeOf({ width, height }: RetargetSettings, before: Size): Size {
  const scaled = (length: number, percent: number): number => Math.max(Math.round((length * percent) / 100), 1)
  return { width: scaled(before.width, width), height: scaled(before.height, height) }
}

function stretched({ picture, disparity }: SourceView, origins: Origins): SourceView {
  return { picture: stretchedPicture(picture, origins), disparity: stretchedPlane(disparity, origins) }
}

/** Of what is protected, or else of everything, in whole pixels. */
function typicalDisparity({ data }: FloatPlane, kept: BytePlane): number {
  const marked = indicesOf(kept, MARKED)
  const values = marked.length ? Float32Array.from(marked, (index: number): number => data[index]) : data.slice()
  return Math.round(values.sort()[values.length >> 1])
}

/**
 * The second eye, stretched as the first is for things at a `typical` disparity. Other things then have a wrong one,
 * which a warp must turn back into their own, the `relief`.
 */
function stretchedSecond(second: SourceView, origins: Origins, side: Side, typical: number): SourceEye {
  const last = origins.width.length - 1
  const columns = origins.width.map((_: number, x: number): number => {
    const inFirst = Math.min(Math.max(x - side * typical, 0), last)
    return origins.width[inFirst] + x - inFirst
  })
  const { picture, disparity: relief } = stretched(second, { ...origins, width: columns })
  const disparity = mappedPlane(relief, (value: number, index: number): number => {
    const x = index % relief.width
    return side * (x - placeAmong(origins.width, columns[x] - side * value))
  })
  return { picture, disparity, relief }
}

/** Patches bring steps in depth with them. On one surface the stretched disparity is smoother, so it stays. */
function withTextureResized(source: SourceView, first: TargetEye, terms: Terms): ChangedEye {
  const [made] = synthesise({ ...terms, source: [source], target: [first], makesDisparity: true })
  const tolerance = 2 * surfaceTolerance(source.picture.width)
  const disparity = mappedPlane(made.disparity, (value: number, index: number): number =>
    Math.abs(value - first.disparity.data[index]) > tolerance ? value : first.disparity.data[index],
  )
  return { picture: made.picture, disparity, free: first.free, changed: first.free }
}

function compute({ views, regions }: Material, { scene, parameters }: StageCall<Call>): readonly SourceView[] {
  const { settings, isDraft } = parameters
  const size = sizeOf(settings, scene)
  if (size.width === scene.width && size.height === scene.height) return views
  const kept = regions.mask[0] ? unpackMask(regions.mask[0]) : emptyMask(scene)
  requireRoom(kept, size)
  const [side, source] = [sideOf(scene), inPixels(views, scene)]
  const structure = structureOf(source[0].picture)
  const origins = {
    width: originsOf(spansAlong('width', structure, kept, size.width), size.width),
    height: originsOf(spansAlong('height', structure, kept, size.height), size.height),
  }
  const first = stretched(source[0], origins)
  const free = isDraft
    ? emptyMask(size)
    : stretchedPlane(structure.texture, origins, structure.texture.width / scene.width)
  fillMarked(free, stretchedPlane(kept, origins), 0)
  const terms = { side, isDraft, seed: settings.seed, levels: 3, completeness: 0.5, layering: layeringFor(scene.width) }
  const edited = progressPart(0.1, source.length > 1 ? 0.4 : 1, (): ChangedEye =>
    withTextureResized(source[0], { ...first, free }, terms),
  )
  let eyes: SourceView[] = [{ picture: edited.picture, disparity: edited.disparity }]
  if (source.length > 1) {
    const moved = stretchedSecond(source[1], origins, side, typicalDisparity(source[0].disparity, kept))
    const warped = withHolesFree(warpedSecondEye([first, moved], side))
    const second = followInSecond([first, warped], edited, side)
    fillMarked(second.free, warped.free, MARKED)
    eyes = progressPart(0.4, 1, (): SourceView[] =>
      synthesise({ ...terms, completeness: 0, source, target: [edited, second] }),
    )
    softenSteps(eyes[1])
  }
  return inSceneUnits(eyes, scene).map((eye: SourceView): SourceView => ({ ...eye, bars: undefined }))
}

export const retarget: EditKind<RetargetSettings> = {
  name: 'retarget',
  settings: retargetSettings,
  readsView: (): boolean => true,
  size: sizeOf,
  regions: maskRegionsStage,
  stage: defineStage({
    name: 'retarget',
    gather: (gathering: Gathering<Call>): Promise<Material> => gatherMasked('retarget', gathering),
    compute,
  }),
}
