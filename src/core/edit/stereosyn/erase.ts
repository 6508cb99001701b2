// Takes a region out of both eyes. What the other eye saw comes first, then large pieces of the picture, whose bad seams the optimiser mends.
import { grown, maskOf, type PackedMask } from '../../base/picture/mask'
import { copyColour, type BytePlane } from '../../base/picture/plane'
import { mappedPlane } from '../../base/picture/resample'
import { PixelState, type SourceView } from '../../base/picture/view'
import { progressPart } from '../../base/runtime/progress'
import { extendBackground } from '../../fill/fillers/extend'
import type { ViewScene } from '../../graph/footage'
import { defineStage, type Gathering, type StageCall } from '../../graph/stage'
import { copyByOffsets } from '../../vision/completion/offsets/copy-by-offsets'
import type { EditCall, EditKind } from '../edit'
import { eyeFillOf, type EyeFill } from '../removal/eye-fill'
import { fillFromOtherEye, type Material } from '../removal/fill-eyes'
import { openHolesOf } from '../removal/inpaint'
import { coverageOf } from '../removal/regions'
import { freeAcross } from './follow'
import { gatherViews, inPixels, inSceneUnits, layeringFor, requireOneFrame, sideOf } from './frame'
import { asRemoval, gatherMasks, maskRegionsStage, type MaskedCall } from './masks'
import type { Problem, SourceEye, TargetEye } from './optimiser/problem'
import { synthesise } from './optimiser/synthesise'
import { eraseSettings, type EraseSettings } from './settings'

export async function gatherMasked(name: string, gathering: Gathering<MaskedCall>): Promise<Material> {
  requireOneFrame(name, gathering.parameters)
  const [views, regions] = await Promise.all([gatherViews(gathering), gatherMasks(gathering)])
  return { views, regions, references: [] }
}

export function isUnmarked({ regions }: Material): boolean {
  return regions.mask.every(({ runs }: PackedMask): boolean => runs.length === 0)
}

/** Pixels each way round a bad seam that are made anew. */
const SEAM = 3

/** Copies large pieces into what is still open, from behind the object. Returns the pixels that the optimiser must mend. */
function patchUp(piece: EyeFill, barred: BytePlane, scene: ViewScene, seed: number): BytePlane {
  const { canvas, visibility } = piece
  const holes = openHolesOf(piece)
  const behind = mappedPlane(canvas.disparity, (value: number, index: number): number =>
    holes.data[index] ? visibility.sourceDisparity.data[index] : value,
  )
  const [view] = inPixels([{ picture: canvas.picture, disparity: behind }], scene)
  const work = copyByOffsets({ ...view, holes, barred, isDepthGiven: false, seed })
  const [{ picture, disparity }] = inSceneUnits([work], scene)
  const free = grown(work.broken, SEAM)
  for (let index = 0; index < holes.data.length; index++) {
    free.data[index] = holes.data[index] & (free.data[index] | work.open.data[index])
    if (!holes.data[index] || work.open.data[index]) continue
    copyColour(canvas.picture, index, picture, index)
    canvas.disparity.data[index] = disparity.data[index]
    canvas.state.data[index] = PixelState.Invented
  }
  return free
}

/** It has no completeness term, which would bring back what is erased. */
export function erasure({ views, regions }: Material, { scene, frame, parameters }: StageCall<MaskedCall>): Problem {
  const { settings } = asRemoval(parameters)
  const side = sideOf(scene)
  const coverages = regions.mask.map((mask: PackedMask): BytePlane => coverageOf(mask, settings))
  const pieces = coverages.map((coverage: BytePlane, eye: number): EyeFill => eyeFillOf(views[eye], coverage, frame))
  const source = inPixels(views, scene).map((view: SourceView, eye: number): SourceEye => ({
    ...view,
    barred: maskOf(coverages[eye]),
  }))
  const finished = ({ canvas }: EyeFill, free: BytePlane): TargetEye => {
    extendBackground(canvas)
    return { ...inPixels([canvas], scene)[0], free }
  }
  if (pieces.length > 1) for (const eye of [0, 1]) fillFromOtherEye(pieces, eye, scene)
  const target = [
    finished(
      pieces[0],
      progressPart(0, 0.6, (): BytePlane => patchUp(pieces[0], source[0].barred!, scene, settings.seed)),
    ),
  ]
  if (pieces.length > 1) {
    const [unseen, free] = [openHolesOf(pieces[1]), freeAcross(target[0], side)]
    fillFromOtherEye(pieces, 1, scene)
    const open = openHolesOf(pieces[1])
    for (let index = 0; index < free.data.length; index++)
      free.data[index] = (free.data[index] & unseen.data[index]) | open.data[index]
    target.push(finished(pieces[1], free))
  }
  const { isDraft } = parameters
  return { source, target, side, levels: 2, layering: layeringFor(scene.width), isDraft, seed: settings.seed }
}

export function solved(problem: Problem, scene: ViewScene): SourceView[] {
  return inSceneUnits(
    progressPart(0.6, 1, (): SourceView[] => synthesise(problem)),
    scene,
  )
}

export const erase: EditKind<EraseSettings> = {
  name: 'erase',
  settings: eraseSettings,
  regions: maskRegionsStage,
  stage: defineStage({
    name: 'erase',
    gather: (gathering: Gathering<EditCall<EraseSettings>>): Promise<Material> => gatherMasked('erase', gathering),
    compute: (material: Material, call: StageCall<EditCall<EraseSettings>>): readonly SourceView[] =>
      isUnmarked(material) ? material.views : solved(erasure(material, call), call.scene),
  }),
}
