// Inpaints what no frame saw. Edges are continued as curves, and the colours between them smoothly. Texture is reflected
// from beside the hole, or comes from background patches where a pattern repeats or there is nothing to reflect.
import { inventedConfidence, setOrigin } from './canvas'
import { mirrorDetail } from './mirror-detail'
import { lumaOf } from '../base/picture/luma'
import { createPlane, type BytePlane } from '../base/picture/plane'
import { countOf, forEachRun } from '../base/picture/runs'
import { rangesOfSquares } from '../base/picture/square-ranges'
import { PixelState, type FilledView, type WarpedView } from '../base/picture/view'
import { throwIfCancelled } from '../base/runtime/cancellation'
import { allocate, allocateFilled, fillArray, scoped } from '../base/runtime/heap'
import { kernels } from '../base/runtime/kernels'
import { TEAR } from '../base/geometry/projection'
import { continueBackground, Guess, paintContinuation, type Continuation } from '../vision/continue-background'
import { eraseEdges, traceEdges } from '../vision/edges/trace-edges'
import { inheritMatches, patchGridOver, sourceOf, type DepthLimit, type PatchGrid } from '../vision/patches/patch-grid'
import { depthBehindSource, toleranceOf, type Visibility } from '../vision/visibility'

/**
 * The large patches carry regular patterns on, and count only where they match the known pixels well. The small ones
 * always count. Sides are for pictures up to about 1900 pixels wide; the kernels explain the rest.
 */
const LARGE = {
  side: 32,
  passes: 3,
  tries: 64,
  knownWeight: 24,
  textureWeight: 0,
  coherence: 1,
  largestMisfit: 0.5,
  doubt: 0.06,
}
const SMALL = {
  side: 16,
  passes: 2,
  tries: 16,
  knownWeight: 12,
  textureWeight: 6,
  coherence: 0.7,
  largestMisfit: 0,
  doubt: 0.015,
}
/** Matching a smooth guess favours smooth patches, so they are asked for more texture than the surroundings have. */
const TEXTURE_BOOST = 1.6
/** A reflection that fits this well needs no small patches. */
const GOOD_FIT = 0.9
/** How much nearer than the guessed background a patch may be, in surface tolerances. */
const LAYER_DEPTH = 4
const SEARCH_SHARE = 0.2
/** Pixels. Texture fades in as a hole widens from the one to the other. */
const [NARROW, WIDE] = [6, 12]

