import { invert, type Matrix4 } from '../geometry/matrix4'
import { peakOf } from '../picture/plane'
import { forEachRun } from '../picture/runs'
import { PixelState, type SourceView, type WarpedView } from '../pipeline/view'

/** Narrow holes get a narrow rim, or fine foliage would lose more than it gains. */
const JUMP_PER_RIM_PIXEL = 3
/** Keeps a pixel of this pass from being taken for an older hole. */
const JUST_DROPPED = 255
/** How far past the rim the pure colours of both sides are read. */
const CLEAR = 2
/** A pixel is stained if this share of the contrast between the two sides, and a few levels, shows in it. */
const STAIN = 0.1
const UNSEEN_LEVELS = 3

/**
 * Background pixels that touched the foreground in the source carry some of its colour, and would stay behind as a
 * ghost outline. This adds those beside a hole to the hole, the first always, then up to `rim` deep while they are
 * stained.
 */
export function dropRim(view: WarpedView, source: SourceView, virtualFromSource: Matrix4, rim: number): void {
  const { width, height, data: state } = view.state
  const disparity = view.disparity.data
  const m = invert(virtualFromSource)
  const unseen = 3 * ((UNSEEN_LEVELS * peakOf(source.picture)) / 255) ** 2
  let dropped: number[] = []
  let reach = 1

  const at = (x: number, y: number): number =>
    Math.min(Math.max(y, 0), height - 1) * width + Math.min(Math.max(x, 0), width - 1)
  const isStainedFrom = (x: number, y: number, stepX: number, stepY: number, limit: number): boolean => {
    if (source.disparity.data[at(x + reach * stepX, y + reach * stepY)] <= limit) return false
    if (reach === 1) return true
    const { data } = source.picture
    const own = 4 * at(x, y)
    const front = 4 * at(x + (reach + CLEAR) * stepX, y + (reach + CLEAR) * stepY)
    const back = 4 * at(x - CLEAR * stepX, y - CLEAR * stepY)
    let [stain, contrast] = [0, 0]
    for (let channel = 0; channel < 3; channel++) {
      const across = data[front + channel] - data[back + channel]
      stain += (data[own + channel] - data[back + channel]) * across
      contrast += across * across
    }
    return stain > STAIN * contrast + unseen
  }
  const consider = (x: number, y: number): void => {
    const index = y * width + x
    if (x < 0 || y < 0 || x >= width || y >= height || state[index] !== PixelState.Warped) return
    const own = disparity[index]
    const scale = 1 / (m[12] * x + m[13] * y + m[14] * own + m[15])
    const fromX = Math.round((m[0] * x + m[1] * y + m[2] * own + m[3]) * scale)
    const fromY = Math.round((m[4] * x + m[5] * y + m[6] * own + m[7]) * scale)
    const limit = (m[8] * x + m[9] * y + m[10] * own + m[11]) * scale + JUMP_PER_RIM_PIXEL * reach
    const isRim =
      isStainedFrom(fromX, fromY, -1, 0, limit) ||
      isStainedFrom(fromX, fromY, 1, 0, limit) ||
      isStainedFrom(fromX, fromY, 0, -1, limit) ||
      isStainedFrom(fromX, fromY, 0, 1, limit)
    if (!isRim) return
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
      const y = Math.floor(index / width)
      const x = index - y * width
      consider(x - 1, y)
      consider(x + 1, y)
      consider(x, y - 1)
      consider(x, y + 1)
    }
  }
}
