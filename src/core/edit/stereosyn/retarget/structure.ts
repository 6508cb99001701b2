// What in a picture may be made anew from patches, and what must only be stretched. Patches break lettering, faces and
// straight lines, so only texture that repeats in several directions, away from any line, is given to them.
import { emptyMask, fillMarked, grown, MARKED } from '../../../base/picture/mask'
import { lumaOf } from '../../../base/picture/luma'
import { createPlane, type BytePlane, type Picture } from '../../../base/picture/plane'
import { resizedTo8Bits } from '../../../base/picture/resize'
import { throwIfCancelled } from '../../../base/runtime/cancellation'
import { allocate, allocateFrom } from '../../../base/runtime/heap'
import { kernels, pointerTo } from '../../../base/runtime/kernels'
import { stretchedPlane } from './stretch'

/** Planes of one reduced size. */
export interface ImageStructure {
  readonly luma: BytePlane
  readonly texture: BytePlane
  /** Marks the straight edges that run neither level nor upright, which an uneven stretch would bend. */
  readonly slants: BytePlane
}

const LONGEST_SIDE = 400
const DIRECTIONS = 40
/** An edge is straight if this many pixels each way all step by `LINE_STEP` levels. */
const [LINE_REACH, LINE_STEP] = [12, 6]
const LINE_MARGIN = 4
const SPECK = 9
/** As `searchBlock` has it. */
const BLOCK = 16
/** Repeats are looked for from 5 to 35 pixels away. */
const [REPEAT_DISTANCE, REPEAT_REACH] = [20, 15]
const AXES = [
  [1, 0],
  [0, 1],
  [1, 1],
  [1, -1],
]
/** A block repeats if it is found again to within this many levels, or this share of its own deviation. */
const [UNSEEN_ERROR, TOLERATED_SHARE] = [4, 0.75]
/** Mean step between neighbours below which a surface has only shading, which stretches well and patches blotch. */
const LEAST_GRAIN = 1.5

/** With `margin` more pixels on each side that repeat its edge, or with fewer if that is negative. */
function padded(plane: BytePlane, margin: number): BytePlane {
  const origins = (length: number): Float64Array =>
    new Float64Array(length + 2 * margin).map((_: number, at: number): number => at - margin)
  return stretchedPlane(plane, { width: origins(plane.width), height: origins(plane.height) })
}

function linesOf(picture: BytePlane, isWanted: (direction: number) => boolean): BytePlane {
  const luma = padded(picture, LINE_REACH + 2)
  const { width, data } = luma
  const strengths = emptyMask(luma)
  const margin = (LINE_REACH + 1) * (width + 1)
  for (let direction = 0; direction < DIRECTIONS; direction++) {
    if (!isWanted(direction)) continue
    const [x, y] = [Math.cos((Math.PI * direction) / DIRECTIONS), Math.sin((Math.PI * direction) / DIRECTIONS)]
    const stepTo = (along: number): number => Math.round(along * y) * width + Math.round(along * x)
    const steps = Array.from({ length: 2 * LINE_REACH + 1 }, (_: unknown, at: number): number =>
      stepTo(at - LINE_REACH),
    )
    kernels.raiseToLineStrength({
      luma,
      start: margin,
      end: data.length - margin,
      steps: allocateFrom(Int32Array, steps),
      length: steps.length,
      normal: Math.round(x) * width - Math.round(y),
      strengths,
    })
  }
  for (let index = 0; index < data.length; index++) strengths.data[index] = Number(strengths.data[index] >= LINE_STEP)
  return padded(strengths, -LINE_REACH - 2)
}

function isTexture(luma: BytePlane, left: number, top: number, found: Int32Array): boolean {
  const { width, data } = luma
  const levels = Array.from(
    { length: BLOCK * BLOCK },
    (_: unknown, at: number): number => data[(top + Math.floor(at / BLOCK)) * width + left + (at % BLOCK)],
  )
  const meanOf = (term: (level: number, at: number) => number): number =>
    levels.reduce((sum: number, level: number, at: number): number => sum + term(level, at), 0) / levels.length
  if (meanOf((level: number, at: number): number => (at % BLOCK ? Math.abs(level - levels[at - 1]) : 0)) < LEAST_GRAIN)
    return false
  const mean = meanOf((level: number): number => level)
  const limit =
    levels.length * Math.max(UNSEEN_ERROR, TOLERATED_SHARE * meanOf((level: number): number => Math.abs(level - mean)))
  const repeatsAt = (x: number, y: number): boolean => {
    kernels.searchBlock({
      block: pointerTo(luma, top * width + left),
      other: luma,
      rows: BLOCK,
      x,
      y,
      reachX: REPEAT_REACH,
      reachY: REPEAT_REACH,
      drift: 0,
      found,
    })
    // At the picture's edge the search is pushed back, into another direction or over the block itself.
    return found[2] <= limit && Math.max(Math.abs(found[0] - x), Math.abs(found[1] - y)) <= REPEAT_REACH
  }
  const repeating = AXES.filter(([x, y]: number[]): boolean =>
    [REPEAT_DISTANCE, -REPEAT_DISTANCE].some((away: number): boolean => repeatsAt(left + away * x, top + away * y)),
  )
  return repeating.length >= AXES.length - 1
}

function inverse(mask: BytePlane): BytePlane {
  const others = createPlane(Uint8Array, mask, MARKED)
  fillMarked(others, mask, 0)
  return others
}

export function structureOf(picture: Picture): ImageStructure {
  const scale = Math.ceil(Math.max(picture.width, picture.height) / LONGEST_SIDE)
  const [width, height] = [Math.ceil(picture.width / scale), Math.ceil(picture.height / scale)]
  const luma = lumaOf(resizedTo8Bits(picture, { width, height }))
  const lines = grown(
    linesOf(luma, (): boolean => true),
    LINE_MARGIN,
  )
  // Of the blocks over a pixel, how many more are texture than not.
  const votes = createPlane(Int16Array, luma, 0).data
  const found = allocate(Int32Array, 3)
  const corners = (length: number): number[] =>
    Array.from({ length: length < BLOCK ? 0 : Math.ceil(length / (BLOCK / 2)) - 1 }, (_: unknown, at: number): number =>
      Math.min((at * BLOCK) / 2, length - BLOCK),
    )
  for (const top of corners(height)) {
    throwIfCancelled()
    for (const left of corners(width)) {
      const vote = isTexture(luma, left, top, found) ? 1 : -1
      for (let y = top; y < top + BLOCK; y++) for (let x = left; x < left + BLOCK; x++) votes[y * width + x] += vote
    }
  }
  const texture = emptyMask(luma)
  for (let index = 0; index < votes.length; index++)
    if (votes[index] > 0 && !lines.data[index]) texture.data[index] = MARKED
  // Specks are chance, and too small to gain anything.
  const solid = grown(inverse(grown(inverse(texture), SPECK)), SPECK)
  return {
    luma,
    texture: solid,
    slants: linesOf(luma, (direction: number): boolean => (direction + 1) % (DIRECTIONS / 2) > 2),
  }
}
