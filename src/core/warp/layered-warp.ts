import type { Matrix4 } from '../base/geometry/matrix4'
import { parallaxPerUnit, tearOf } from '../base/geometry/projection'
import type { LayeredView, SourceView } from '../base/picture/view'
import { layersOf } from './boundary-layer'
import { dropRim } from './drop-rim'
import { rimWidth } from './rims'
import { warp } from './warp'

/** The view with the holes that every method fills, and the outlines to composite over the fill. */
export function layeredWarp(source: SourceView, virtualFromSource: Matrix4): LayeredView {
  const { picture, treatment, bars } = source
  const tear = tearOf(treatment, parallaxPerUnit(virtualFromSource, picture))
  const { main, boundary, complete } = layersOf(source, virtualFromSource, tear)
  const view = warp({ picture, disparity: main }, virtualFromSource, tear)
  // Grown foreground has taken its rim with it.
  if (!treatment?.isEstimated) dropRim(view, source, virtualFromSource, rimWidth(picture))
  return { ...view, bars, treatment, boundary, sourceDisparity: complete() }
}
