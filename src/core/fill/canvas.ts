import { invert, type Matrix4 } from '../base/geometry/matrix4'
import { bitDepthOf, createPicture, createPlane } from '../base/picture/plane'
import { Origin, PixelState, type FilledView, type LayeredView, type WarpedView } from '../base/picture/view'
import { allocate, copyElements } from '../base/runtime/heap'
import type { Visibility } from '../vision/visibility'

/** A private copy of a warped view, for a filler to paint its holes on. */
export function createCanvas(view: WarpedView): FilledView {
  const canvas = blankCanvas(view)
  copyRows(canvas, view, 0, view.picture.height)
  return canvas
}

/** Of the view's size and depth, with arbitrary contents. */
export function blankCanvas({ picture }: WarpedView): FilledView {
  const { width, height } = picture
  return {
    picture: createPicture(picture, bitDepthOf(picture)),
    disparity: createPlane(Float32Array, picture),
    state: createPlane(Uint8Array, picture),
    origins: { width, height, data: allocate(Int16Array, width * height * Origin.Channels) },
  }
}

export function copyRows(canvas: WarpedView, view: WarpedView, top: number, bottom: number): void {
  for (const plane of ['picture', 'disparity', 'state'] as const) {
    const { data, height } = view[plane]
    const row = data.length / height
    copyElements(canvas[plane].data, top * row, data, top * row, (bottom - top) * row)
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

/** What rules out surfaces in the holes of a view. */
export function visibilityOf({ sourceDisparity }: LayeredView, virtualFromSource: Matrix4): Visibility {
  return { sourceDisparity, sourceFromVirtual: invert(virtualFromSource) }
}
