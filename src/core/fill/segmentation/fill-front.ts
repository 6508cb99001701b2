// Choi, Ham and Sohn 2013, Eq. 8.
import { invert, transformPoint, type Matrix4 } from '../../base/geometry/matrix4'
import { createPlane, type BytePlane, type FloatPlane } from '../../base/picture/plane'
import { indicesOf } from '../../base/picture/runs'
import { PixelState, type WarpedView } from '../../base/picture/view'
import { TEAR } from '../../base/geometry/projection'

/** The labels of known pixels that touch a hole. */
export const Front = {
  None: 0,
  Foreground: 1,
  Background: 2,
  /** No depth edge made this side of the hole: it is the source frame's edge. */
  Open: 3,
} as const

/**
 * Labels the holes' contours by the sign of the source's depth Laplacian, read through the warp.
 * The stencil's `reach` must span the rim that the warp dropped.
 */
export function identifyFillFront(
  view: WarpedView,
  sourceDisparity: FloatPlane,
  virtualFromSource: Matrix4,
  reach: number,
): BytePlane {
  const { width, height, data: state } = view.state
  const front = createPlane(Uint8Array, view.state, Front.None)
  const sourceFromVirtual = invert(virtualFromSource)
  const label = (index: number): void => {
    if (state[index] !== PixelState.Warped || front.data[index] !== Front.None) return
    const [x, y] = transformPoint(
      sourceFromVirtual,
      index % width,
      Math.floor(index / width),
      view.disparity.data[index],
    )
    const laplacian = laplacianAt(sourceDisparity, Math.round(x), Math.round(y), reach)
    const atFrameEdge = Math.min(x, y, width - 1 - x, height - 1 - y) < 1
    if (atFrameEdge && Math.abs(laplacian) < TEAR) front.data[index] = Front.Open
    else front.data[index] = laplacian >= TEAR ? Front.Background : Front.Foreground
  }
  for (const hole of indicesOf(view.state, PixelState.Hole)) {
    if (hole % width > 0) label(hole - 1)
    if (hole % width < width - 1) label(hole + 1)
    if (hole >= width) label(hole - width)
    if (hole + width < state.length) label(hole + width)
  }
  return front
}

function laplacianAt({ width, height, data }: FloatPlane, x: number, y: number, reach: number): number {
  const at = (column: number, row: number): number =>
    data[Math.min(Math.max(row, 0), height - 1) * width + Math.min(Math.max(column, 0), width - 1)]
  return at(x - reach, y) + at(x + reach, y) + at(x, y - reach) + at(x, y + reach) - 4 * at(x, y)
}

/** The front's pixels of one label, without the isolated ones, which are mostly noise in the depth. */
export function seedsOf(front: BytePlane, label: number): number[] {
  const { width, data } = front
  const around = [-width - 1, -width, -width + 1, -1, 1, width - 1, width, width + 1]
  return indicesOf(front, label).filter(
    (index: number): boolean => around.filter((step: number): boolean => data[index + step] === label).length >= 2,
  )
}
