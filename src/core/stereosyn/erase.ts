// Takes a region out of both eyes. A removal gives the depth behind it, what the other eye saw there, and a first guess.
import type { EditCall, EditKind } from '../edits/edit'
import { emptyMask, MARKED, maskOf, type PackedMask } from '../masks/mask'
import { indicesOf } from '../picture/runs'
import type { Scene } from '../pipeline/footage'
import { defineStage, type Gathering, type StageCall } from '../pipeline/stage'
import { PixelState, type FilledView, type SourceView } from '../pipeline/view'
import { fillEyes, type Material } from '../removal/fill-eyes'
import { coverageOf } from '../removal/regions'
import type { Workpiece } from '../removal/workpiece'
import { gatherViews, inPixels, inSceneUnits, layeringFor, requireOneFrame, sideOf } from './frame'
import { asRemoval, gatherMasks, maskRegionsStage, type MaskedCall } from './masks'
import type { Problem, SourceEye, TargetEye } from './optimiser/problem'
import { synthesise } from './optimiser/synthesise'
import { eraseSettings, type EraseSettings } from './settings'

export async function gatherMasked(name: string, gathering: Gathering<MaskedCall>): Promise<Material> {
  requireOneFrame(name, gathering.parameters)
  const [views, regions] = await Promise.all([gatherViews(gathering), gatherMasks(gathering)])
  return { views, regions, lenders: [] }
}

export function isUnmarked({ regions }: Material): boolean {
  return regions.mask.every(({ runs }: PackedMask): boolean => runs.length === 0)
}

/** It has no completeness term, which would bring back what is erased. */
export function erasure(material: Material, call: StageCall<MaskedCall>): Problem {
  const { scene, parameters } = call
  const removal = asRemoval(parameters)
  const fills = fillEyes(material, { ...call, parameters: removal }).map(({ canvas }: Workpiece): FilledView => canvas)
  const target = inPixels(fills, scene).map((view: SourceView, eye: number): TargetEye => {
    const free = emptyMask(scene)
    for (const index of indicesOf(fills[eye].state, PixelState.Invented)) free.data[index] = MARKED
    return { ...view, free }
  })
  const source = inPixels(material.views, scene).map((view: SourceView, eye: number): SourceEye => ({
    ...view,
    barred: maskOf(coverageOf(material.regions.mask[eye], removal.settings)),
  }))
  const { isDraft, settings } = parameters
  return {
    source,
    target,
    side: sideOf(scene),
    levels: 2,
    layering: layeringFor(scene.width),
    isDraft,
    seed: settings.seed,
  }
}

export function solved(problem: Problem, scene: Scene): SourceView[] {
  return inSceneUnits(synthesise(problem), scene)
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
