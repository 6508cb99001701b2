import type { Material, Model, SurfacePoint } from './mesh'
import { AWAY, RIGHT, TURN, UP, axesAround, dot, lengthOf, move, scale, towards, unit, type Vector } from './vector'

/** Ambient light is stored at vertices, so flat shapes are cut into cells of about this many metres. */
const CELL = 0.3

/** Pairs of a radius and a height, from the bottom up. */
export type Profile = readonly (readonly [number, number])[]

export function cellsIn(length: number, cell = CELL): number {
  return Math.max(Math.round(length / cell), 1)
}

/** A rectangle whose texture lines up with its neighbours' in the same plane. */
export function panel(model: Model, corner: Vector, across: Vector, up: Vector, material: Material, cell = CELL): void {
  const [uAxis, vAxis] = [unit(across), unit(up)]
  model.sheet(
    cellsIn(lengthOf(across), cell),
    cellsIn(lengthOf(up), cell),
    material,
    (s: number, t: number): SurfacePoint => {
      const position = move(move(corner, across, s), up, t)
      return { position, u: dot(position, uAxis), v: dot(position, vAxis) }
    },
  )
}

export function box(model: Model, least: Vector, most: Vector, material: Material, cell = CELL): void {
  const size = towards(least, most)
  const [x, y, z] = [scale(RIGHT, size[0]), scale(UP, size[1]), scale(AWAY, size[2])]
  panel(model, least, x, y, material, cell)
  panel(model, move(least, x), z, y, material, cell)
  panel(model, move(least, z), scale(z, -1), y, material, cell)
  panel(model, move(least, y), x, z, material, cell)
  panel(model, move(least, z), x, scale(z, -1), material, cell)
}

export interface LatheOptions {
  readonly axis?: Vector
  readonly sides?: number
  /** Multiplies the radius, by the angle round the axis and the share of the way up the profile. */
  readonly swell?: (angle: number, share: number) => number
}

export function lathe(
  model: Model,
  base: Vector,
  profile: Profile,
  material: Material,
  options: LatheOptions = {},
): void {
  const { axis = UP, sides = 16, swell } = options
  const [right, away] = axesAround(axis)
  const girth = TURN * Math.max(...profile.map(([radius]: Profile[number]): number => radius))
  model.sheet(sides, profile.length - 1, material, (s: number, t: number): SurfacePoint => {
    const [nominal, height] = profile[Math.round(t * (profile.length - 1))]
    // The seam is at the back, and no ring shrinks to a point, where it would have no normal.
    const angle = (s - 0.5) * TURN
    const radius = Math.max(nominal, 1e-3) * (swell?.(angle, t) ?? 1)
    const position = move(
      move(move(base, axis, height), right, radius * Math.sin(angle)),
      away,
      -radius * Math.cos(angle),
    )
    return { position, u: s * girth, v: height }
  })
}

/** A profile from a flat list of radii and heights. */
export function profileOf(...values: number[]): Profile {
  return Array.from({ length: values.length / 2 }, (_: unknown, ring: number): Profile[number] => [
    values[2 * ring],
    values[2 * ring + 1],
  ])
}

export function ball(model: Model, centre: Vector, radius: number, material: Material, stretch = 1): void {
  const rings = radius < 0.06 ? 4 : 10
  const profile = Array.from({ length: rings + 1 }, (_: unknown, ring: number): Profile[number] => {
    const angle = (Math.PI * ring) / rings
    return [radius * Math.sin(angle), -radius * stretch * Math.cos(angle)]
  })
  lathe(model, centre, profile, material, { sides: 2 * rings })
}

/** A tapering rod with rounded ends. */
export function limb(model: Model, from: Vector, to: Vector, first: number, last: number, material: Material): void {
  const span = towards(from, to)
  const length = lengthOf(span)
  const start = profileOf(0, -first, 0.5 * first, -0.87 * first, 0.87 * first, -0.5 * first, first, 0)
  const belly = profileOf(0.75 * first + 0.33 * last, 0.35 * length)
  const end = profileOf(
    last,
    length,
    0.87 * last,
    length + 0.5 * last,
    0.5 * last,
    length + 0.87 * last,
    0,
    length + last,
  )
  lathe(model, from, [...start, ...belly, ...end], material, { axis: unit(span), sides: first < 0.025 ? 5 : 12 })
}
