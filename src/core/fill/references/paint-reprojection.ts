// Paints what was reprojected into the canvas, with its origin.
import { isDeep } from '../../base/picture/plane'
import type { FilledView } from '../../base/picture/view'
import { allocateFrom } from '../../base/runtime/heap'
import { kernels } from '../../base/runtime/kernels'
import { structs } from '../../base/runtime/structs'
import type { Reprojection, PlacedReference } from './reproject'

type Holes = Pick<Parameters<typeof kernels.paintSeenReprojection>[0], 'canvas' | 'deep' | 'width' | 'places' | 'count'>

function holesOf(canvas: FilledView, places: Uint16Array): Holes {
  const { picture } = canvas
  return { canvas: structs.View(canvas), deep: isDeep(picture), width: picture.width, places, count: places.length / 2 }
}

type InTime = Pick<PlacedReference, 'frameOffset'>

/** Over holes, and over farther fills. */
export function paintSeen(
  canvas: FilledView,
  places: Uint16Array,
  reprojection: Reprojection,
  references: readonly InTime[],
): void {
  const frameOffsets = allocateFrom(
    Int32Array,
    references.map(({ frameOffset }) => frameOffset),
  )
  kernels.paintSeenReprojection({
    ...holesOf(canvas, places),
    reprojection: structs.Reprojection(reprojection),
    frameOffsets,
  })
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
  const [first, second] = [earlier, later].map(({ anchor: { view, frameOffset }, reprojection }) =>
    structs.AnchorFill({ view: structs.View(view), reprojection: structs.Reprojection(reprojection), frameOffset }),
  )
  kernels.paintAnchorReprojections({ ...holesOf(canvas, places), earlier: first, later: second })
}
