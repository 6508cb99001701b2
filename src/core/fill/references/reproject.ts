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
import { TILE, type Donor } from './reference-frame'
import { kernelExposure } from '../../base/picture/exposure'
import type { OpenHoles } from './open-holes'
import { agreementOf, type Surroundings } from './surroundings'

export interface PlacedDonor<View extends SourceView = SourceView> extends Donor<View> {
  readonly virtualFromDonor: Matrix4
  /** Its frame less this one. */
  readonly frameOffset: number
}

/** What the donors have for each hole pixel, in the order of `places`. */
export interface Loan {
  /** The donor's position in the list, or `NO_DONOR`; the other arrays say nothing of those. */
  readonly donors: Uint8Array
  readonly depths: Float32Array
  /** RGBA. */
  readonly colours: Uint8Array | Uint16Array
  /** x and y in the donor's picture. */
  readonly origins: Uint16Array
}

export const NO_DONOR = 255

/** Earlier donors are preferred; a later one wins a pixel only with a nearer surface. */
export function borrow(
  { places, expected, tears }: OpenHoles,
  placed: readonly PlacedDonor[],
  surroundings: Surroundings,
  visibility: Visibility,
): Loan {
  const { picture } = surroundings.view
  const { width, height } = picture
  const tolerance = surfaceTolerance(width)
  const count = places.length / 2
  const [columns, rows] = [Math.ceil(width / TILE), Math.ceil(height / TILE)]
  const loan = {
    donors: allocateFilled(Uint8Array, count, NO_DONOR),
    depths: allocateFilled(Float32Array, count, -Infinity),
    colours: createPicture({ width: count, height: 1 }, bitDepthOf(picture)).data,
    origins: allocate(Uint16Array, 2 * count),
  }
  const { openToOffers, tilesThatLand, splatTiles, acceptOffers, fetchFromDonor } = kernels()
  const offered = address(createPlane(Float32Array, picture))
  const floors = allocateFilled(Float32Array, columns * rows, Infinity)
  openToOffers(places.byteOffset, count, width, offered, floors.byteOffset)
  const tiles = allocate(Int32Array, columns * rows)
  const scratch = allocate(Int32Array, 20).byteOffset
  const sourceFromVirtual = kernelMatrix(visibility.sourceFromVirtual)
  const [holes, depths, donors] = [places.byteOffset, loan.depths.byteOffset, loan.donors.byteOffset]

  placed.forEach(({ view, lent, ranges, virtualFromDonor }: PlacedDonor, donor: number): void => {
    throwIfCancelled()
    const forward = kernelMatrix(virtualFromDonor)
    const landing = tilesThatLand(address(ranges), columns, rows, forward, floors.byteOffset, tiles.byteOffset)
    if (landing === 0) return
    splatTiles(address(lent), width, height, tiles.byteOffset, landing, forward, TEAR, offered, scratch)
    const donorFromVirtual = invert(virtualFromDonor)
    const { exposure, trusted } = agreementOf(surroundings, view, donorFromVirtual)
    const backward = kernelMatrix(donorFromVirtual)
    fillArray(floors, Infinity)
    // prettier-ignore
    acceptOffers(holes, count, width, height, offered, trusted.byteOffset, address(visibility.sourceDisparity),
      sourceFromVirtual, expected.byteOffset, tears.byteOffset, address(view.disparity), backward, tolerance, donor, depths, donors, floors.byteOffset)
    // prettier-ignore
    fetchFromDonor(holes, count, depths, donors, donor, address(view.picture), isDeep(picture), width, height,
      backward, kernelExposure(exposure), loan.colours.byteOffset,
      loan.origins.byteOffset)
  })
  return loan
}
