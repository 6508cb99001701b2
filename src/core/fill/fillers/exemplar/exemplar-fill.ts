// Criminisi, Pérez and Toyama, "Region filling and object removal by exemplar-based image inpainting", 2004.
import { marchIntoHoles } from '../../../vision/completion/fast-marching'
import { ExemplarSearch } from '../../../vision/patches/exemplar-search'
import { fillByPriority, isophoteStrength } from '../../../vision/patches/priority-fill'
import { FULL_CONFIDENCE, KNOWN, tagOf, taggedLabOf, withTag } from '../../../vision/patches/tagged-lab'
import { labOf } from '../../../base/picture/lab'
import type { BytePlane, Size } from '../../../base/picture/plane'
import { PixelState, type FilledView } from '../../../base/picture/view'
import { copyPixel, inventedConfidence } from '../../canvas'
import { extendBackground } from '../extend'
import type { ExemplarOptions } from './options'

/** What later papers add to the method. */
export interface ExemplarVariant {
  /** Multiplies the priority of the front pixel at (x, y). */
  readonly priorityFactor?: (x: number, y: number) => number
  /** Matched beside colour, over the whole patch. */
  readonly depth?: { readonly levels: BytePlane; readonly weight: number }
}

/** The data term is zero on flat colour, which would leave the order to chance. */
const LEAST_DATA_TERM = 0.02

export function fillWithExemplars(
  canvas: FilledView,
  { patchRadius, searchRadius }: ExemplarOptions,
  { priorityFactor, depth }: ExemplarVariant = {},
): void {
  const { state } = canvas
  const { width } = state
  const lab = taggedLabOf(canvas)
  const features = labOf(canvas.picture, depth?.levels)
  const search = new ExemplarSearch(features, state, patchRadius, depth?.weight ?? 0)
  const inset = marchIntoHoles(state, 0).times.data

  const confidenceAt = (x: number, y: number): number => {
    let sum = 0
    const area = forEachInPatch(state, x, y, patchRadius, (index: number): void => {
      sum += tagOf(lab.data[index]) & FULL_CONFIDENCE
    })
    return sum / area
  }
  const priorityAt = (x: number, y: number): number =>
    confidenceAt(x, y) * (isophoteStrength(lab, x, y, KNOWN) + LEAST_DATA_TERM) * (priorityFactor?.(x, y) ?? 1)
  const fillAt = (x: number, y: number): void => {
    const centre = y * width + x
    let best = -1
    for (let reach = searchRadius + Math.ceil(inset[centre]); best < 0; reach *= 2) best = search.bestFor(x, y, reach)
    const confidence = Math.max(Math.round(confidenceAt(x, y)), KNOWN)
    forEachInPatch(state, x, y, patchRadius, (index: number): void => {
      if (state.data[index] !== PixelState.Hole) return
      const from = best + index - centre
      copyPixel(canvas, index, canvas, from, 0, inventedConfidence(inset[index]))
      lab.data[index] = withTag(lab.data[from], confidence)
      features.data[index] = withTag(features.data[from], tagOf(features.data[index]))
    })
  }

  if (search.hasSources) fillByPriority({ state, patchRadius, priorityAt, fillAt })
  else extendBackground(canvas)
}

/** Visits the part of the patch that is in the frame, and returns its area. */
export function forEachInPatch(
  { width, height }: Size,
  x: number,
  y: number,
  radius: number,
  visit: (index: number) => void,
): number {
  const [left, right] = [Math.max(x - radius, 0), Math.min(x + radius + 1, width)]
  const [top, bottom] = [Math.max(y - radius, 0), Math.min(y + radius + 1, height)]
  for (let row = top; row < bottom; row++) {
    for (let column = left; column < right; column++) visit(row * width + column)
  }
  return (right - left) * (bottom - top)
}
