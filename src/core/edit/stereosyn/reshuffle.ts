// Moves a region to another place and depth in both eyes: it is erased, set down again, and its seam is made anew.
import type { EditCall, EditKind } from '../edit'
import { InputError } from '../../base/input-error'
import { boxAround, emptyMask, grown, MARKED, unpackMask } from '../../base/picture/mask'
import { surfaceTolerance } from '../../base/geometry/surface-tolerance'
import { copyColour, type BytePlane } from '../../base/picture/plane'
import { indicesOf } from '../../base/picture/runs'
import { defineStage, type Gathering, type StageCall } from '../../graph/stage'
import type { SourceView } from '../../base/picture/view'
import type { Material } from '../removal/fill-eyes'
import { erasure, gatherMasked, isUnmarked, solved } from './erase'
import { maskRegionsStage } from './masks'
import type { TargetEye } from './optimiser/problem'
import { reshuffleSettings, type ReshuffleSettings } from './settings'

type Call = EditCall<ReshuffleSettings>
type Move = Pick<ReshuffleSettings, 'right' | 'down' | 'nearer'>

const SEAM = 2

/** Whole pixels, so the region is not resampled. What stands clearly nearer in its new place hides it. */
function setDown(target: TargetEye, from: SourceView, mask: BytePlane, { right, down, nearer }: Move): void {
  const { width, height } = mask
  const placed = emptyMask(mask)
  for (const index of indicesOf(mask, MARKED)) {
    const [x, y] = [(index % width) + right, Math.floor(index / width) + down]
    const [to, disparity] = [y * width + x, from.disparity.data[index] + nearer]
    if (x < 0 || x >= width || y < 0 || y >= height) continue
    if (target.disparity.data[to] > disparity + 2 * surfaceTolerance(width)) continue
    copyColour(target.picture, to, from.picture, index)
    target.disparity.data[to] = disparity
    placed.data[to] = MARKED
  }
  for (const index of indicesOf(grown(placed, SEAM), MARKED)) target.free.data[index] = MARKED - placed.data[index]
}

function compute(material: Material, call: StageCall<Call>): readonly SourceView[] {
  const { scene, parameters } = call
  const [right, down, nearer] = (['right', 'down', 'nearer'] as const).map((name: keyof Move): number =>
    Math.round(parameters.settings[name]),
  )
  if (isUnmarked(material) || !(right || down || nearer)) return material.views
  const masks = material.regions.mask.map(unpackMask)
  const box = boxAround(masks[0].data.includes(MARKED) ? masks[0] : masks[1], 0)
  if (
    box.right + right <= 0 ||
    box.left + right >= scene.width ||
    box.bottom + down <= 0 ||
    box.top + down >= scene.height
  )
    throw new InputError(`Moved by ${right},${down} pixels, the region leaves the picture. Move it less, or erase it.`)
  const problem = erasure(material, call)
  for (const [eye, target] of problem.target.entries())
    setDown(target, problem.source[eye], masks[eye], { right: right + eye * problem.side * nearer, down, nearer })
  return solved(problem, scene)
}

export const reshuffle: EditKind<ReshuffleSettings> = {
  name: 'reshuffle',
  settings: reshuffleSettings,
  readsView: ({ nearer }: ReshuffleSettings): boolean => nearer !== 0,
  regions: maskRegionsStage,
  stage: defineStage({
    name: 'reshuffle',
    gather: (gathering: Gathering<Call>): Promise<Material> => gatherMasked('reshuffle', gathering),
    compute,
  }),
}
