// Who walks where, and how their feet fall. The pictures and the sound track both follow this.
import { ease, unit, type Vector } from './vector'

export interface Walker {
  readonly outfit: 'dress' | 'stripes' | 'child'
  /** Where they are at time 0. */
  readonly start: Vector
  readonly heading: Vector
  /** 1 is an adult of 1.75 m. */
  readonly size: number
  /** Seconds from one fall of a foot to its next. */
  readonly period: number
  /** Through the cycle at time 0, from 0 to 1. */
  readonly phase: number
}

export const WALKERS: readonly Walker[] = [
  { outfit: 'dress', start: [-1.75, 0, 5.5], heading: unit([1, 0, -0.04]), size: 0.97, period: 1.15, phase: 0.05 },
  { outfit: 'stripes', start: [1, 0, 7.3], heading: unit([-1, 0, -0.1]), size: 1.04, period: 1.1, phase: 0.42 },
  { outfit: 'child', start: [2.3, 0, 8.4], heading: unit([-1, 0, 0.04]), size: 0.68, period: 0.8, phase: 0.2 },
]

/** Metres that an adult covers in a cycle. */
export const STRIDE = 1.15
/** The share of the cycle for which a foot is on the ground. */
const STANCE = 0.58

export function cycleOf(walker: Walker, seconds: number): number {
  return seconds / walker.period + walker.phase
}

/** An adult's ankle against the hips. It lands at whole cycles and then stays where it is on the ground. */
export function footAt(cycle: number): { readonly ahead: number; readonly lift: number; readonly pitch: number } {
  const phase = cycle - Math.floor(cycle)
  const swing = Math.max(phase - STANCE, 0) / (1 - STANCE)
  const heelRise = ease(0.38, 0.62, phase) - ease(0.66, 0.96, phase)
  const toeRise = ease(0.8, 1, phase) + 1 - ease(0, 0.1, phase)
  return {
    ahead: STRIDE * (0.45 * STANCE - phase + ease(0, 1, swing)),
    lift: 0.115 * heelRise + 0.02 * Math.sin(Math.PI * swing),
    pitch: 0.25 * toeRise - 0.8 * heelRise,
  }
}
