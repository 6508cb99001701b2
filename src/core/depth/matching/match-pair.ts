// Dense disparity for both eyes of a pair, from its two pictures alone.
import { completeFromBackground } from '../../vision/disparity-from-stored'
import { fitToEdges } from '../fit-to-edges'
import { InputError } from '../../base/input-error'
import { createPlane, type BytePlane, type FloatPlane, type Picture } from '../../base/picture/plane'
import { resizedTo8Bits, type BytePicture } from '../../base/picture/resize'
import { scoped } from '../../base/runtime/heap'
import { kernels } from '../../base/runtime/kernels'
import type { Alignment } from './alignment'
import { correctedRight, uncorrected } from './correction'
import { fillBorders } from './fill-borders'
import { refineFractions } from './refine-fractions'
import { matchRows, reliableMatches, type Eyes } from './semi-global'
import { resizedPair, surveyPair } from './survey-pair'

export type Eye = keyof Eyes<unknown>

export interface MatchOptions {
  /** Wider pictures are matched at a half, a third and so on, and the result is enlarged along their edges. */
  readonly width?: number
  /** Whether to measure and undo a vertical offset, a rotation and a difference in size and colour first. */
  readonly correct?: boolean
}

export const MATCHING_WIDTH = 1280
/** A range of disparity, as a share of the width. */
const DEEP_SCENE = 0.08
const SMALLEST_SURFACE = 40
/** Of 255. */
const TRUST_IN_GAPS = 40

/**
 * Each eye's disparity at the pictures' size, with x_right = x_left - d in both, and no gaps.
 * If the right camera is rolled or zoomed, x_right is where the pixel would be if it were not.
 */
export function matchPair(left: Picture, right: Picture, options: MatchOptions = {}): Eyes<FloatPlane> {
  return scoped((): Eyes<FloatPlane> => {
    const rough = roughMatch(left, right, options)
    return { left: finishMatch(rough, 'left', left), right: finishMatch(rough, 'right', right) }
  })
}

/** The half of the work that both eyes share, at the size that is matched. */
export interface RoughMatch {
  readonly alignment: Alignment
  /** The right one is corrected. */
  readonly pair: Eyes<BytePicture>
  readonly stiffness: number
  readonly cheapest: Eyes<FloatPlane>
}

export function roughMatch(
  left: Picture,
  right: Picture,
  { width = MATCHING_WIDTH, correct = true }: MatchOptions,
): RoughMatch {
  if (left.width !== right.width || left.height !== right.height) {
    throw new InputError(
      `The left picture is ${left.width}x${left.height} and the right ${right.width}x${right.height}. Give them one size.`,
    )
  }
  const small = resizedPair({ left, right }, width)
  const { alignment, colour, range, searchRange } = surveyPair(small.left, small.right, correct)
  const pair = { left: small.left, right: correctedRight(small.right, alignment, colour) }
  // A shallow scene has gentle slopes, and its noise is a large share of its depth.
  const stiffness = Math.min(Math.max(Math.sqrt((DEEP_SCENE * pair.left.width) / (range.near - range.far + 1)), 1), 3)
  return { alignment, pair, stiffness, cheapest: matchRows(pair, searchRange, { stiffness }) }
}

/** `picture` is that eye's, as it was given. */
export function finishMatch(
  { alignment, pair, stiffness, cheapest }: RoughMatch,
  eye: Eye,
  picture: Picture,
): FloatPlane {
  return scoped((): FloatPlane => {
    const other = eye === 'left' ? 'right' : 'left'
    const matches = reliableMatches(cheapest[eye], cheapest[other], eye, SMALLEST_SURFACE)
    const dense = refineFractions(
      completed(matches, pair[eye]),
      pair[eye],
      pair[other],
      eye === 'left' ? -1 : 1,
      stiffness,
    )
    if (eye === 'left') return enlargedDisparity(dense, pair.left, picture)
    return enlargedDisparity(uncorrected(dense, alignment), resizedTo8Bits(picture, dense), picture)
  })
}

/** Gaps take the background beside them, and then the picture decides where each edge lies. */
function completed(matches: FloatPlane, picture: BytePicture): FloatPlane {
  const { data } = matches
  const trust = createPlane(Uint8Array, matches)
  const trusts = trust.data
  for (let index = 0; index < data.length; index++) trusts[index] = data[index] === -Infinity ? TRUST_IN_GAPS : 255
  fillBorders(matches)
  completeFromBackground(matches)
  return fitToEdges(matches, picture, picture, { radius: 7, tolerance: 0.5, trust })
}

/** Disparity that was found on `small`, in pixels of `picture` and at its size. It changes the map given. */
export function enlargedDisparity(disparity: FloatPlane, small: BytePicture, picture: Picture): FloatPlane {
  if (disparity.width === picture.width && disparity.height === picture.height) return disparity
  const scale = picture.width / disparity.width
  const { data } = disparity
  for (let index = 0; index < data.length; index++) data[index] *= scale
  return fitToEdges(disparity, small, resizedTo8Bits(picture, picture), { radius: 2, tolerance: 0.6 * scale })
}

/** 255 where both eyes see the pixel, and 0 where only this one does. */
export function visibilityOf(disparity: FloatPlane, eye: Eye): BytePlane {
  const visibility = createPlane(Uint8Array, disparity)
  kernels.markSeenByBoth({ own: disparity, sign: eye === 'left' ? -1 : 1, visibility })
  return visibility
}
