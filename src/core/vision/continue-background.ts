import { Guess } from '../../kernels/generated/constants'
import type { Matrix4 } from '../base/geometry/matrix4'
import { peakOf, type BytePlane, type FloatPlane, type Picture } from '../base/picture/plane'
import { allocateIndicesOf } from '../base/picture/runs'
import { PixelState, type WarpedView } from '../base/picture/view'
import { throwIfCancelled } from '../base/runtime/cancellation'
import { allocate, allocateFilled } from '../base/runtime/heap'
import { kernels } from '../base/runtime/kernels'
import { kernelMatrix } from '../base/geometry/projection'

/** What the source camera saw, which rules out surfaces that it would have seen in a hole. */
export interface Visibility {
  readonly sourceDisparity: FloatPlane
  readonly sourceFromVirtual: Matrix4
}

export { Guess }

/** The expected background in each hole: sharp where a line runs in, smooth where nothing tells. */
export interface Continuation {
  /** The hole pixels, in scan order. */
  readonly holes: Int32Array
  /** Each hole pixel's place in `holes`; undefined elsewhere. */
  readonly slots: Int32Array
  /** `Guess.Channels` for each. */
  readonly values: Float32Array
}

const RAYS = 32
const FALLOFF_POWER = 1

/** Each hole pixel is a weighted mean of the surfaces that it sees in all directions. `texture` is carried along. */
export function continueBackground(view: WarpedView, texture: BytePlane, visibility: Visibility): Continuation {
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
  const matrix = kernelMatrix(visibility.sourceFromVirtual)
  for (let ray = 0; ray < RAYS; ray++) {
    throwIfCancelled()
    const [x, y] = [Math.cos((2 * Math.PI * ray) / RAYS), Math.sin((2 * Math.PI * ray) / RAYS)]
    const longer = Math.max(Math.abs(x), Math.abs(y))
    const snap = (value: number): number => Math.round((value / longer) * 1024) / 1024
    kernels.castRays({
      picture: view.picture,
      texture,
      disparity: view.disparity,
      sourceDisparity: visibility.sourceDisparity,
      sourceFromVirtual: matrix,
      starts,
      startCount,
      directionX: snap(x),
      directionY: snap(y),
      falloff,
      slots,
      sums: values,
    })
  }
  for (let at = 0; at < values.length; at += Guess.Channels) {
    const weight = values[at + Guess.Weight]
    if (weight > 0) for (let channel = 0; channel < 4; channel++) values[at + channel] /= weight
  }
  return { holes, slots, values }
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
