// N views that agree with one another: the outer two are filled once, and every other is a blend of those.
import { IDENTITY, invert, mix, multiply, type Matrix4 } from '../../base/geometry/matrix4'
import { copyBars } from '../../base/picture/bars'
import { scaledTreatment } from '../../base/picture/depth-treatment'
import { createPlane, type Picture } from '../../base/picture/plane'
import type { SourceView } from '../../base/picture/view'
import { shrink } from '../../base/preview/shrink'
import { createCanvas } from '../../fill/canvas'
import { extendBackground } from '../../fill/fillers/extend'
import type { Gathering } from '../../graph/stage'
import { blendViews } from '../../warp/blend-views'
import { compositeBoundary } from '../../warp/boundary-layer'
import { layeredWarp } from '../../warp/layered-warp'
import { finishedViewStage } from './finished-view'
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
  const [first, second] = [left, right].map((outer) => {
    const virtualFromSource = multiply(betweenFromSource, invert(outer.viewFromSource))
    return { view: layeredWarp(outer, virtualFromSource), virtualFromSource }
  })
  blendViews(first, [second])
  const canvas = createCanvas(first.view)
  extendBackground(canvas)
  compositeBoundary(canvas, (share <= 0.5 ? first : second).view.boundary)
  if (left.bars) copyBars(canvas.picture, left.picture, left.bars)
  return canvas.picture
}

/** At 8 bits, and smaller by a whole factor. */
export function shrunkViews({ left, right }: OuterViews, factor: number): OuterViews {
  const scale = 1 / factor
  const centring = (scale - 1) / 2
  const smallFromFull = [scale, 0, 0, centring, 0, scale, 0, centring, 0, 0, scale, 0, 0, 0, 0, 1]
  const shrunk = ({ picture, disparity: full, bars, treatment, viewFromSource }: OuterView): OuterView => {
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
      treatment: treatment && scaledTreatment(treatment, scale),
      viewFromSource: multiply(smallFromFull, viewFromSource),
    }
  }
  return { left: shrunk(left), right: shrunk(right) }
}
