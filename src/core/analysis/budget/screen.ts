// What parallax means on a real screen, from a real seat.
import { budgetSchema, type Budget } from '../../../contract/budget'
import type { Project } from '../../../contract/project'

/** An adult's, in metres. Wider parallax turns the eyes outwards. */
const EYE_SEPARATION = 0.063
/** How much more the eyes may converge than they do on the screen, in radians. */
const COMFORTABLE_ANGLE = Math.PI / 180
/** What has to change aims at this share of its limit, so that the finished file passes when it is measured again. */
export const AIM = 0.9

export interface Screen extends Pick<Budget, 'screenWidth' | 'distance'> {
  readonly name: string
  readonly label: string
}

export const screens: readonly Screen[] = [
  { name: 'monitor', label: 'Monitor', screenWidth: 0.6, distance: 0.7 },
  { name: 'tv', label: 'Television', screenWidth: 1.4, distance: 2.5 },
  { name: 'headset', label: 'Headset', screenWidth: 3, distance: 3 },
  { name: 'cinema', label: 'Cinema', screenWidth: 12, distance: 15 },
]

/** In percent of the width. `near` is negative. */
export interface Limits {
  readonly near: number
  readonly far: number
  readonly divergence: number
}

export function budgetOf({ budget }: Pick<Project, 'budget'>): Budget {
  return budget ?? budgetSchema.parse({})
}

export function limitsOf({ screenWidth, distance, near, far }: Budget): Limits {
  const divergence = (100 * EYE_SEPARATION) / screenWidth
  const fromSeat = (100 * distance * Math.tan(COMFORTABLE_ANGLE)) / screenWidth
  return { near: -Math.min(near, fromSeat), far: Math.min(far, divergence), divergence }
}

/** What a remap aims at, in percent of the width on each side of the screen. */
export function comfortZoneOf(budget: Budget): { behind: number; inFront: number } {
  const { near, far } = limitsOf(budget)
  return { behind: AIM * far, inFront: -AIM * near }
}

export function millimetresOf(parallax: number, { screenWidth }: Budget): number {
  return 10 * parallax * screenWidth
}

/** How far from the seat a point seems, in metres. Infinity where the eyes do not converge. */
export function apparentDistance(parallax: number, budget: Budget): number {
  const gap = EYE_SEPARATION - millimetresOf(parallax, budget) / 1000
  return gap > 0 ? (budget.distance * EYE_SEPARATION) / gap : Infinity
}

export function signed(value: number, digits: number): string {
  const size = Math.abs(value).toFixed(digits)
  return `${Number(size) === 0 ? '' : value < 0 ? '−' : '+'}${size}`
}
