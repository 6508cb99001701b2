// The set is modelled in metres, with x to the right, y up and z away from the cameras.
import { dot, scale } from '../../base/geometry/matrix3'
import type { Point3 } from '../../base/geometry/matrix4'

export { dot, scale }

export type Vector = Point3
/** Linear light. */
export type Colour = Point3

export const TURN = 2 * Math.PI
export const RIGHT: Vector = [1, 0, 0]
export const UP: Vector = [0, 1, 0]
export const AWAY: Vector = [0, 0, 1]

/** `from` + `direction` x `distance`. */
export function move(from: Vector, direction: Vector, distance = 1): Vector {
  return [from[0] + direction[0] * distance, from[1] + direction[1] * distance, from[2] + direction[2] * distance]
}

export function towards(from: Vector, to: Vector): Vector {
  return move(to, from, -1)
}

export function between(from: Vector, to: Vector, share: number): Vector {
  return move(from, towards(from, to), share)
}

export function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

export function lengthOf(vector: Vector): number {
  return Math.sqrt(dot(vector, vector))
}

export function unit(vector: Vector): Vector {
  return scale(vector, 1 / (lengthOf(vector) || 1))
}

/** Two unit vectors that are to `axis` as RIGHT and AWAY are to UP. */
export function axesAround(axis: Vector): readonly [Vector, Vector] {
  const right = unit(cross(axis, Math.abs(axis[2]) < 0.95 ? AWAY : RIGHT))
  return [right, cross(right, axis)]
}

/** From 0xRRGGBB as a display shows it. */
export function colour(hex: number): Colour {
  return [((hex >> 16) / 255) ** 2, (((hex >> 8) & 255) / 255) ** 2, ((hex & 255) / 255) ** 2]
}

/** Rises smoothly from 0 at `from` to 1 at `to`. */
export function ease(from: number, to: number, value: number): number {
  const share = Math.min(Math.max((value - from) / (to - from), 0), 1)
  return share * share * (3 - 2 * share)
}
