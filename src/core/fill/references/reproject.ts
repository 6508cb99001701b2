// Finds what donors saw in this frame's holes: their surfaces go forward through a z-buffer, their colour comes back.
import { invert, type Matrix4 } from '../../base/geometry/matrix4'
import type { Visibility } from '../../vision/continue-background'
import { surfaceTolerance } from '../../base/geometry/surface-tolerance'
import { address, bitDepthOf, createPicture, createPlane, isDeep } from '../../base/picture/plane'
import { type SourceView } from '../../base/picture/view'
import { throwIfCancelled } from '../../base/runtime/cancellation'
import { allocate, allocateFilled, fillArray } from '../../base/runtime/heap'
import { kernels } from '../../base/runtime/memory'
import { kernelMatrix, TEAR } from '../../base/geometry/projection'
import { TILE, type ReferenceFrame } from './reference-frame'
import { kernelExposure } from '../../base/picture/exposure'
import type { OpenHoles } from './open-holes'
import { agreementOf, type Surroundings } from './surroundings'

export interface PlacedReference<View extends SourceView = SourceView> extends ReferenceFrame<View> {
  readonly virtualFromReference: Matrix4
  /** Its frame less this one. */
  readonly frameOffset: number
}

/** What the donors have for each hole pixel, in the order of `places`. */
export interface Reprojection {
  /** The donor's position in the list, or `NO_REFERENCE`; the other arrays say nothing of those. */
  readonly references: Uint8Array
  readonly depths: Float32Array
  /** RGBA. */
  readonly colours: Uint8Array | Uint16Array
  /** x and y in the donor's picture. */
  readonly origins: Uint16Array
}

export const NO_REFERENCE = 255

/** Earlier donors are preferred; a later one wins a pixel only with a nearer surface. */
export function reproject(
  { places, expected, tears }: OpenHoles,
  placed: readonly PlacedReference[],
  surroundings: Surroundings,
  visibility: Visibility,
): Reprojection {
  const { picture } = surroundings.view
  const { width, height } = picture
  const tolerance = surfaceTolerance(width)
  const count = places.length / 2
  const [columns, rows] = [Math.ceil(width / TILE), Math.ceil(height / TILE)]
  const reprojection = {
    references: allocateFilled(Uint8Array, count, NO_REFERENCE),
    depths: allocateFilled(Float32Array, count, -Infinity),
    colours: createPicture({ width: count, height: 1 }, bitDepthOf(picture)).data,
    origins: allocate(Uint16Array, 2 * count),
  }
  const { clearCandidates, tilesThatLand, splatTiles, acceptCandidates, fetchFromReference } = kernels()
  const candidateDepths = address(createPlane(Float32Array, picture))
  const floors = allocateFilled(Float32Array, columns * rows, Infinity)
  clearCandidates(places.byteOffset, count, width, candidateDepths, floors.byteOffset)
  const tiles = allocate(Int32Array, columns * rows)
  const scratch = allocate(Int32Array, 20).byteOffset
  const sourceFromVirtual = kernelMatrix(visibility.sourceFromVirtual)
  const [holes, depths, references] = [
    places.byteOffset,
    reprojection.depths.byteOffset,
    reprojection.references.byteOffset,
  ]

  placed.forEach(({ view, background, ranges, virtualFromReference }: PlacedReference, reference: number): void => {
    throwIfCancelled()
    const forward = kernelMatrix(virtualFromReference)
    const landing = tilesThatLand(address(ranges), columns, rows, forward, floors.byteOffset, tiles.byteOffset)
    if (landing === 0) return
    splatTiles(address(background), width, height, tiles.byteOffset, landing, forward, TEAR, candidateDepths, scratch)
    const referenceFromVirtual = invert(virtualFromReference)
    const { exposure, trusted } = agreementOf(surroundings, view, referenceFromVirtual)
    const backward = kernelMatrix(referenceFromVirtual)
    fillArray(floors, Infinity)
    // prettier-ignore
    acceptCandidates(holes, count, width, height, candidateDepths, trusted.byteOffset, address(visibility.sourceDisparity),
      sourceFromVirtual, expected.byteOffset, tears.byteOffset, address(view.disparity), backward, tolerance, reference, depths, references, floors.byteOffset)
    // prettier-ignore
    fetchFromReference(holes, count, depths, references, reference, address(view.picture), isDeep(picture), width, height,
      backward, kernelExposure(exposure), reprojection.colours.byteOffset,
      reprojection.origins.byteOffset)
  })
  return reprojection
}
