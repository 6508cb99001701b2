// One eye while its holes are being filled.
import { createCanvas } from '../../fill/canvas'
import { reproject, type Reprojection, type PlacedReference } from '../../fill/references/reproject'
import { paintFromAnchors, paintSeen, type AnchorFill } from '../../fill/references/paint-reprojection'
import type { OpenHoles } from '../../fill/references/open-holes'
import { surroundingsOf, type Surroundings } from '../../fill/references/surroundings'
import { IDENTITY } from '../../base/geometry/matrix4'
import { InputError } from '../../base/input-error'
import type { Visibility } from '../../vision/visibility'
import { fillMarked, maskOf } from '../../base/picture/mask'
import { clonePlane, type BytePlane } from '../../base/picture/plane'
import { indicesOf } from '../../base/picture/runs'
import { PixelState, type FilledView, type SourceView, type WarpedView } from '../../base/picture/view'
import { allocate, allocateFilled, scoped } from '../../base/runtime/heap'

export interface EyeFill {
  /** With the object cut out. */
  readonly holed: WarpedView
  readonly canvas: FilledView
  /** Nothing can have been in front of the object, or the camera would have seen it. */
  readonly visibility: Visibility
  readonly surroundings: Surroundings
}

export function eyeFillOf(view: SourceView, coverage: BytePlane, frame: number): EyeFill {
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

function reprojectInto(
  { surroundings, visibility }: EyeFill,
  holes: OpenHoles,
  references: readonly PlacedReference[],
): Reprojection {
  return reproject(holes, references, surroundings, visibility)
}

/** Fills the holes that the reference frames saw into. */
export function fillFromReferences(eyeFill: EyeFill, references: readonly PlacedReference[]): void {
  scoped((): void => {
    const holes = holesOf(eyeFill.canvas.state)
    if (references.length > 0 && holes.places.length > 0)
      paintSeen(eyeFill.canvas, holes.places, reprojectInto(eyeFill, holes, references), references)
  })
}

/** Fills the holes that the anchors have filled, dissolving from one to the other. */
export function fillFromAnchors(eyeFill: EyeFill, anchors: readonly PlacedReference<FilledView>[]): void {
  scoped((): void => {
    const holes = holesOf(eyeFill.canvas.state)
    const carry = (anchor: PlacedReference<FilledView>): AnchorFill => ({
      anchor,
      reprojection: reprojectInto(eyeFill, holes, [anchor]),
    })
    if (anchors.length > 0 && holes.places.length > 0)
      paintFromAnchors(eyeFill.canvas, holes.places, anchors.map(carry))
  })
}
