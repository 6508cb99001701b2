import { indicesOf } from '../../../base/picture/runs'
import { Origin, PixelState, type FilledView, type WarpedView } from '../../../base/picture/view'
import { copyPixel, createCanvas } from '../../canvas'
import type { VolumeFrame } from './volume'

/** If `before` is the same frame, already filled, its fill: a held frame must not be filled a second way. */
export function heldFill(view: WarpedView, before: VolumeFrame): FilledView | undefined {
  if (!('origins' in before.view) || !repeats(view, before.view)) return undefined
  const { origins } = before.view as FilledView
  const canvas = createCanvas(view)
  for (const index of indicesOf(view.state, PixelState.Hole)) {
    const confidence = origins.data[index * Origin.Channels + Origin.Confidence]
    copyPixel(canvas, index, before.view, index, before.frameOffset, confidence)
  }
  return canvas
}

function repeats({ state, picture }: WarpedView, filled: WarpedView): boolean {
  for (let at = 0; at < picture.data.length; at++) {
    const isWarped = state.data[at >> 2] === PixelState.Warped
    if (isWarped !== (filled.state.data[at >> 2] === PixelState.Warped)) return false
    if (isWarped && picture.data[at] !== filled.picture.data[at]) return false
  }
  return true
}
