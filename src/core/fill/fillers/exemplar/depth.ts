import { createPlane, type BytePlane, type FloatPlane } from '../../../base/picture/plane'
import type { WarpedView } from '../../../base/picture/view'
import { scoped } from '../../../base/runtime/heap'
import { createCanvas } from '../../canvas'
import { extendBackground } from '../extend'

/** The view's disparity, with each hole continued from its farther side. */
export function backgroundDisparityOf(view: WarpedView): FloatPlane {
  return scoped((): FloatPlane => {
    const canvas = createCanvas(view)
    extendBackground(canvas)
    return canvas.disparity
  })
}

/** Over the pixels that are not holes. The range is at least a pixel, so that noise on a flat scene stays small. */
export function disparitySpanOf({ data }: FloatPlane): { lowest: number; range: number } {
  let [lowest, highest] = [Infinity, -Infinity]
  for (let index = 0; index < data.length; index++) {
    if (data[index] > -Infinity && data[index] < lowest) lowest = data[index]
    if (data[index] > highest) highest = data[index]
  }
  return { lowest, range: Math.max(highest - lowest, 1) }
}

/** The papers' 8-bit depth, from complete disparity: 0 for the frame's farthest pixel, 255 for its nearest. */
export function depthLevelsOf(disparity: FloatPlane): BytePlane {
  const { lowest, range } = disparitySpanOf(disparity)
  const levels = createPlane(Uint8Array, disparity)
  for (let index = 0; index < levels.data.length; index++)
    levels.data[index] = Math.round(((disparity.data[index] - lowest) * 255) / range)
  return levels
}
