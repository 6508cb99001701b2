import { invert, transformPoint, type Matrix4 } from '../geometry/matrix4'
import type { FloatPlane } from '../picture/plane'
import { forEachRun } from '../picture/runs'
import { PixelState, type WarpedView } from '../pipeline/view'

/** Narrow holes get a narrow rim, or fine foliage would lose more than it gains. */
const JUMP_PER_RIM_PIXEL = 3
/** Keeps a pixel of this pass from being taken for an older hole. */
const JUST_DROPPED = 255

/**
 * Background pixels that touched the foreground in the source carry some of its colour, and would stay behind as a
 * ghost outline. This adds those beside a hole to the hole, up to `rim` pixels deep.
 */
export function dropRim(view: WarpedView, sourceDisparity: FloatPlane, virtualFromSource: Matrix4, rim: number): void {
  const { width, height, data: state } = view.state
  const disparity = view.disparity.data
  const sourceFromVirtual = invert(virtualFromSource)
  let dropped: number[] = []
  let reach = 1

  const consider = (x: number, y: number): void => {
    const index = y * width + x
    if (x < 0 || y < 0 || x >= width || y >= height || state[index] !== PixelState.Warped) return
    const [fromX, fromY, own] = transformPoint(sourceFromVirtual, x, y, disparity[index])
    if (
      !hasNeighbourAbove(sourceDisparity, Math.round(fromX), Math.round(fromY), reach, own + JUMP_PER_RIM_PIXEL * reach)
    )
      return
    dropped.push(index)
    disparity[index] = -Infinity
    state[index] = JUST_DROPPED
    view.picture.data[index * 4] = view.picture.data[index * 4 + 1] = view.picture.data[index * 4 + 2] = 0
  }

  if (rim < 1) return
  forEachRun(view.state, PixelState.Hole, (start: number, end: number, y: number): void => {
    consider(start - y * width - 1, y)
    consider(end - y * width, y)
    for (let index = start; index < end; index++) {
      if (y > 0 && state[index - width] === PixelState.Warped) consider(index - y * width, y - 1)
      if (y + 1 < height && state[index + width] === PixelState.Warped) consider(index - y * width, y + 1)
    }
  })
  for (reach = 2; dropped.length > 0; reach++) {
    const front = dropped
    dropped = []
    for (const index of front) {
      state[index] = PixelState.Hole
      if (reach > rim) continue
      const [x, y] = [index % width, Math.floor(index / width)]
      consider(x - 1, y)
      consider(x + 1, y)
      consider(x, y - 1)
      consider(x, y + 1)
    }
  }
}

function hasNeighbourAbove(
  { width, height, data }: FloatPlane,
  x: number,
  y: number,
  reach: number,
  limit: number,
): boolean {
  const column = Math.min(Math.max(x, 0), width - 1)
  const row = Math.min(Math.max(y, 0), height - 1)
  return (
    data[row * width + Math.max(column - reach, 0)] > limit ||
    data[row * width + Math.min(column + reach, width - 1)] > limit ||
    data[Math.max(row - reach, 0) * width + column] > limit ||
    data[Math.min(row + reach, height - 1) * width + column] > limit
  )
}
