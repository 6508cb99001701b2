// A spatial fill that is cheap enough to make afresh in every frame, and so moves as the background beside it does.
import { Guess } from '../../kernels/generated/constants'
import { invert, multiply } from '../base/geometry/matrix4'
import { surfaceTolerance } from '../base/geometry/surface-tolerance'
import { bitDepthOf, createPicture, createPlane, peakOf, type FloatPlane } from '../base/picture/plane'
import { PixelState, type FilledView } from '../base/picture/view'
import { allocate, scoped } from '../base/runtime/heap'
import { kernels } from '../base/runtime/kernels'
import { continueBackground, paintContinuation, type Visibility } from '../vision/continue-background'
import { inventedConfidence } from './canvas'
import type { HoleRuns } from './hole-runs'

const WORKING_WIDTH = 640
/** In small pixels. A ray looks back this far from a hole. */
const PROBED = 7
/** How much of the fine detail at a hole's edge is left after each pixel. */
const EDGE_FADING = 0.6
/** Detail is copied from a multiple of this share of the width away. */
const DETAIL_STRIDE = 1 / 64

/** Fills every hole with the background's colours and lines, continued on a reduced view. */
export function continueCoarsely(canvas: FilledView, { view, runs, count }: HoleRuns, visibility: Visibility): void {
  if (count === 0) return
  scoped((): void => {
    const { width, height } = view.picture
    const factor = Math.max(Math.round(width / WORKING_WIDTH), 1)
    const size = { width: Math.ceil(width / factor), height: Math.ceil(height / factor) }
    const subsampled = (plane: FloatPlane): FloatPlane => {
      const small = createPlane(Float32Array, size)
      kernels.subsampleFloats({ plane, factor, small })
      return small
    }
    const small = {
      picture: createPicture(size, bitDepthOf(view.picture)),
      disparity: subsampled(view.disparity),
      state: createPlane(Uint8Array, size, PixelState.Invented),
    }
    const tolerance = surfaceTolerance(width)
    const common = { runs, count, factor, tolerance, smallPicture: small.picture, smallDisparity: small.disparity }
    kernels.shrinkRoundRuns({
      ...common,
      picture: view.picture,
      disparity: view.disparity,
      reach: PROBED,
      smallState: small.state,
    })
    const middle = (factor - 1) / 2
    const fullFromSmall = [factor, 0, 0, middle, 0, factor, 0, middle, 0, 0, 1, 0, 0, 0, 0, 1]
    const guess = continueBackground(small, small.state, {
      sourceDisparity: subsampled(visibility.sourceDisparity),
      sourceFromVirtual: multiply(invert(fullFromSmall), visibility.sourceFromVirtual, fullFromSmall),
    })
    paintContinuation(small.picture, guess)
    guess.holes.forEach((index, slot) => {
      small.disparity.data[index] = guess.values[slot * Guess.Channels + Guess.Disparity]
      small.picture.data[4 * index + 3] = peakOf(small.picture)
    })
    const confidences = allocate(Uint8Array, width + 1)
    for (let distance = 0; distance <= width; distance++) confidences[distance] = inventedConfidence(distance)
    const { picture, disparity, state, origins } = canvas
    kernels.enlargeIntoRuns({ ...common, fading: EDGE_FADING, confidences, picture, disparity, state, origins })
  })
}

/** Gives a smooth fill `amount` of the texture of the background beside it. */
export function addNearbyDetail(canvas: FilledView, { view, runs, count }: HoleRuns, amount: number): void {
  const { picture: warped, disparity } = view
  const [stride, tolerance] = [
    Math.max(Math.round(DETAIL_STRIDE * warped.width), 8),
    2 * surfaceTolerance(warped.width),
  ]
  kernels.addNearbyDetail({ runs, count, warped, disparity, stride, tolerance, amount, picture: canvas.picture })
}
