// N views that agree with one another: the outer two are filled once, and every other is a blend of those.
import { finishedViewStage } from './finished-view'
import { createCanvas } from '../../fill/canvas'
import { extendBackground } from '../../fill/fillers/extend'
import { IDENTITY, invert, mix, multiply, type Matrix4 } from '../../base/geometry/matrix4'
import { copyBars } from '../../base/picture/bars'
import { createPlane, type Picture } from '../../base/picture/plane'
import type { Gathering } from '../../graph/stage'
import type { SourceView } from '../../base/picture/view'
import { rimWidth } from '../../warp/rims'
import { shrink } from '../../base/preview/shrink'
import { blendViews, type CameraView } from '../../warp/blend-views'
import { dropRim } from '../../warp/drop-rim'
import { warp } from '../../warp/warp'
import { sourceEyeStage, type Method } from './source-eye'

interface OuterView extends SourceView {
  readonly viewFromSource: Matrix4
}

export interface OuterViews {
  readonly left: OuterView
  readonly right: OuterView
}

export async function gatherOuterViews({
  footage,
  frame,
  parameters,
  get,
  read,
}: Gathering<Method>): Promise<OuterViews> {
  const { method, options } = parameters
  const { eye, virtualFromSource, otherEyeFromSource = IDENTITY } = read(footage.view, frame)
  const [filled, paired] = await Promise.all([
    get(finishedViewStage, frame, { method, options }),
    get(sourceEyeStage, frame, { method, options }),
  ])
  const view = { ...filled, viewFromSource: virtualFromSource }
  const other = { ...paired, viewFromSource: otherEyeFromSource }
  return eye === 'left' ? { left: view, right: other } : { left: other, right: view }
}

/** `share` runs from 0, the left view, to 1, the right. */
export function viewBetween({ left, right }: OuterViews, share: number): Picture {
  if (share === 0 || share === 1) return (share === 0 ? left : right).picture
  const betweenFromSource = mix(left.viewFromSource, right.viewFromSource, share)
  const [first, second] = [left, right].map((outer: OuterView): CameraView => {
    const virtualFromSource = multiply(betweenFromSource, invert(outer.viewFromSource))
    const view = warp(outer, virtualFromSource)
    dropRim(view, outer, virtualFromSource, rimWidth(outer.picture))
    return { view, virtualFromSource }
  })
  blendViews(first, [second])
  const canvas = createCanvas(first.view)
  extendBackground(canvas)
  if (left.bars) copyBars(canvas.picture, left.picture, left.bars)
  return canvas.picture
}

/** At 8 bits, and smaller by a whole factor. */
export function shrunkViews({ left, right }: OuterViews, factor: number): OuterViews {
  const scale = 1 / factor
  const centring = (scale - 1) / 2
  const smallFromFull = [scale, 0, 0, centring, 0, scale, 0, centring, 0, 0, scale, 0, 0, 0, 0, 1]
  const shrunk = ({ picture, disparity: full, bars, viewFromSource }: OuterView): OuterView => {
    const small = shrink(picture, factor)
    const disparity = createPlane(Float32Array, small)
    for (let y = 0, index = 0; y < small.height; y++) {
      const row = Math.min(y * factor + (factor >> 1), full.height - 1) * full.width
      for (let x = 0; x < small.width; x++)
        disparity.data[index++] = scale * full.data[row + Math.min(x * factor + (factor >> 1), full.width - 1)]
    }
    const [top, bottom, left, right] = bars
      ? [bars.top, bars.bottom, bars.left, bars.right].map((pixels: number): number => Math.ceil(pixels * scale))
      : []
    return {
      picture: small,
      disparity,
      bars: bars && { top, bottom, left, right },
      viewFromSource: multiply(smallFromFull, viewFromSource),
    }
  }
  return { left: shrunk(left), right: shrunk(right) }
}
