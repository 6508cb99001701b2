import { Guess } from '../../kernels/generated/constants'
import { peakOf, type BytePlane, type Picture } from '../base/picture/plane'
import { allocateIndicesOf } from '../base/picture/runs'
import { PixelState, type WarpedView } from '../base/picture/view'
import { throwIfCancelled } from '../base/runtime/cancellation'
import { allocate, allocateFilled } from '../base/runtime/heap'
import { kernels } from '../base/runtime/kernels'
import { kernelMatrix } from '../base/geometry/projection'
import { extendEdges } from './edges/extend-edges'
import type { Edge } from './edges/trace-edges'
import { layerStepOf, type Visibility } from './visibility'

export { Guess, type Visibility }

/** The expected background in each hole: sharp where a line runs in, smooth where nothing tells. */
export interface Continuation {
  /** The hole pixels, in scan order. */
  readonly holes: Int32Array
  /** Each hole pixel's place in `holes`; undefined elsewhere. */
  readonly slots: Int32Array
  /** `Guess.Channels` for each. */
  readonly values: Float32Array
  /** How surely an edge runs through each, from 0 to 1. */
  readonly edgeCover: Float32Array
}

const RAYS = 16
const FALLOFF_POWER = 0.7
/** Rays along a row count this much more: scenes are layered from top to bottom, and holes are taller than wide. */
const ROW_BONUS = 1
/** Far from their start the rays part and would show as a fan, so each pixel beyond the first few adds this much blur. */
const [SHARP_DISTANCE, BLUR_A_PIXEL] = [3, 0.4]

/**
 * Each hole pixel is a weighted mean of the surfaces that it sees in all directions, up to the continued `edges`.
 * `texture` is carried along.
 */
export function continueBackground(
  view: WarpedView,
  texture: BytePlane,
  visibility: Visibility,
  edges: readonly Edge[] = [],
): Continuation {
  const { width, height, data: state } = view.state
  const holes = allocateIndicesOf(view.state, PixelState.Hole)
  const slots = allocate(Int32Array, state.length)
  const starts = allocate(Int32Array, holes.length)
  const values = allocateFilled(Float32Array, holes.length * Guess.Channels)
  const isKnown = (index: number): boolean => index >= 0 && index < state.length && state[index] !== PixelState.Hole
  const touchesKnown = (index: number): boolean => isKnown(index - 1) || isKnown(index) || isKnown(index + 1)
  let startCount = 0
  for (let slot = 0; slot < holes.length; slot++) {
    const index = holes[slot]
    slots[index] = slot
    if (touchesKnown(index) || touchesKnown(index - width) || touchesKnown(index + width)) starts[startCount++] = index
  }
  const falloff = allocate(Float32Array, Math.ceil(Math.max(width, height) * 1.5) + 2)
  for (let distance = 0; distance < falloff.length; distance++) falloff[distance] = (distance + 0.5) ** -FALLOFF_POWER
  const { disparity } = view
  const { strokes, cover } = extendEdges(edges, { view, slots, count: holes.length }, visibility)
  const layerStep = layerStepOf(visibility)
  const matrix = kernelMatrix(visibility.sourceFromVirtual)
  for (let ray = 0; ray < RAYS; ray++) {
    throwIfCancelled()
    const [x, y] = [Math.cos((2 * Math.PI * ray) / RAYS), Math.sin((2 * Math.PI * ray) / RAYS)]
    const longer = Math.max(Math.abs(x), Math.abs(y))
    const snap = (value: number): number => Math.round((value / longer) * 1024) / 1024
    kernels.castRays({
      picture: view.picture,
      texture,
      disparity,
      sourceDisparity: visibility.sourceDisparity,
      sourceFromVirtual: matrix,
      layerStep,
      starts,
      startCount,
      directionX: snap(x),
      directionY: snap(y),
      falloff,
      gain: 1 + ROW_BONUS * x ** 8,
      slots,
      strokes,
      cover,
      sums: values,
    })
  }
  const shares = allocate(Float32Array, holes.length)
  for (let slot = 0, at = 0; slot < holes.length; slot++, at += Guess.Channels) {
    const radius = BLUR_A_PIXEL * Math.max(values[at + Guess.Distance] - SHARP_DISTANCE, 0)
    shares[slot] = (radius / (radius + 1)) * (1 - cover[slot])
    const weight = values[at + Guess.Weight]
    if (weight > 0) for (let channel = 0; channel < 4; channel++) values[at + channel] /= weight
  }
  kernels.blurHoles({ holes, count: holes.length, disparity, slots, shares, values, stride: Guess.Channels })
  return { holes, slots, values, edgeCover: cover }
}

/** Writes the guessed colours into the holes of `picture`. */
export function paintContinuation(picture: Picture, { holes, values }: Continuation): void {
  const scale = peakOf(picture) / 255
  for (let slot = 0; slot < holes.length; slot++) {
    for (let channel = 0; channel < 3; channel++) {
      picture.data[holes[slot] * 4 + channel] = values[slot * Guess.Channels + channel] * scale + 0.5
    }
  }
}
