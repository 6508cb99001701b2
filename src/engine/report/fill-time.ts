import { scoreStage } from '../../core/analysis/metrics/score-stage'
import type { Cost } from '../synthesis/synthesiser'

/** The method's part of what a frame's scores cost. */
export function fillSeconds(cost: Cost): number {
  let total = 0
  for (const [stage, seconds] of cost) if (stage !== scoreStage.name) total += seconds
  return total
}
