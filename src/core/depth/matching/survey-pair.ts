// What a quick match of two small pictures tells about a pair.
import type { DepthRange } from '../../base/geometry/nearness'
import type { FloatPlane, Picture } from '../../base/picture/plane'
import { resizedTo8Bits, sizeWithin, type BytePicture } from '../../base/picture/resize'
import { scoped } from '../../base/runtime/heap'
import { ALIGNED, measureAlignment, type Alignment } from './alignment'
import { correctedRight, measureColour, SAME_COLOUR, type ColourMatch } from './correction'
import { eyeOrderEvidence } from './eye-order'
import { matchRows, reliableMatches, type Eyes } from './semi-global'

export interface PairAnalysis {
  readonly alignment: Alignment
  readonly colour: ColourMatch
  /** Of nearly all of the scene, in pixels of the pictures given. */
  readonly range: DepthRange
  /** Wide enough for whatever the small pictures missed. */
  readonly searchRange: DepthRange
  /** Of the left picture's pixels, those with a reliable match. Unrelated pictures have few. */
  readonly matchedShare: number
  /** From -1 for a pair that is surely swapped to 1. */
  readonly eyeOrder: number
}

const SURVEY_WIDTH = 256
export const ALIGNMENT_WIDTH = 1280
/** The largest disparity looked for, of either sign, as a share of the width. */
const LARGEST_DISPARITY = 0.3
const SMALLEST_SURFACE = 30

export function surveyPair(left: Picture, right: Picture, corrects = true): PairAnalysis {
  return scoped((): PairAnalysis => {
    const pair = resizedPair({ left, right }, ALIGNMENT_WIDTH)
    const alignment = corrects ? measureAlignment(pair) : ALIGNED
    const resized = resizedPair(pair, SURVEY_WIDTH)
    const small = { left: resized.left, right: correctedRight(resized.right, alignment, SAME_COLOUR) }
    const reach = LARGEST_DISPARITY * small.left.width
    const raw = matchRows(small, { far: -reach, near: reach })
    const matches = reliableMatches(raw.left, raw.right, 'left', SMALLEST_SURFACE)
    const known = sortedKnown(matches)
    const scale = left.width / small.left.width
    const within = (share: number, margin: number): DepthRange => {
      const outliers = Math.floor(share * known.length)
      return { far: ((known[outliers] ?? 0) - margin) * scale, near: ((known.at(-1 - outliers) ?? 0) + margin) * scale }
    }
    // A repeating pattern can match far outside the scene.
    const [bulk, ends] = [within(0.03, 0), within(0.005, 0)]
    const leeway = 0.3 * (bulk.near - bulk.far) + scale
    const range = { far: Math.max(ends.far, bulk.far - leeway), near: Math.min(ends.near, bulk.near + leeway) }
    return {
      alignment,
      colour: corrects ? measureColour(small, matches) : SAME_COLOUR,
      range,
      searchRange: within(0.001, 1.5 + (0.08 * (range.near - range.far)) / scale),
      matchedShare: known.length / matches.data.length,
      eyeOrder: eyeOrderEvidence(small.left, matches),
    }
  })
}

export function resizedPair({ left, right }: Eyes<Picture>, widest: number): Eyes<BytePicture> {
  const size = sizeWithin(left, widest)
  return { left: resizedTo8Bits(left, size), right: resizedTo8Bits(right, size) }
}

function sortedKnown({ data }: FloatPlane): Float32Array {
  const sorted = data.slice().sort()
  return sorted.subarray(sorted.lastIndexOf(-Infinity) + 1)
}
