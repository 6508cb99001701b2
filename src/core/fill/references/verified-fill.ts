// On estimated depth a reference frame's surfaces cannot be trusted to be where they claim, or even to be background.
// So each must match the picture beside a hole, and agree with the others in it, and is mixed in only that far.
import { BLEND_WORDS, CELL_SHIFT, CELL_WORDS } from '../../../kernels/generated/constants'
import { invert } from '../../base/geometry/matrix4'
import { kernelMatrix } from '../../base/geometry/projection'
import { surfaceTolerance } from '../../base/geometry/surface-tolerance'
import { createPlane, type FloatPlane } from '../../base/picture/plane'
import type { FilledView, WarpedView } from '../../base/picture/view'
import { throwIfCancelled } from '../../base/runtime/cancellation'
import { allocate, allocateFilled, fillArray, scoped } from '../../base/runtime/heap'
import { kernels } from '../../base/runtime/kernels'
import type { Visibility } from '../../vision/visibility'
import type { HoleRuns } from '../hole-runs'
import { openHoles } from './open-holes'
import { reproject, type PlacedReference } from './reproject'
import { surroundingsOf } from './surroundings'

/** A reference frame this many frames away weighs half as much as the next frame. */
const HALF_WEIGHT_FRAMES = 5
/** In surface tolerances. */
const DEPTH_SLACK = 1.5
/** As a share of the width. A narrower hole shows only the surface beside it. */
const NARROWEST_SEARCHED = 1 / 60

/** The nearest surface that any reference frame has in each hole pixel; NaN where none has one. */
function surfacesIn(view: WarpedView, references: readonly PlacedReference[], visibility: Visibility): FloatPlane {
  const surfaces = createPlane(Float32Array, view.picture, NaN)
  scoped((): void => {
    const holes = openHoles(view, view.state, Math.max(NARROWEST_SEARCHED * surfaces.width, 8))
    if (holes.places.length === 0) return
    const { depths } = reproject(holes, references, surroundingsOf(view), visibility)
    const { places } = holes
    for (let hole = 0; hole < depths.length; hole++)
      if (depths[hole] > -Infinity)
        surfaces.data[places[2 * hole + 1] * surfaces.width + places[2 * hole]] = depths[hole]
  })
  return surfaces
}

/** The canvas is filled already. `references` are the nearest in time first; those `reach` frames away have faded out. */
export function mixVerified(
  canvas: FilledView,
  { view, runs, count, pixels }: HoleRuns,
  references: readonly PlacedReference[],
  reach: number,
  visibility: Visibility,
): void {
  if (references.length === 0 || count === 0) return
  scoped((): void => {
    const { width, height } = view.picture
    const [columns, rows] = [width, height].map((side) => (side >> CELL_SHIFT) + 5)
    const cells = allocate(Float32Array, columns * rows * CELL_WORDS)
    const blends = allocateFilled(Float32Array, pixels * BLEND_WORDS)
    const frameOffsets = allocate(Int16Array, pixels)
    const tolerance = DEPTH_SLACK * surfaceTolerance(width)
    const surfaces = surfacesIn(view, references, visibility)
    for (const { view: seen, background, virtualFromReference, frameOffset } of references) {
      throwIfCancelled()
      const referenceFromVirtual = kernelMatrix(invert(virtualFromReference))
      const common = {
        runs,
        count,
        referencePicture: seen.picture,
        background,
        referenceFromVirtual,
        tolerance,
        columns,
        cells,
      }
      fillArray(cells, 0)
      kernels.compareBesideRuns({ ...common, picture: view.picture })
      const worth = 1 - (frameOffset / (reach + 1)) ** 4
      const preference = 1 / (HALF_WEIGHT_FRAMES - 2 + Math.abs(frameOffset))
      kernels.blendReference({ ...common, worth, preference, frameOffset, surfaces, blends, frameOffsets })
    }
    const [trust, scratch] = [createPlane(Float32Array, view.picture), createPlane(Float32Array, view.picture)]
    const { picture, disparity, state: filledState, origins } = canvas
    const filled = { picture, disparity, filledState, origins }
    kernels.mixBlends({ ...filled, runs, count, state: view.state, surfaces, blends, frameOffsets, trust, scratch })
  })
}
