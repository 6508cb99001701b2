import type { Cost } from '../synthesis/synthesiser'

/** What every method's scores need. Whichever method came first would otherwise pay for it. */
const COMMON_STAGES = new Set(['source', 'warp', 'shot-thumbnail', 'cut', 'score'])

/** The method's part of what a frame's scores cost. */
export function fillSeconds(cost: Cost): number {
  let total = 0
  for (const [stage, seconds] of cost) if (!COMMON_STAGES.has(stage)) total += seconds
  return total
}
