// Makes up what neither eye saw in any frame.
import { completePair, type Completion, type EyeCompletion, type HoledEye } from '../../vision/completion/complete-pair'
import { NO_PLACE } from '../../vision/patches/patch-match'
import { setOrigin } from '../../fill/canvas'
import { InputError } from '../../base/input-error'
import { continueBackground, Guess, paintContinuation } from '../../vision/continue-background'
import { textureOf } from '../../fill/inpaint'
import { boxAround, distancesTo, emptyMask, fillMarked, MARKED, unpackMask, type Box } from '../../base/picture/mask'
import { clonePlane, peakOf, type BytePlane, type FloatPlane, type Picture } from '../../base/picture/plane'
import { forEachRun, indicesOf } from '../../base/picture/runs'
import { PixelState } from '../../base/picture/view'
import { allocateFilled } from '../../base/runtime/heap'
import { progressPart, reportProgress } from '../../base/runtime/progress'
import type { Regions } from './regions'
import type { EyeFill } from './eye-fill'

/** Holes no deeper than this are cracks between reprojected pixels, which their sides fill well enough. */
const CRACK_DEPTH = 2
/** Pixels each way over which the patches' broad colour is compared with the surroundings'. */
const BLEND_RADIUS = 5
/** Of the time, roughly. */
const GUESS_SHARE = 0.25

export function openHolesOf({ canvas: { state } }: EyeFill): BytePlane {
  const holes = emptyMask(state)
  forEachRun(state, PixelState.Hole, (start: number, end: number): void => void holes.data.fill(MARKED, start, end))
  return holes
}

/** Fills the pieces' remaining holes. Returns whether it took patches. */
export function inpaintHoles(eyeFills: readonly EyeFill[], { take, avoid }: Regions, completion: Completion): boolean {
  const isTaking = take.some(({ runs }: Regions['take'][number]): boolean => runs.length > 0)
  const eyes = eyeFills.map((eyeFill: EyeFill, eye: number): HoledEye => {
    const holes = openHolesOf(eyeFill)
    const barred = emptyMask(holes)
    if (isTaking) barred.data.fill(MARKED)
    if (isTaking) fillMarked(barred, unpackMask(take[eye]), 0)
    const avoided = avoid[eye] && unpackMask(avoid[eye])
    if (avoided) fillMarked(barred, avoided, MARKED)
    fillMarked(barred, holes, MARKED)
    const texture = guess(eyeFill, holes, avoided)
    reportProgress((GUESS_SHARE * (eye + 1)) / eyeFills.length)
    return { picture: eyeFill.canvas.picture, disparity: eyeFill.canvas.disparity, holes, barred, texture }
  })
  if (eyes.every(hasOnlyCracks)) return false
  const filled = progressPart(GUESS_SHARE, 0.9, (): EyeCompletion[] => completePair(eyes, completion))
  if (filled.length === 0 && isTaking) {
    const side = 2 * completion.patchRadius + 1
    throw new InputError(
      `The region to take texture from holds no square of ${side} pixels outside the mask. Make it larger, or the patch radius smaller.`,
    )
  }
  filled.forEach((votes: EyeCompletion, eye: number): void => {
    layVotes(eyes[eye], votes, isTaking ? 0 : completion.blend)
    despeckle(eyes[eye].disparity, votes.pixels)
  })
  return filled.length > 0
}

/** Along a made-up outline, neighbouring pixels may have chosen either side. The median of nine settles it. */
function despeckle(disparity: FloatPlane, pixels: Int32Array): void {
  const { width, height, data } = clonePlane(disparity)
  const nine = new Float32Array(9)
  for (const index of pixels) {
    const x = index % width
    if (x === 0 || x === width - 1 || index < width || index >= (height - 1) * width) continue
    for (let at = 0; at < 9; at++) nine[at] = data[index + (((at / 3) | 0) - 1) * width + (at % 3) - 1]
    disparity.data[index] = nine.sort()[4]
  }
}

function hasOnlyCracks({ holes }: HoledEye): boolean {
  const insets = distancesTo(holes, 0, boxAround(holes, 1)).data
  return indicesOf(holes, MARKED).every((index: number): boolean => insets[index] <= CRACK_DEPTH)
}

/** Continues the colours, lines and depth round the holes into them, but for what is to be avoided. Returns the texture. */
function guess({ canvas, visibility }: EyeFill, holes: BytePlane, avoided: BytePlane | undefined): BytePlane {
  const view = {
    picture: clonePlane(canvas.picture),
    disparity: clonePlane(canvas.disparity),
    state: clonePlane(holes),
  }
  if (avoided) fillMarked(view.state, avoided, PixelState.Hole)
  fillMarked(view.disparity, view.state, -Infinity)
  const texture = textureOf(view)
  const continuation = continueBackground(view, texture, visibility)
  paintContinuation(view.picture, continuation)
  for (const index of indicesOf(holes, MARKED)) {
    for (let at = 4 * index; at < 4 * index + 3; at++) canvas.picture.data[at] = view.picture.data[at]
    canvas.disparity.data[index] = continuation.values[continuation.slots[index] * Guess.Channels + Guess.Disparity]
    texture.data[index] = continuation.values[continuation.slots[index] * Guess.Channels + Guess.Texture]
    canvas.state.data[index] = PixelState.Invented
    setOrigin(canvas, index, -1, -1, 0, 0)
  }
  return texture
}

/** Replaces the guess by the votes, moved by `blend` towards the guess's broad colour. */
function layVotes({ picture, holes }: HoledEye, { pixels, colours, winners }: EyeCompletion, blend: number): void {
  if (pixels.length === 0) return
  const box = boxAround(holes, 0)
  const { width, data }: Picture = picture
  const columns = box.right - box.left
  const cellOf = (index: number): number =>
    4 * ((Math.floor(index / width) - box.top) * columns + (index % width) - box.left)
  const gaps = allocateFilled(Float32Array, 4 * columns * (box.bottom - box.top))
  pixels.forEach((index: number, hole: number): void => {
    if (winners[hole] === NO_PLACE) return
    const cell = cellOf(index)
    for (let channel = 0; channel < 3; channel++)
      gaps[cell + channel] = data[4 * index + channel] - colours.data[4 * hole + channel]
    gaps[cell + 3] = 1
  })
  blur(gaps, box)
  const peak = peakOf(picture)
  pixels.forEach((index: number, hole: number): void => {
    if (winners[hole] === NO_PLACE) return
    const cell = cellOf(index)
    for (let channel = 0; channel < 3; channel++) {
      const value = colours.data[4 * hole + channel] + (blend * gaps[cell + channel]) / gaps[cell + 3]
      data[4 * index + channel] = Math.min(Math.max(value + 0.5, 0), peak)
    }
  })
}

/** Four values a pixel, by a two-sided exponential along each axis. */
function blur(values: Float32Array, { left, top, right, bottom }: Box): void {
  const [columns, rows] = [right - left, bottom - top]
  const keep = Math.exp(-1 / BLEND_RADIUS)
  const spread = (first: number, count: number, step: number): void => {
    for (const stride of [step, -step]) {
      const start = stride > 0 ? first : first + (count - 1) * step
      for (let at = start + stride, done = 1; done < count; at += stride, done++)
        for (let channel = 0; channel < 4; channel++) values[at + channel] += keep * values[at - stride + channel]
    }
  }
  for (let row = 0; row < rows; row++) spread(4 * row * columns, columns, 4)
  for (let column = 0; column < columns; column++) spread(4 * column, rows, 4 * columns)
}
