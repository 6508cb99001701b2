// Equation 12: each free pixel becomes what the coherence and completeness votes over it say.
import { frameOfPlace, indexOfPlace, NO_PLACE } from '../../../vision/patches/patch-match'
import { vote } from '../../../vision/patches/voting'
import { MARKED } from '../../../base/picture/mask'
import type { Picture } from '../../../base/picture/plane'
import { allocateIndicesOf } from '../../../base/picture/runs'
import { scoped } from '../../../base/runtime/heap'
import { kernels } from '../../../base/runtime/kernels'
import type { Level, LevelEye } from './level'
import type { PairedField } from './paired-field'
import type { Problem } from './problem'

export interface Fields {
  /** From the target to the source. */
  readonly coherence: PairedField
  /** From the source to the target. */
  readonly completeness?: PairedField
}

const WHILE_SEARCHING = { strictness: 1 / 20_000, spread: 3, meanShifts: 0 }
/** The last vote leans on the nearest and best patches, because a mean of many is soft. */
const AT_THE_END = { strictness: 1 / 500, spread: 1.5, meanShifts: 1 }

export function repaint(problem: Problem, level: Level, fields: Fields, isLast: boolean): void {
  const { strictness, ...manner } = isLast ? AT_THE_END : WHILE_SEARCHING
  const pictures = level.source.map(({ picture }: LevelEye): Picture => picture)
  scoped((): void => {
    const voterSets = [fields.coherence.coherence(strictness)]
    if (fields.completeness && !isLast) {
      // Each term is divided by the size of the picture that it sums over.
      const sizes = level.target[0].depth.data.length / level.source[0].depth.data.length
      voterSets.push(fields.completeness.completeness(strictness, (problem.completeness ?? 0) * sizes))
    }
    for (const [eye, { picture, marked, depth }] of level.target.entries()) {
      const pixels = allocateIndicesOf(marked, MARKED)
      const { colours, winners } = vote({ ...manner, field: fields.coherence, voterSets, pictures }, eye, pixels)
      const pull = isLast ? 0 : (problem.pull ?? 0)
      kernels.layVotedColours({
        pixels,
        count: pixels.length,
        colours,
        winners,
        guide: level.guides[eye],
        pull,
        picture,
      })
      // A mean would blur steps in depth, so each pixel takes its heaviest vote's.
      for (let at = 0; problem.makesDisparity && at < pixels.length; at++) {
        if (winners[at] !== NO_PLACE)
          depth.data[pixels[at]] = level.source[frameOfPlace(winners[at])].depth.data[indexOfPlace(winners[at])]
      }
    }
  })
}
