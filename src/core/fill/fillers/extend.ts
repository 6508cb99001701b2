import { z } from 'zod'
import { defineStage } from '../../graph/stage'
import { PixelState, type FilledView, type WarpedView } from '../../base/picture/view'
import { allocate } from '../../base/runtime/heap'
import { kernels } from '../../base/runtime/kernels'
import { TEAR } from '../../base/geometry/projection'
import { blankCanvas, copyPixel, copyRows, inventedConfidence, setOrigin } from '../canvas'
import type { Filler } from './filler'
import { gatherWarped } from './frame-filler'

/** Few enough to be still in the processor's cache when their holes are filled. */
const ROWS_COPIED_AT_ONCE = 8

/**
 * Continues each row's farther side into the hole as its mirror image, which keeps texture where repeating would
 * streak. A blank canvas is first given the rows of `view`. No more than `widest` pixels are mirrored.
 */
export function extendBackground(canvas: FilledView, view?: WarpedView, widest = canvas.state.width): FilledView {
  const { picture, disparity, state, origins } = canvas
  const { width, height } = state
  const confidences = allocate(Uint8Array, width)
  for (let distance = 0; distance < width; distance++) confidences[distance] = inventedConfidence(distance)
  const emptyRows: number[] = []
  for (let y = 0; y < height; y++) {
    if (view && y % ROWS_COPIED_AT_ONCE === 0) copyRows(canvas, view, y, Math.min(y + ROWS_COPIED_AT_ONCE, height))
    const isFilled = kernels.mirrorIntoRow({ picture, disparity, state, origins, y, tear: TEAR, widest, confidences })
    if (!isFilled) emptyRows.push(y)
  }
  mirrorRows(canvas, emptyRows)
  return canvas
}

function mirrorRows(canvas: FilledView, emptyRows: readonly number[]): void {
  const { width, height } = canvas.state
  if (emptyRows.length === height) return leaveBlack(canvas)
  const pending = new Set(emptyRows)
  const isFilled = (y: number): boolean => y >= 0 && y < height && !pending.has(y)
  for (const y of emptyRows) {
    let distance = 1
    while (!isFilled(y - distance) && !isFilled(y + distance)) distance++
    const step = isFilled(y - distance) ? -1 : 1
    const mirrored = y + step * (2 * distance - 1)
    const row = isFilled(mirrored) ? mirrored : y + step * distance
    for (let x = 0; x < width; x++)
      copyPixel(canvas, y * width + x, canvas, row * width + x, 0, inventedConfidence(distance))
  }
}

/** The virtual camera sees nothing of the source. */
function leaveBlack(canvas: FilledView): void {
  canvas.disparity.data.fill(0)
  canvas.state.data.fill(PixelState.Invented)
  for (let index = 0; index < canvas.state.data.length; index++) setOrigin(canvas, index, -1, -1, 0, 0)
}

export const extend: Filler = {
  name: 'extend',
  label: 'Extend',
  summary: 'The instant draft: the background beside each hole, mirrored into it.',
  options: z.object({}),
  stage: defineStage({
    name: 'extend',
    gather: gatherWarped,
    compute: (view: WarpedView): FilledView => extendBackground(blankCanvas(view), view),
  }),
}
