import { fillMarked, MARKED, type PackedMask } from '../../base/picture/mask'
import { clonePlane, type BytePlane, type FloatPlane } from '../../base/picture/plane'
import { mappedPlane } from '../../base/picture/resample'
import { forEachRun, indicesOf } from '../../base/picture/runs'
import { PixelState, type SourceView } from '../../base/picture/view'
import { scoped } from '../../base/runtime/heap'
import { progressPart, reportProgress } from '../../base/runtime/progress'
import type { PlacedReference } from '../../fill/references/reproject'
import type { ViewScene } from '../../graph/footage'
import type { StageCall } from '../../graph/stage'
import { rimsOf } from '../../warp/rims'
import { referenceOf, type EyeReferences } from './clean-plates'
import { eyeFillOf, fillFromAnchors, fillFromReferences, type EyeFill } from './eye-fill'
import { inpaintHoles, openHolesOf } from './inpaint'
import { acrossFrom, coverageOf, type Regions, type RemovalCall } from './regions'

export interface Material {
  readonly views: readonly SourceView[]
  readonly regions: Regions
  /** One for each eye, or none for a draft. */
  readonly references: readonly EyeReferences[]
}

/** What other frames saw, then what the other eye sees, then what the anchors have; the rest is inpainted. */
export function fillEyes(
  { views, regions, references }: Material,
  { scene, frame, parameters }: StageCall<RemovalCall>,
): EyeFill[] {
  const { settings, isDraft } = parameters
  const eyeFills = regions.mask.map((mask: PackedMask, eye: number): EyeFill =>
    eyeFillOf(views[eye], coverageOf(mask, settings), frame),
  )
  reportProgress(0.05)
  references.forEach(({ frames }: EyeReferences, eye: number): void => fillFromReferences(eyeFills[eye], frames))
  if (eyeFills.length > 1) for (const eye of [0, 1]) fillFromOtherEye(eyeFills, eye, scene)
  references.forEach(({ anchors }: EyeReferences, eye: number): void => fillFromAnchors(eyeFills[eye], anchors))
  scoped((): void => {
    const open = eyeFills.map(openHolesOf)
    const completion = { ...settings, isDraft, secondFromFirst: acrossFrom(scene, 0) }
    const tookPatches = progressPart(0.15, 0.95, (): boolean => inpaintHoles(eyeFills, regions, completion))
    if (tookPatches && eyeFills.length > 1) matchSecondEye(eyeFills, open[1], scene)
  })
  return eyeFills
}

/** Fills the holes of one eye that the other sees into. */
export function fillFromOtherEye(eyeFills: readonly EyeFill[], eye: number, scene: ViewScene): void {
  scoped((): void => fillFromReferences(eyeFills[eye], [asReference(eyeFills, 1 - eye, scene)]))
}

function asReference(eyeFills: readonly EyeFill[], eye: number, scene: ViewScene): PlacedReference {
  const { canvas } = eyeFills[eye]
  const background: FloatPlane = clonePlane(canvas.disparity)
  const across = acrossFrom(scene, eye)
  const shifts = mappedPlane(background, (value: number): number => (value === -Infinity ? NaN : across[2] * value))
  fillMarked(background, rimsOf(background, shifts), NaN)
  const { width, data } = canvas.picture
  const repeat = (from: number, to: number): void => void data.copyWithin(4 * to, 4 * from, 4 * from + 3)
  // Resampling reads two pixels into a hole, where it must not find the object.
  forEachRun(canvas.state, PixelState.Hole, (start: number, end: number, y: number): void => {
    background.data.fill(NaN, start, end)
    for (const inset of [1, 0]) {
      if (start + inset < end && start > y * width) repeat(start - 1, start + inset)
      if (start + inset < end && end < (y + 1) * width) repeat(end, end - 1 - inset)
    }
  })
  return { ...referenceOf(canvas, background), frameOffset: 0, virtualFromReference: across }
}

/** The search only brings the eyes close. Where both see a made-up surface, the second gets the first's, so that they cannot rival. */
function matchSecondEye(eyeFills: readonly EyeFill[], inpainted: BytePlane, scene: ViewScene): void {
  const { canvas } = eyeFills[1]
  const own = clonePlane(canvas.disparity)
  fillMarked(canvas.state, inpainted, PixelState.Hole)
  fillMarked(canvas.disparity, inpainted, -Infinity)
  fillFromOtherEye(eyeFills, 1, scene)
  for (const index of indicesOf(inpainted, MARKED)) {
    if (canvas.state.data[index] === PixelState.Hole) canvas.disparity.data[index] = own.data[index]
    canvas.state.data[index] = PixelState.Invented
  }
}
