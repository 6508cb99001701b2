import { clonePlane, createPlane } from '../picture/plane'
import { Origin, PixelState, type FilledView, type WarpedView } from '../pipeline/view'

/** A private copy of a warped view, for a filler to paint its holes on. */
export function createCanvas(view: WarpedView): FilledView {
  const { width, height } = view.picture
  const { data } = createPlane(Int16Array, { width: width * Origin.Channels, height })
  return {
    picture: clonePlane(view.picture),
    disparity: clonePlane(view.disparity),
    state: clonePlane(view.state),
    origins: { width, height, data },
  }
}

export function setOrigin(
  canvas: FilledView,
  index: number,
  x: number,
  y: number,
  frameOffset: number,
  confidence: number,
): void {
  const { data } = canvas.origins
  const at = index * Origin.Channels
  data[at + Origin.X] = x
  data[at + Origin.Y] = y
  data[at + Origin.FrameOffset] = frameOffset
  data[at + Origin.Confidence] = confidence
}

/** Fills a pixel with the colour and disparity of pixel `from` in a view `frameOffset` frames away. */
export function copyPixel(
  canvas: FilledView,
  index: number,
  view: WarpedView,
  from: number,
  frameOffset: number,
  confidence: number,
): void {
  const { width, data } = canvas.picture
  const source = view.picture.data
  data[index * 4] = source[from * 4]
  data[index * 4 + 1] = source[from * 4 + 1]
  data[index * 4 + 2] = source[from * 4 + 2]
  canvas.disparity.data[index] = view.disparity.data[from]
  canvas.state.data[index] = PixelState.Invented
  const y = Math.floor(from / width)
  setOrigin(canvas, index, from - y * width, y, frameOffset, confidence)
}

/** How sure an invention is, 0 to 255, at this many pixels from anything real. */
export function inventedConfidence(distance: number): number {
  return 160 / (1 + distance / 8)
}
