import type { DepthRange } from '../../base/geometry/nearness'
import type { Picture } from '../../base/picture/plane'
import { largestRowError } from './alignment'
import { surveyPair } from './survey-pair'

const SWAPPED_BELOW = -0.1
const UNRELATED_BELOW = 0.4
/** Of 255, at middle grey. */
const VISIBLE_LEVELS = 5

/** What is wrong with a pair, in its user's words. */
/** The middle frame's findings are shown; the range is taken over several. */
export interface Inspection {
  /** In the unit of the source's values. */
  readonly range: DepthRange
  /** One sentence each. Those that begin with "Warning:" point to a likely mistake. */
  readonly assumptions: string[]
}

export function describePair(left: Picture, right: Picture, corrects: boolean): Inspection {
  const { range, alignment, colour, eyeOrder, matchedShare } = surveyPair(left, right, corrects)
  if (matchedShare < UNRELATED_BELOW) {
    return {
      range,
      assumptions: [
        'Warning: little of the two pictures matches, so their depth is a guess. Are they the eyes of one pair?',
      ],
    }
  }
  const faults: string[] = []
  const note = (amount: number, digits: number, unit: string, more: string, less: string): void => {
    const size = Math.abs(amount).toFixed(digits)
    if (Math.abs(amount) >= 2 * 10 ** -digits) faults.push(`${size}${unit} ${amount > 0 ? more : less}`)
  }
  if (largestRowError(alignment, left) >= 1) {
    note(alignment.offset * left.height, 1, ' pixels', 'lower', 'higher')
    note((alignment.rotation * 180) / Math.PI, 2, '°', 'turned clockwise', 'turned anticlockwise')
    note(100 * alignment.zoom, 1, '%', 'larger', 'smaller')
  }
  const excesses = colour.gains.map(
    (gain: number, channel: number): number => (128 - colour.lifts[channel]) / gain - 128,
  )
  const [brighter, redder] = [(excesses[0] + excesses[1] + excesses[2]) / 3, excesses[0] - excesses[2]]
  if (Math.abs(brighter) >= VISIBLE_LEVELS) note(brighter, 0, ' levels', 'brighter', 'darker')
  if (Math.abs(redder) >= VISIBLE_LEVELS) note(redder, 0, ' levels', 'redder', 'bluer')
  const assumptions: string[] = []
  if (faults.length > 0) {
    const list = new Intl.ListFormat('en-GB').format(faults)
    assumptions.push(
      `Against the left eye, the right is ${list}. Matching allows for it; the pictures are not changed.`,
    )
  }
  if (eyeOrder < SWAPPED_BELOW) {
    assumptions.push('Warning: the eyes look swapped, which turns the depth inside out. If so, add --swap-eyes.')
  }
  return { range, assumptions }
}