/** Fills every `Hole` of the canvas. `textureShare` runs from 0, the smooth continuation, to 1, all of the texture. */
export function inpaint(canvas: FilledView, visibility: Visibility, textureShare: number): void {
  const { width } = canvas.picture
  const { textureWeights, wideHoles } = measureHoles(canvas.state)
  if (textureWeights.length === 0) return
  const edges = traceEdges(canvas, wideHoles)
  const isTextured = textureShare > 0 && textureWeights.some((weight: number): boolean => weight > 0)
  // Without texture, what the rays carry along from this plane is never read.
  const texture = isTextured ? scoped((): BytePlane => textureOf(canvas)) : canvas.state
  if (isTextured) eraseEdges(texture, edges)
  const guess = continueBackground(canvas, texture, visibility, edges)
  const { holes, values } = guess
  for (let slot = 0; slot < holes.length; slot++)
    values[slot * Guess.Channels + Guess.TextureWeight] = textureWeights[slot]
  if (!isTextured) paintContinuation(canvas.picture, guess)
  const sources = isTextured ? paintTexture(canvas, texture, guess, visibility, textureShare) : undefined
  for (let slot = 0; slot < holes.length; slot++) {
    const index = holes[slot]
    const from = sources ? sources[slot] : -1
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

/**
 * How much texture each hole pixel takes, from 0 to 1, and those that take at least half. The sides of a narrow hole say
 * more than any patch or traced edge.
 */
function measureHoles(state: BytePlane): { textureWeights: Float32Array; wideHoles: Int32Array } {
  const { width, data } = state
  const isHole = (index: number): boolean => index < 0 || index >= data.length || data[index] === PixelState.Hole
  const textureWeights = allocate(Float32Array, countOf(state, PixelState.Hole))
  const wideHoles = allocate(Int32Array, textureWeights.length)
  let [slot, wideCount] = [0, 0]
  forEachRun(state, PixelState.Hole, (start: number, end: number): void => {
    const weight = Math.min(Math.max((end - start - NARROW) / (WIDE - NARROW), 0), 1)
    for (let index = start; index < end; index++, slot++) {
      textureWeights[slot] = weight > 0 && (isHole(index - 3 * width) || isHole(index + 3 * width)) ? weight : 0
      if (textureWeights[slot] >= 0.5) wideHoles[wideCount++] = index
    }
  })
  return { textureWeights, wideHoles: wideHoles.subarray(0, wideCount) }
}

/** Patches stay behind the object that hid the hole, however close to the background it stands. */
function depthLimitOf(visibility: Visibility): DepthLimit {
  const tolerance = toleranceOf(visibility)
  return (x: number, y: number, disparity: number): number => {
    const halfway = depthBehindSource(visibility, x, y, disparity) / 2
    return disparity + (halfway > tolerance ? Math.min(halfway, LAYER_DEPTH * tolerance) : tolerance)
  }
}

/** Returns the pixel that each hole pixel's texture came from, or -1. */
function paintTexture(
  view: WarpedView,
  texture: BytePlane,
  guess: Continuation,
  visibility: Visibility,
  amount: number,
): Int32Array {
  const { picture, disparity } = view
  const { width, height } = picture
  const { holes, values, slots, edgeCover } = guess
  const { sources, fits } = mirrorDetail(view, texture, guess, visibility, amount)
  const draft = createPlane(Uint32Array, picture)
  const sums = allocateFilled(Float32Array, holes.length * 4)
  const paint = (share: number, doubt: number): void =>
    kernels.paintVotes({ holes, count: holes.length, guesses: values, sums, share, doubt, picture, draft })
  kernels.draftOf({ picture, texture, count: width * height, draft })
  for (let slot = 0; slot < holes.length; slot++) {
    values[slot * Guess.Channels + Guess.Texture] *= TEXTURE_BOOST + (1 - TEXTURE_BOOST) * fits[slot]
    values[slot * Guess.Channels + Guess.TextureWeight] *= 1 - edgeCover[slot]
  }
  paint(0, 1)

  const ranges = rangesOfSquares(disparity, 4)
  const layPatches = (
    { side: plainSide, passes, largestMisfit, doubt, ...search }: typeof LARGE,
    coarser?: PatchGrid,
  ): PatchGrid | undefined => {
    const side = plainSide * Math.max(1, Math.round(width / 1280))
    if (side > Math.min(width, height)) return undefined
    const grid = patchGridOver(guess, picture, side, depthLimitOf(visibility))
    if (coarser) inheritMatches(grid, coarser, width)
    const query = allocate(Uint8Array, 128 * side)
    const { patches, neighbours, count } = grid
    const radius = Math.round(SEARCH_SHARE * width)
    for (let pass = 0; pass < passes; pass++) {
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
        radius,
        query,
        ...search,
      })
    }
    fillArray(sums, 0)
    kernels.voteSquares({ picture, disparity, patches, count, side, largestMisfit, slots, edgeCover, sums })
    paint(amount, doubt)
    return grid
  }
  const large = layPatches(LARGE)
  for (let slot = 0; slot < holes.length; slot++)
    values[slot * Guess.Channels + Guess.TextureWeight] *= Math.max(1 - fits[slot] / GOOD_FIT, 0)
  const small = layPatches(SMALL, large)
  for (let slot = 0; small && slot < holes.length; slot++)
    if (fits[slot] < GOOD_FIT / 2)
      sources[slot] = sourceOf(small, holes[slot] % width, (holes[slot] / width) | 0, width)
  return sources
}
