import type { Frame } from '../../../contract/filler-module'
import { bitDepthOf, type Picture } from '../../base/picture/plane'
import { PixelState, type WarpedView } from '../../base/picture/view'

/** A copy outside the shared memory, for code that is not ours. */
export function plainFrame(index: number, view: WarpedView, source: Picture, pixelsPerUnit: number): Frame {
  const { picture, state } = view
  const holes = state.data.slice()
  const disparity = view.disparity.data.slice()
  for (let at = 0; at < holes.length; at++) {
    disparity[at] = holes[at] === PixelState.Hole ? NaN : disparity[at] * pixelsPerUnit
    holes[at] = holes[at] === PixelState.Warped ? 0 : 1
  }
  return {
    index,
    width: picture.width,
    height: picture.height,
    bitDepth: bitDepthOf(picture),
    picture: picture.data.slice(),
    holes,
    disparity,
    source: source.data.slice(),
  }
}
