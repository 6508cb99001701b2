// Any camera move, zoom or roll past a rigid scene is one projective map of (x, y, disparity), whatever the lens.
// So the background's motion needs no calibration, and holds for the surfaces hidden in a hole as for the rest.
import { IDENTITY, invert, multiply, transformPoint, type Matrix4, type Point3 } from '../../base/geometry/matrix4'
import type { Size } from '../../base/picture/plane'
import { positionHash } from '../../base/runtime/position-hash'
import { LeastSquares } from '../../base/solver/least-squares'
import type { Match } from './track-points'

const FEWEST_MATCHES = 8
const MOST_SAMPLES = 120
const REFINEMENTS = 4
/** Tracking error, in pixels at a width of 1000, at which a match counts half. */
const TOLERANCE = 0.4
/** The same for disparity, which is often estimated. */
const DISPARITY_TOLERANCE = 0.4
/** A camera whose motion explains no more than this many times what standing still does, stands still. */
const WORTH_MOVING = 1.03

// The terms in disparity are stiffer: a flat background says nothing about them.
const [FREE, STIFF] = [1e-6, 2e-4]
const PLACE_STIFFNESS = [FREE, FREE, STIFF, FREE, FREE, FREE, STIFF, FREE, STIFF, STIFF, STIFF]
const DISPARITY_STIFFNESS = [0.1, 0.1, 0.1, FREE]

export interface FittedMotion {
  readonly motion: Matrix4
  /** How many matches it explains. */
  readonly followers: number
}

/** The map that most of the matches follow, the farther ones counting more. `slack` multiplies the tolerance. */
export function fitMotion(matches: readonly Match[], size: Size, slack = 1): FittedMotion {
  if (matches.length < FEWEST_MATCHES) return { motion: IDENTITY, followers: 0 }
  const byDepth = matches.toSorted((a: Match, b: Match): number => a.from[2] - b.from[2])
  const [far, middle, near] = [0.02, 0.5, 0.98].map((at: number): number => byDepth[(at * byDepth.length) | 0].from[2])
  const unit = size.width / 2
  const depthUnit = Math.max(near - far, size.width / 100)
  const pixelsFromUnits = [unit, 0, 0, unit, 0, unit, 0, size.height / 2, 0, 0, depthUnit, middle, 0, 0, 0, 1]
  const unitsFromPixels = invert(pixelsFromUnits)
  const scaled = byDepth.map(({ from, to }: Match): Match => ({
    from: transformPoint(unitsFromPixels, ...from),
    to: transformPoint(unitsFromPixels, ...to),
  }))
  const tolerance = (slack * TOLERANCE * Math.max(1, size.width / 1000)) / unit

  let best = IDENTITY
  let bestSupport = supportOf(IDENTITY, scaled, tolerance)
  // Full support is 0.6 a match. The more of it the best map has, the sooner a clean sample must have come up.
  const isSettled = (samples: number): boolean => samples * (bestSupport / (0.6 * scaled.length)) ** 4 > 5
  for (let sample = 0; sample < MOST_SAMPLES && !isSettled(sample); sample++) {
    const pick = (_: unknown, draw: number): Match => scaled[positionHash(sample, draw) % scaled.length]
    const motion = fitPlaces(Array.from({ length: 4 + (sample % 3) }, pick), (): number => 1)
    const support = supportOf(motion, scaled, tolerance)
    if (support > bestSupport) [best, bestSupport] = [motion, support]
  }
  for (let round = REFINEMENTS - 1; round >= 0; round--) {
    const current = best
    best = fitPlaces(scaled, (match: Match): number => agreement(current, match, tolerance * (1 + round / 2)) ** 2)
  }
  if (!(supportOf(best, scaled, tolerance / 4) > WORTH_MOVING * supportOf(IDENTITY, scaled, tolerance / 4)))
    best = IDENTITY
  const followers = scaled.filter((match: Match): boolean => agreement(best, match, tolerance) > 0.2)
  if (followers.length < FEWEST_MATCHES) return { motion: IDENTITY, followers: 0 }
  const motion = withDisparityRow(best, followers, DISPARITY_TOLERANCE / depthUnit)
  return { motion: multiply(pixelsFromUnits, motion, unitsFromPixels), followers: followers.length }
}

/** 1 where the map puts the match exactly right, a half at `tolerance`. */
function agreement(m: Matrix4, { from, to }: Match, tolerance: number): number {
  const x = from[0]
  const y = from[1]
  const d = from[2]
  const scale = 1 / (m[12] * x + m[13] * y + m[14] * d + m[15])
  const errorX = (m[0] * x + m[1] * y + m[2] * d + m[3]) * scale - to[0]
  const errorY = (m[4] * x + m[5] * y + m[6] * d + m[7]) * scale - to[1]
  return 1 / (1 + (errorX * errorX + errorY * errorY) / (tolerance * tolerance))
}

/** `matches` run from far to near. Holes show background, so a figure that fills the frame must not win. */
function supportOf(motion: Matrix4, matches: readonly Match[], tolerance: number): number {
  let support = 0
  for (let rank = 0; rank < matches.length; rank++)
    support += (1 - (0.8 * rank) / matches.length) * agreement(motion, matches[rank], tolerance)
  return support
}

/** The rows for x, y and the divisor, as their departure from the identity. */
function fitPlaces(matches: readonly Match[], weightOf: (match: Match) => number): Matrix4 {
  const problem = new LeastSquares(PLACE_STIFFNESS)
  const terms = [...PLACE_STIFFNESS]
  for (const match of matches) {
    const { from, to } = match
    const weight = weightOf(match)
    for (let axis = 0; axis < 2; axis++) {
      terms.fill(0)
      terms[4 * axis + 3] = 1
      for (let term = 0; term < 3; term++) {
        terms[4 * axis + term] = from[term]
        terms[8 + term] = -to[axis] * from[term]
      }
      problem.add(terms, to[axis] - from[axis], weight)
    }
  }
  const change = problem.solve()
  const cells = [...change.slice(0, 8), 0, 0, 0, 0, ...change.slice(8), 0]
  return cells.map((value: number, cell: number): number => value + IDENTITY[cell])
}

function withDisparityRow(motion: Matrix4, matches: readonly Match[], tolerance: number): Matrix4 {
  const divisor = (at: Point3): number => motion[12] * at[0] + motion[13] * at[1] + motion[14] * at[2] + 1
  let change = [0, 0, 0, 0]
  for (const slack of [16, 4, 1, 1]) {
    const problem = new LeastSquares(DISPARITY_STIFFNESS)
    for (const { from, to } of matches) {
      const wanted = to[2] * divisor(from) - from[2]
      const error = change[0] * from[0] + change[1] * from[1] + change[2] * from[2] + change[3] - wanted
      problem.add([from[0], from[1], from[2], 1], wanted, 1 / (1 + (error / (tolerance * slack)) ** 2) ** 2)
    }
    change = problem.solve()
  }
  return motion.toSpliced(8, 4, change[0], change[1], 1 + change[2], change[3])
}
