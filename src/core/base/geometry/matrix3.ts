import { invert, type Point3 } from './matrix4'

/** Nine numbers, row by row. */
export type Matrix3 = readonly number[]

export const IDENTITY_3: Matrix3 = [1, 0, 0, 0, 1, 0, 0, 0, 1]

export function rowOf(m: Matrix3, row: number): Point3 {
  return [m[row * 3], m[row * 3 + 1], m[row * 3 + 2]]
}

export function dot(a: Point3, b: Point3): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

export function scale(point: Point3, factor: number): Point3 {
  return [point[0] * factor, point[1] * factor, point[2] * factor]
}

export function add(a: Point3, b: Point3): Point3 {
  return [a[0] + b[0], a[1] + b[1], a[2] + b[2]]
}

export function subtract(a: Point3, b: Point3): Point3 {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
}

export function apply(m: Matrix3, point: Point3): Point3 {
  return [dot(rowOf(m, 0), point), dot(rowOf(m, 1), point), dot(rowOf(m, 2), point)]
}

export function transpose(m: Matrix3): Matrix3 {
  return [m[0], m[3], m[6], m[1], m[4], m[7], m[2], m[5], m[8]]
}

export function multiply3(...factors: Matrix3[]): Matrix3 {
  return factors.reduce((left: Matrix3, right: Matrix3): Matrix3 =>
    [0, 1, 2].flatMap((row: number): Point3 => apply(transpose(right), rowOf(left, row))),
  )
}

export function invert3(m: Matrix3): Matrix3 {
  const inverse = invert([...rowOf(m, 0), 0, ...rowOf(m, 1), 0, ...rowOf(m, 2), 0, 0, 0, 0, 1])
  return [0, 4, 8].flatMap((at: number): number[] => inverse.slice(at, at + 3))
}

/** Rodrigues' formula: a turn about `vector` by its length in radians. */
export function rotationAbout(vector: Point3): Matrix3 {
  const angle = Math.hypot(...vector)
  if (angle === 0) return IDENTITY_3
  const [x, y, z] = scale(vector, 1 / angle)
  const cross = [0, -z, y, z, 0, -x, -y, x, 0]
  const squared = multiply3(cross, cross)
  return IDENTITY_3.map(
    (unit: number, cell: number): number =>
      unit + Math.sin(angle) * cross[cell] + (1 - Math.cos(angle)) * squared[cell],
  )
}

/** The inverse of `rotationAbout`, for turns of less than half a circle. */
export function rotationVector(m: Matrix3): Point3 {
  const axis: Point3 = [(m[7] - m[5]) / 2, (m[2] - m[6]) / 2, (m[3] - m[1]) / 2]
  const sine = Math.hypot(...axis)
  return sine === 0 ? axis : scale(axis, Math.atan2(sine, (m[0] + m[4] + m[8] - 1) / 2) / sine)
}
