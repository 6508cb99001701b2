// Paints what was borrowed into the canvas, with its origin.
import { address, isDeep } from '../../base/picture/plane'
import type { FilledView } from '../../base/picture/view'
import { allocateFrom } from '../../base/runtime/heap'
import { kernels } from '../../base/runtime/memory'
import type { Reprojection, PlacedReference } from './reproject'

/** The address of these words in a row. */
function record(...fields: number[]): number {
  return allocateFrom(Int32Array, fields).byteOffset
}

function kernelView({ picture, disparity, state, origins }: FilledView): number {
  return record(address(picture), address(disparity), address(state), address(origins))
}

function kernelReprojection({ colours, depths, references, origins }: Reprojection): number {
  return record(colours.byteOffset, depths.byteOffset, references.byteOffset, origins.byteOffset)
}

function kernelHoles(canvas: FilledView, places: Uint16Array): [number, boolean, number, number, number] {
  return [kernelView(canvas), isDeep(canvas.picture), canvas.picture.width, places.byteOffset, places.length / 2]
}

type InTime = Pick<PlacedReference, 'frameOffset'>

/** Over holes, and over farther fills. */
export function paintSeen(
  canvas: FilledView,
  places: Uint16Array,
  reprojection: Reprojection,
  references: readonly InTime[],
): void {
  const frameOffsets = record(...references.map(({ frameOffset }: InTime): number => frameOffset))
  kernels().paintSeenReprojection(...kernelHoles(canvas, places), kernelReprojection(reprojection), frameOffsets)
}

/** What one anchor's fill has for this frame. */
export interface AnchorFill {
  readonly anchor: InTime & { readonly view: FilledView }
  readonly reprojection: Reprojection
}

/** Dissolves from the earlier anchor's fill to the later one's, so that each anchor is met without a jump. */
export function paintFromAnchors(
  canvas: FilledView,
  places: Uint16Array,
  [earlier, later = earlier]: readonly AnchorFill[],
): void {
  const kernelCarried = ({ anchor, reprojection }: AnchorFill): number =>
    record(kernelView(anchor.view), kernelReprojection(reprojection), anchor.frameOffset)
  kernels().paintAnchorReprojections(...kernelHoles(canvas, places), kernelCarried(earlier), kernelCarried(later))
}
