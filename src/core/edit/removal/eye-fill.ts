// One eye while its holes are being filled.
import { createCanvas } from '../../fill/canvas'
import { borrow, type Loan, type PlacedDonor } from '../../fill/references/reproject'
import { layCarried, laySeen, type Carried } from '../../fill/references/paint-reprojection'
import type { OpenHoles } from '../../fill/references/open-holes'
import { surroundingsOf, type Surroundings } from '../../fill/references/surroundings'
import { IDENTITY } from '../../base/geometry/matrix4'
import { InputError } from '../../base/input-error'
import type { Visibility } from '../../vision/continue-background'
import { fillMarked, maskOf } from '../../base/picture/mask'
import { clonePlane, type BytePlane } from '../../base/picture/plane'
import { indicesOf } from '../../base/picture/runs'
import { PixelState, type FilledView, type SourceView, type WarpedView } from '../../base/picture/view'
import { allocate, allocateFilled, scoped } from '../../base/runtime/heap'

export interface Workpiece {
  /** With the object cut out. */
  readonly holed: WarpedView
  readonly canvas: FilledView
  /** Nothing can have been in front of the object, or the camera would have seen it. */
  readonly visibility: Visibility
  readonly surroundings: Surroundings
}

export function workpieceOf(view: SourceView, coverage: BytePlane, frame: number): Workpiece {
  const holed = { picture: view.picture, disparity: clonePlane(view.disparity), state: maskOf(coverage) }
  if (!holed.state.data.includes(PixelState.Warped)) {
    throw new InputError(
      `The mask covers the whole of frame ${frame}, so nothing is left to fill it from. ` +
        'Mark only the object: in a matte it is white, and the rest black.',
    )
  }
  fillMarked(holed.disparity, holed.state, -Infinity)
  const visibility = { sourceDisparity: view.disparity, sourceFromVirtual: IDENTITY }
  return { holed, canvas: createCanvas(holed), visibility, surroundings: surroundingsOf(holed) }
}

/** Any depth may lie behind the object, so no surface is expected. */
function holesOf(state: BytePlane): OpenHoles {
  const indices = indicesOf(state, PixelState.Hole)
  const places = allocate(Uint16Array, 2 * indices.length)
  indices.forEach((index: number, hole: number): void => {
    places[2 * hole] = index % state.width
    places[2 * hole + 1] = index / state.width
  })
  const count = indices.length
  return {
    places,
    expected: allocateFilled(Float32Array, count, -Infinity),
    tears: allocateFilled(Int16Array, count, -1),
  }
}

function loanTo({ surroundings, visibility }: Workpiece, holes: OpenHoles, donors: readonly PlacedDonor[]): Loan {
  return borrow(holes, donors, surroundings, visibility)
}

/** Fills the holes that the donors saw into. */
export function borrowSeen(piece: Workpiece, donors: readonly PlacedDonor[]): void {
  scoped((): void => {
    const holes = holesOf(piece.canvas.state)
    if (donors.length > 0 && holes.places.length > 0)
      laySeen(piece.canvas, holes.places, loanTo(piece, holes, donors), donors)
  })
}

/** Fills the holes that the anchors have filled, dissolving from one to the other. */
export function borrowCarried(piece: Workpiece, anchors: readonly PlacedDonor<FilledView>[]): void {
  scoped((): void => {
    const holes = holesOf(piece.canvas.state)
    const carry = (anchor: PlacedDonor<FilledView>): Carried => ({ anchor, loan: loanTo(piece, holes, [anchor]) })
    if (anchors.length > 0 && holes.places.length > 0) layCarried(piece.canvas, holes.places, anchors.map(carry))
  })
}
