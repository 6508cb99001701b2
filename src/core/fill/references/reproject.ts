// Finds what reference frames saw in this frame's disocclusions: depth goes forward, z-buffered, and colour comes back.
import { NO_REFERENCE, TILE } from '../../../kernels/generated/constants'
import { invert, type Matrix4 } from '../../base/geometry/matrix4'
import type { Visibility } from '../../vision/visibility'
import { surfaceTolerance } from '../../base/geometry/surface-tolerance'
import { bitDepthOf, createPicture, createPlane } from '../../base/picture/plane'
import type { SourceView } from '../../base/picture/view'
import { throwIfCancelled } from '../../base/runtime/cancellation'
import { allocate, allocateFilled, fillArray } from '../../base/runtime/heap'
import { kernels } from '../../base/runtime/kernels'
import { kernelMatrix, TEAR } from '../../base/geometry/projection'
import type { ReferenceFrame } from './reference-frame'
import { kernelExposure } from '../../base/picture/exposure'
import type { OpenHoles } from './open-holes'
import { agreementOf, type Surroundings } from './surroundings'

export interface PlacedReference<View extends SourceView = SourceView> extends ReferenceFrame<View> {
  readonly virtualFromReference: Matrix4
  /** Its frame less this one. */
  readonly frameOffset: number
}

/** What the reference frames have for each hole pixel, in the order of `places`. */
export interface Reprojection {
  /** The reference frame's position in the list, or `NO_REFERENCE`; the other arrays say nothing of those. */
  readonly references: Uint8Array
  readonly depths: Float32Array
  /** RGBA. */
  readonly colours: Uint8Array | Uint16Array
  /** x and y in the reference frame's picture. */
  readonly origins: Uint16Array
}

/** Earlier reference frames are preferred; a later one wins a pixel only with a nearer surface. */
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
  const candidateDepths = createPlane(Float32Array, picture)
  const floors = allocateFilled(Float32Array, columns * rows, Infinity)
  kernels.clearCandidates({ places, count, candidateDepths, floors })
  const tiles = allocate(Int32Array, columns * rows)
  const scratch = allocate(Int32Array, 20)
  const sourceFromVirtual = kernelMatrix(visibility.sourceFromVirtual)
  const { depths, references, colours, origins } = reprojection

  placed.forEach(({ view, background, ranges, virtualFromReference }: PlacedReference, reference: number): void => {
    throwIfCancelled()
    const forward = kernelMatrix(virtualFromReference)
    const landing = kernels.tilesThatLand({ ranges, columns, rows, matrix: forward, floors, tiles })
    if (landing === 0) return
    kernels.splatTiles({ background, tiles, count: landing, matrix: forward, tear: TEAR, candidateDepths, scratch })
    const referenceFromVirtual = invert(virtualFromReference)
    const { exposure, trusted } = agreementOf(surroundings, view, referenceFromVirtual)
    const backward = kernelMatrix(referenceFromVirtual)
    fillArray(floors, Infinity)
    kernels.acceptCandidates({
      places,
      count,
      candidateDepths,
      trusted,
      sourceDisparity: visibility.sourceDisparity,
      sourceFromVirtual,
      expected,
      tears,
      referenceDisparity: view.disparity,
      referenceFromVirtual: backward,
      tolerance,
      reference,
      depths,
      references,
      floors,
    })
    kernels.fetchFromReference({
      places,
      count,
      depths,
      references,
      reference,
      picture: view.picture,
      referenceFromVirtual: backward,
      exposure: kernelExposure(exposure),
      colours,
      origins,
    })
  })
  return reprojection
}
