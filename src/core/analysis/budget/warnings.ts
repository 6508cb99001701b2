import type { Budget } from '../../../contract/budget'
import type { PlacedFrame } from './placement'
import { limitsOf } from './screen'

export const WARNING_LABELS = {
  divergence: 'Divergence',
  far: 'Too far behind the screen',
  near: 'Too far in front of the screen',
  'left-edge': 'Window violation, left',
  'right-edge': 'Window violation, right',
  vertical: 'Vertical disparity',
  jump: 'Depth jump at a cut',
} as const

export type WarningKind = keyof typeof WARNING_LABELS

/** A run of frames in one shot that break one limit. Amounts are sizes, in percent of the width. */
export interface Warning {
  readonly kind: WarningKind
  readonly first: number
  readonly last: number
  readonly worstFrame: number
  readonly amount: number
  readonly limit: number
}

/** Less than is printed, and more than rounding a key changes. */
export const SLACK = 0.005

/** The frames must be in order, and may have gaps. */
export function warningsOf(frames: readonly PlacedFrame[], budget: Budget): Warning[] {
  const limits = limitsOf(budget)
  const warnings: Warning[] = []
  const latest = new Map<WarningKind, number>()
  frames.forEach((placed: PlacedFrame, index: number): void => {
    const { frame, startsShot, window } = placed
    const check = (kind: WarningKind, amount: number, limit: number): boolean => {
      if (amount <= limit + SLACK) return false
      const at = latest.get(kind) ?? -1
      const run = warnings[at] as Warning | undefined
      if (run?.last === frame - 1 && !startsShot) {
        warnings[at] = { ...run, last: frame, ...(amount > run.amount && { amount, worstFrame: frame }) }
      } else {
        latest.set(kind, warnings.push({ kind, first: frame, last: frame, worstFrame: frame, amount, limit }) - 1)
      }
      return true
    }
    if (!check('divergence', placed.far, limits.divergence)) check('far', placed.far, limits.far)
    check('near', -placed.near, -limits.near)
    check('left-edge', -placed.leftEdge - window.left, budget.edge)
    check('right-edge', -placed.rightEdge - window.right, budget.edge)
    check('vertical', placed.vertical, budget.vertical)
    const before = frames[index - 1] as PlacedFrame | undefined
    if (startsShot && before?.frame === frame - 1) check('jump', Math.abs(placed.subject - before.subject), budget.jump)
  })
  return warnings
}

export function describeWarning({ kind, first, last, amount, limit }: Warning): string {
  const frames = first === last ? `Frame ${first}` : `Frames ${first}-${last}`
  return `${frames}: ${WARNING_LABELS[kind]}: ${amount.toFixed(2)}%, over the limit of ${limit.toFixed(2)}%`
}
