import type { PlacedDonor } from '../../fill/references/reproject'
import { fillMarked, MARKED, type PackedMask } from '../../base/picture/mask'
import { clonePlane, type BytePlane, type FloatPlane } from '../../base/picture/plane'
import { mappedPlane } from '../../base/picture/resample'
import { forEachRun, indicesOf } from '../../base/picture/runs'
import type { Scene } from '../../graph/footage'
import type { StageCall } from '../../graph/stage'
import { PixelState, type SourceView } from '../../base/picture/view'
import { scoped } from '../../base/runtime/heap'
import { rimsOf } from '../../warp/rims'
import { progressPart, reportProgress } from '../../base/runtime/progress'
import { donorOf, type Lenders } from './clean-plates'
import { makeUp, openHolesOf } from './inpaint'
import { acrossFrom, coverageOf, type Regions, type RemovalCall } from './regions'
import { borrowCarried, borrowSeen, workpieceOf, type Workpiece } from './eye-fill'

export interface Material {
  readonly views: readonly SourceView[]
  readonly regions: Regions
  /** One for each eye, or none for a draft. */
  readonly lenders: readonly Lenders[]
}

/** What other frames saw, then what the other eye sees, then what the anchors have; the rest is made up. */
export function fillEyes(
  { views, regions, lenders }: Material,
  { scene, frame, parameters }: StageCall<RemovalCall>,
): Workpiece[] {
  const { settings, isDraft } = parameters
  const pieces = regions.mask.map((mask: PackedMask, eye: number): Workpiece =>
    workpieceOf(views[eye], coverageOf(mask, settings), frame),
  )
  reportProgress(0.05)
  lenders.forEach(({ frames }: Lenders, eye: number): void => borrowSeen(pieces[eye], frames))
  if (pieces.length > 1) for (const eye of [0, 1]) borrowAcross(pieces, eye, scene)
  lenders.forEach(({ anchors }: Lenders, eye: number): void => borrowCarried(pieces[eye], anchors))
  scoped((): void => {
    const open = pieces.map(openHolesOf)
    const completion = { ...settings, isDraft, secondFromFirst: acrossFrom(scene, 0) }
    const tookPatches = progressPart(0.15, 0.95, (): boolean => makeUp(pieces, regions, completion))
    if (tookPatches && pieces.length > 1) matchSecondEye(pieces, open[1], scene)
  })
  return pieces
}

/** Fills the holes of one eye that the other sees into. */
export function borrowAcross(pieces: readonly Workpiece[], eye: number, scene: Scene): void {
  scoped((): void => borrowSeen(pieces[eye], [asDonor(pieces, 1 - eye, scene)]))
}

function asDonor(pieces: readonly Workpiece[], eye: number, scene: Scene): PlacedDonor {
  const { canvas } = pieces[eye]
  const lent: FloatPlane = clonePlane(canvas.disparity)
  const across = acrossFrom(scene, eye)
  const shifts = mappedPlane(lent, (value: number): number => (value === -Infinity ? NaN : across[2] * value))
  fillMarked(lent, rimsOf(lent, shifts), NaN)
  const { width, data } = canvas.picture
  const repeat = (from: number, to: number): void => void data.copyWithin(4 * to, 4 * from, 4 * from + 3)
  // Resampling reads two pixels into a hole, where it must not find the object.
  forEachRun(canvas.state, PixelState.Hole, (start: number, end: number, y: number): void => {
    lent.data.fill(NaN, start, end)
    for (const inset of [1, 0]) {
      if (start + inset < end && start > y * width) repeat(start - 1, start + inset)
      if (start + inset < end && end < (y + 1) * width) repeat(end, end - 1 - inset)
    }
  })
  return { ...donorOf(canvas, lent), frameOffset: 0, virtualFromDonor: across }
}

/** The search only brings the eyes close. Where both see a made-up surface, the second gets the first's, so that they cannot rival. */
function matchSecondEye(pieces: readonly Workpiece[], madeUp: BytePlane, scene: Scene): void {
  const { canvas } = pieces[1]
  const own = clonePlane(canvas.disparity)
  fillMarked(canvas.state, madeUp, PixelState.Hole)
  fillMarked(canvas.disparity, madeUp, -Infinity)
  borrowAcross(pieces, 1, scene)
  for (const index of indicesOf(madeUp, MARKED)) {
    if (canvas.state.data[index] === PixelState.Hole) canvas.disparity.data[index] = own.data[index]
    canvas.state.data[index] = PixelState.Invented
  }
}
