// Luo, Sun, Shen, Chen and Chuang, "Geometrically consistent stereoscopic image editing using patch-based synthesis".
// Searches and votes in turn, from coarse to fine. docs/edits.md lists where it departs from the paper.
import { MARKED } from '../../masks/mask'
import { withBitDepth } from '../../picture/bit-depth'
import { bitDepthOf, type Size } from '../../picture/plane'
import { scoped } from '../../runtime/heap'
import { levelOf, sizeAt, type Level, type LevelEye } from './level'
import { SynthesisField } from './pair-field'
import { SMALLEST_SIDE, type Problem, type SourceEye, type SynthesisEye, type TargetEye } from './problem'
import { Tally } from './tally'

/** Rounds at the smallest size, at those between, and at full size. */
const ROUNDS = { first: 6, between: 3, last: 2 }
const DRAFT_ROUNDS = { first: 3, between: 1, last: 0 }
/** Finer sizes only correct what the smallest one laid out. */
const FINE_SEARCH_RADIUS = 8
const WHILE_SEARCHING = { strictness: 1 / 20_000, spread: 3 }
/** The last vote leans on the nearest and best patches, because a mean of many is soft. */
const AT_THE_END = { strictness: 1 / 500, spread: 1.2 }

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
    const plan = problem.isDraft ? DRAFT_ROUNDS : ROUNDS
    let fields: SynthesisField[] = []
    for (let halvings = coarsest; ; halvings--) {
      const level = levelOf(problem, halvings)
      const coarser = fields
      fields = fieldsOf(level, Boolean(problem.completeness) && (halvings > 0 || coarsest === 0))
      const isFirst = halvings === coarsest
      const rounds = isFirst ? plan.first : halvings > 0 ? plan.between : plan.last
      if (!isFirst) {
        for (const [at, field] of fields.entries()) field.inherit(coarser[at])
        castVotes(problem, level, fields, rounds === 0)
      }
      for (let round = 1; round <= rounds; round++) {
        for (const eye of level.target) level.refresh(eye)
        for (const field of fields) {
          for (let sweep = 0; sweep < (isFirst && round === 1 ? 3 : 1); sweep++)
            field.sweep(isFirst ? 1 << 16 : FINE_SEARCH_RADIUS, problem.seed ?? 0)
        }
        castVotes(problem, level, fields, halvings === 0 && round === rounds)
      }
      if (halvings === 0)
        return level.target.map(({ picture, depth }: LevelEye): SynthesisEye => ({ picture, disparity: depth }))
    }
  })
}

function fieldsOf({ source, target }: Level, isBidirectional: boolean): SynthesisField[] {
  const coherence = target.map(
    (own: LevelEye, eye: number): SynthesisField => new SynthesisField(own, source[eye], eye, true),
  )
  if (!isBidirectional) return coherence
  const back = (own: LevelEye, eye: number): SynthesisField => new SynthesisField(own, target[eye], eye, false)
  return [...coherence, ...source.map(back)]
}

/** Each term is divided by the size of the picture that it sums over. */
function castVotes(problem: Problem, level: Level, fields: readonly SynthesisField[], isLast: boolean): void {
  const { completeness = 0, pull = 0, makesDisparity = false } = problem
  const [source, target] = [level.source[0], level.target[0]]
  const backWeight = (completeness * target.width * target.height) / (source.width * source.height)
  scoped((): void => {
    const tallies = level.target.map((eye: LevelEye): Tally => new Tally(eye, makesDisparity))
    for (const field of fields) {
      if (field.isOwnTarget) field.vote(tallies, { ...(isLast ? AT_THE_END : WHILE_SEARCHING), weight: 1 })
      else if (!isLast) field.vote(tallies, { ...WHILE_SEARCHING, weight: backWeight })
    }
    for (const [eye, tally] of tallies.entries())
      tally.resolve(level.guides[eye], isLast ? 0 : pull, level.source[eye].depth)
  })
}
