// Luo, Sun, Shen, Chen and Chuang, "Geometrically consistent stereoscopic image editing using patch-based synthesis".
// Searches for nearest-neighbour fields and votes in turn, from coarse to fine. docs/edits.md lists where it departs
// from the paper.
import { firstSourceIn, NO_PLACE } from '../../../vision/patches/patch-match'
import { MARKED } from '../../../base/picture/mask'
import { withBitDepth } from '../../../base/picture/bit-depth'
import { bitDepthOf, type Size } from '../../../base/picture/plane'
import { scoped } from '../../../base/runtime/heap'
import { progressPart, reportProgress } from '../../../base/runtime/progress'
import { asking, levelOf, offering, sizeAt, type Level, type LevelEye } from './level'
import { PairedField } from './paired-field'
import { SMALLEST_SIDE, type Problem, type SourceEye, type SynthesisEye, type TargetEye } from './problem'
import { repaint, type Fields } from './repaint'

/** Rounds at the smallest size, at those between, and at full size. */
const ROUNDS = { first: 6, between: 3, last: 2 }
const DRAFT_ROUNDS = { first: 3, between: 0, last: 0 }
const FIRST_SWEEPS = 3
/** Finer sizes only correct what the smallest one laid out. */
const FINE_SEARCH_RADIUS = 8
const EVERYWHERE = 1 << 16

export function synthesise(given: Problem): SynthesisEye[] {
  const { target, source } = given
  const sizes = [target[0].picture, source[0].picture]
  const fits = (halvings: number): boolean =>
    sizes.every((size: Size): boolean => Math.min(...Object.values(sizeAt(size, halvings))) >= SMALLEST_SIDE)
  if (!fits(0) || !target.some(({ free }: TargetEye): boolean => free.data.includes(MARKED)))
    return target.map(({ picture, disparity }: TargetEye): SynthesisEye => ({ picture, disparity }))
  let coarsest = 0
  while (coarsest + 1 < given.levels && fits(coarsest + 1)) coarsest++

  return scoped((): SynthesisEye[] => {
    const alike = <Eye extends SourceEye>(eye: Eye): Eye => ({
      ...eye,
      picture: withBitDepth(eye.picture, bitDepthOf(target[0].picture)),
    })
    const problem = { ...given, source: source.map(alike), target: target.map(alike) }
    let coarser: Fields | undefined
    for (let halvings = coarsest; ; halvings--) {
      const level = levelOf(problem, halvings)
      const fields = fieldsOf(problem, level, halvings === coarsest || (halvings > 0 && !problem.isDraft))
      // Each size takes about as long as all the smaller ones twice over.
      const from = halvings === coarsest ? 0 : 3 ** -(halvings + 1)
      if (fields)
        progressPart(from, 3 ** -halvings, (): void => solveLevel(problem, level, fields, coarser, halvings === 0))
      coarser = fields
      if (halvings === 0)
        return level.target.map(({ picture, depth }: LevelEye): SynthesisEye => ({ picture, disparity: depth }))
    }
  })
}

/** The nearest-neighbour fields of one size; nothing if the source has no whole patch at it. */
function fieldsOf(
  { completeness, seed = 0 }: Problem,
  { source, target }: Level,
  laysOut: boolean,
): Fields | undefined {
  const offers = offering(source, false)
  if (firstSourceIn(offers) === NO_PLACE) return undefined
  return {
    coherence: new PairedField(asking(target, true), offers, seed),
    completeness:
      completeness && laysOut ? new PairedField(asking(source, false), offering(target, true), seed) : undefined,
  }
}

function solveLevel(
  problem: Problem,
  level: Level,
  fields: Fields,
  coarser: Fields | undefined,
  isFull: boolean,
): void {
  const plan = problem.isDraft ? DRAFT_ROUNDS : ROUNDS
  const rounds = !coarser ? plan.first : isFull ? plan.last : plan.between
  if (coarser) {
    fields.coherence.inherit(coarser.coherence)
    if (coarser.completeness) fields.completeness?.inherit(coarser.completeness)
    if (isFull || rounds > 0) repaint(problem, level, fields, rounds === 0)
  }
  for (let round = 1; round <= rounds; round++) {
    reportProgress(round / (rounds + 1))
    for (const eye of level.target) level.refresh(eye)
    for (let sweep = 0; sweep < (!coarser && round === 1 ? FIRST_SWEEPS : 1); sweep++) {
      for (const field of [fields.coherence, fields.completeness])
        field?.sweep(coarser ? FINE_SEARCH_RADIUS : EVERYWHERE)
    }
    repaint(problem, level, fields, isFull && round === rounds)
  }
}
