// Inpaints what no frame saw. Colours and lines come from a smooth continuation of the background; texture comes from
// background patches that resemble it, large ones first, each shifted to the colour of its place.
import { inventedConfidence, setOrigin } from './canvas'
import { surfaceTolerance } from '../base/geometry/surface-tolerance'
import { lumaOf } from '../base/picture/luma'
import { createPlane, type BytePlane } from '../base/picture/plane'
import { countOf, forEachRun } from '../base/picture/runs'
import { rangesOfSquares } from '../base/picture/square-ranges'
import { PixelState, type FilledView, type WarpedView } from '../base/picture/view'
import { throwIfCancelled } from '../base/runtime/cancellation'
import { allocate, allocateFilled, fillArray, scoped } from '../base/runtime/heap'
import { kernels } from '../base/runtime/kernels'
import { TEAR } from '../base/geometry/projection'
import {
  continueBackground,
  Guess,
  paintContinuation,
  type Continuation,
  type Visibility,
} from '../vision/continue-background'
import { inheritMatches, patchGridOver, sourceOf, type PatchGrid } from '../vision/patches/patch-grid'

/**
 * The largest patches carry regular patterns on, and count only where they match the known pixels well. The others
 * always count. Sides are for pictures up to about 1900 pixels wide; the kernels explain the rest.
 */
const SCALES = [
  { side: 32, passes: 3, tries: 64, knownWeight: 24, textureWeight: 0, coherence: 1, largestMisfit: 0.5, share: 1 },
  { side: 16, passes: 2, tries: 16, knownWeight: 12, textureWeight: 6, coherence: 0.7, largestMisfit: 0, share: 0.8 },
  { side: 8, passes: 2, tries: 8, knownWeight: 12, textureWeight: 6, coherence: 0.7, largestMisfit: 0, share: 1 },
]
/** Matching a smooth guess favours smooth patches, so they are asked for more texture than the surroundings have. */
const TEXTURE_BOOST = 1.8
/** The weight of votes that moves a pixel halfway. It fades texture out where no patch was found. */
const DOUBT = 0.015
/** How much nearer than the guessed background a patch may be, in surface tolerances. */
const LAYER_DEPTH = 4
const SEARCH_SHARE = 0.2
/** Pixels. Texture fades in as a hole widens from the one to the other. */
const [NARROW, WIDE] = [6, 16]

/** Fills every `Hole` of the canvas. `textureShare` runs from 0, the smooth continuation, to 1, all of the patches. */
export function inpaint(canvas: FilledView, visibility: Visibility, textureShare: number): void {
  const { width } = canvas.picture
  const textureWeights = textureWeightsOf(canvas.state)
  if (textureWeights.length === 0) return
  const isTextured = textureShare > 0 && textureWeights.some((weight: number): boolean => weight > 0)
  // Without patches, what the rays carry along from this plane is never read.
  const texture = isTextured ? scoped((): BytePlane => textureOf(canvas)) : canvas.state
  const guess = continueBackground(canvas, texture, visibility)
  if (!isTextured) paintContinuation(canvas.picture, guess)
  const grid = isTextured ? paintTexture(canvas, texture, guess, textureWeights, textureShare) : undefined
  const { holes, values } = guess
  for (let slot = 0; slot < holes.length; slot++) {
    const index = holes[slot]
    const from = grid ? sourceOf(grid, index % width, (index / width) | 0, width) : -1
    const confidence = inventedConfidence(values[slot * Guess.Channels + Guess.Distance])
    canvas.state.data[index] = PixelState.Invented
    canvas.disparity.data[index] = values[slot * Guess.Channels + Guess.Disparity]
    setOrigin(canvas, index, from < 0 ? -1 : from % width, Math.floor(from / width), 0, confidence)
  }
}

/** How rough each pixel's surface is. Matching on it stops smooth patches from winning everywhere. */
export function textureOf({ picture, disparity }: WarpedView): BytePlane {
  const [steps, texture] = [createPlane(Uint8Array, picture), createPlane(Uint8Array, picture)]
  kernels.measureTexture({ luma: lumaOf(picture), disparity, tear: 2 * TEAR, steps, texture })
  return texture
}

/** How much texture each hole pixel takes, from 0 to 1. The sides of a narrow hole say more than any patch. */
function textureWeightsOf(state: BytePlane): Float32Array {
  const { width, data } = state
  const isHole = (index: number): boolean => index < 0 || index >= data.length || data[index] === PixelState.Hole
  const textureWeights = allocate(Float32Array, countOf(state, PixelState.Hole))
  let slot = 0
  forEachRun(state, PixelState.Hole, (start: number, end: number): void => {
    const weight = Math.min(Math.max((end - start - NARROW) / (WIDE - NARROW), 0), 1)
    for (let index = start; index < end; index++)
      textureWeights[slot++] = weight > 0 && (isHole(index - 3 * width) || isHole(index + 3 * width)) ? weight : 0
  })
  return textureWeights
}

/** Returns the finest patches, if the picture is large enough for any. */
function paintTexture(
  { picture, disparity }: WarpedView,
  texture: BytePlane,
  guess: Continuation,
  textureWeights: Float32Array,
  amount: number,
): PatchGrid | undefined {
  const { width, height } = picture
  const { holes, values, slots } = guess
  const draft = createPlane(Uint32Array, picture)
  const sums = allocateFilled(Float32Array, holes.length * 4)
  const paint = (share: number): void =>
    kernels.paintVotes({ holes, count: holes.length, guesses: values, sums, share, doubt: DOUBT, picture, draft })
  kernels.draftOf({ picture, texture, count: width * height, draft })
  for (let slot = 0; slot < holes.length; slot++) {
    values[slot * Guess.Channels + Guess.Texture] *= TEXTURE_BOOST
    values[slot * Guess.Channels + Guess.TextureWeight] = textureWeights[slot]
  }
  paint(0)

  const ranges = rangesOfSquares(disparity, 4)
  let grid: PatchGrid | undefined
  for (const scale of SCALES) {
    const side = scale.side * Math.max(1, Math.round(width / 1280))
    if (side > Math.min(width, height)) continue
    const coarser = grid
    grid = patchGridOver(guess, picture, side, LAYER_DEPTH * surfaceTolerance(width))
    if (coarser) inheritMatches(grid, coarser, width)
    const query = allocate(Uint8Array, 128 * side)
    const { patches, neighbours, count } = grid
    for (let pass = 0; pass < scale.passes; pass++) {
      throwIfCancelled()
      kernels.matchSquares({
        draft,
        disparity,
        ranges,
        patches,
        neighbours,
        count,
        side,
        pass,
        radius: Math.round(SEARCH_SHARE * width),
        tries: scale.tries,
        knownWeight: scale.knownWeight,
        textureWeight: scale.textureWeight,
        coherence: scale.coherence,
        query,
      })
    }
    fillArray(sums, 0)
    kernels.voteSquares({ picture, disparity, patches, count, side, largestMisfit: scale.largestMisfit, slots, sums })
    paint(scale.share * amount)
  }
  return grid
}
