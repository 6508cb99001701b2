// Paints what was borrowed into the canvas, with its origin.
import { address, isDeep } from '../../base/picture/plane'
import type { FilledView } from '../../base/picture/view'
import { allocateFrom } from '../../base/runtime/heap'
import { kernels } from '../../base/runtime/memory'
import type { Loan, PlacedDonor } from './reproject'

/** The address of these words in a row. */
function record(...fields: number[]): number {
  return allocateFrom(Int32Array, fields).byteOffset
}

function kernelView({ picture, disparity, state, origins }: FilledView): number {
  return record(address(picture), address(disparity), address(state), address(origins))
}

function kernelLoan({ colours, depths, donors, origins }: Loan): number {
  return record(colours.byteOffset, depths.byteOffset, donors.byteOffset, origins.byteOffset)
}

function kernelHoles(canvas: FilledView, places: Uint16Array): [number, boolean, number, number, number] {
  return [kernelView(canvas), isDeep(canvas.picture), canvas.picture.width, places.byteOffset, places.length / 2]
}

type InTime = Pick<PlacedDonor, 'frameOffset'>

/** Over holes, and over farther fills. */
export function laySeen(canvas: FilledView, places: Uint16Array, loan: Loan, donors: readonly InTime[]): void {
  const frameOffsets = record(...donors.map(({ frameOffset }: InTime): number => frameOffset))
  kernels().laySeenLoan(...kernelHoles(canvas, places), kernelLoan(loan), frameOffsets)
}

/** What one anchor's fill has for this frame. */
export interface Carried {
  readonly anchor: InTime & { readonly view: FilledView }
  readonly loan: Loan
}

/** Dissolves from the earlier anchor's fill to the later one's, so that each anchor is met without a jump. */
export function layCarried(
  canvas: FilledView,
  places: Uint16Array,
  [earlier, later = earlier]: readonly Carried[],
): void {
  const kernelCarried = ({ anchor, loan }: Carried): number =>
    record(kernelView(anchor.view), kernelLoan(loan), anchor.frameOffset)
  kernels().layCarriedLoans(...kernelHoles(canvas, places), kernelCarried(earlier), kernelCarried(later))
}
