// The result of a check, as `stereoloom budget --json` prints it and the window saves it.
import type { Budget } from '../../../contract/budget'
import { rounded, type PlacedFrame } from './placement'
import { limitsOf, millimetresOf } from './screen'
import { warningsOf, type Warning, type WarningKind } from './warnings'

export interface BudgetReport {
  readonly passed: boolean
  readonly screen: { readonly width: number; readonly distance: number }
  readonly limits: Record<'near' | 'far' | 'divergence' | 'edge' | 'vertical' | 'jump', number>
  readonly nearest: Extreme
  readonly farthest: Extreme
  readonly warnings: readonly (Warning & { readonly allowed: boolean })[]
  readonly frames: readonly Omit<PlacedFrame, 'histogram'>[]
}

export interface Extreme {
  readonly frame: number
  readonly parallax: number
  readonly millimetres: number
}

export function budgetReport(
  frames: readonly PlacedFrame[],
  budget: Budget,
  allowed: readonly WarningKind[] = [],
): BudgetReport {
  const warnings = warningsOf(frames, budget)
  const extreme = (end: 'near' | 'far', sign: number): Extreme => {
    const found = frames.reduce((a: PlacedFrame, b: PlacedFrame): PlacedFrame =>
      sign * b[end] > sign * a[end] ? b : a,
    )
    return { frame: found.frame, parallax: found[end], millimetres: millimetresOf(found[end], budget) }
  }
  const { screenWidth, distance, edge, vertical, jump } = budget
  return {
    passed: warnings.every(({ kind }: Warning): boolean => allowed.includes(kind)),
    screen: { width: screenWidth, distance },
    limits: { ...limitsOf(budget), edge, vertical, jump },
    nearest: extreme('near', -1),
    farthest: extreme('far', 1),
    warnings: warnings.map((warning: Warning): BudgetReport['warnings'][number] => ({
      ...warning,
      allowed: allowed.includes(warning.kind),
    })),
    frames: frames.map(({ histogram, ...frame }: PlacedFrame): BudgetReport['frames'][number] => frame),
  }
}

export function reportJson(report: BudgetReport): string {
  const shortened = (_: string, value: unknown): unknown => (typeof value === 'number' ? rounded(value) : value)
  return `${JSON.stringify(report, shortened, 2)}\n`
}
