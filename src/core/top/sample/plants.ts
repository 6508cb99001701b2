import type { Material, Model } from './mesh'
import { randomSequence } from './noise'
import { ball, lathe, limb, profileOf } from './shapes'
import { TURN, UP, axesAround, between, colour, move, scale, unit, type Colour, type Vector } from './vector'

const CLAY: Material = { tint: colour(0xcb7850), texture: 'stucco' }
const BARK: Material = { tint: colour(0x6e5640), texture: 'planks', repeat: 0.4 }

export interface Foliage {
  readonly radii: Vector
  readonly leaves: number
  readonly leafLength: number
  readonly blossom?: Colour
  /** The share of the leaves that are blossom. */
  readonly bloom?: number
  readonly green?: Colour
}

function randomDirection(random: () => number): Vector {
  const [height, angle] = [2 * random() - 1, TURN * random()]
  const radius = Math.sqrt(1 - height * height)
  return [radius * Math.cos(angle), height, radius * Math.sin(angle)]
}

/** Leaves round a dark core, which keeps the background from sparkling through. */
export function bush(model: Model, centre: Vector, foliage: Foliage): void {
  const { radii, leaves, leafLength, blossom, bloom = 0, green = colour(0x4a7a2c) } = foliage
  const random = randomSequence(model.vertices.length)
  const core = 0.72 * Math.min(radii[0], radii[2])
  ball(model, centre, core, { tint: scale(green, 0.35) }, (0.72 * radii[1]) / core)
  for (let leaf = 0; leaf < leaves; leaf++) {
    const outwards = randomDirection(random)
    const middle = move(
      centre,
      [outwards[0] * radii[0], outwards[1] * radii[1], outwards[2] * radii[2]],
      0.74 + 0.3 * random(),
    )
    const normal = unit(move(move(outwards, randomDirection(random), 0.75), UP, 0.35))
    const [first, second] = axesAround(normal)
    const angle = TURN * random()
    const along = move(scale(first, Math.cos(angle)), second, Math.sin(angle))
    const across = move(scale(second, Math.cos(angle)), first, -Math.sin(angle))
    const tint = scale(
      blossom && random() < bloom ? blossom : between(green, colour(0x93a83c), 0.4 * random() ** 2),
      0.7 + 0.6 * random(),
    )
    const [left, right] = [move(middle, across, -0.28 * leafLength), move(middle, across, 0.28 * leafLength)]
    model.facet(
      [left, move(middle, along, 0.58 * leafLength), right, move(middle, along, -0.42 * leafLength)],
      normal,
      tint,
    )
  }
}

function pot(model: Model, [x, y, z]: Vector, height: number): void {
  const outline = [
    0.33, 0, 0.36, 0.05, 0.48, 0.4, 0.54, 0.7, 0.52, 0.86, 0.58, 0.88, 0.59, 0.98, 0.52, 1, 0.48, 0.9, 0, 0.9,
  ]
  lathe(model, [x, y, z], profileOf(...outline.map((value: number): number => value * height)), CLAY, { sides: 20 })
}

export function pottedFlowers(model: Model, base: Vector, size: number, blossom: Colour): void {
  pot(model, base, size)
  const radii: Vector = [0.8 * size, 0.6 * size, 0.8 * size]
  bush(model, move(base, UP, 1.35 * size), { radii, leaves: 380, leafLength: 0.22 * size, blossom, bloom: 0.35 })
}

export function orangeTree(model: Model, base: Vector, height: number): void {
  const random = randomSequence(model.vertices.length)
  const fork = move(base, [0.03, 0.55 * height, 0])
  pot(model, base, 0.62)
  limb(model, move(base, UP, 0.5), fork, 0.05, 0.038, BARK)
  for (let bough = 0; bough < 5; bough++) {
    const [angle, reach] = [(bough * TURN) / 4 + 0.5, bough < 4 ? 0.13 * height : 0]
    const centre = move(base, [
      reach * Math.cos(angle),
      height * (bough < 4 ? 0.7 + 0.06 * random() : 0.86),
      reach * Math.sin(angle),
    ])
    const radius = 0.16 * height
    limb(model, fork, centre, 0.03, 0.015, BARK)
    bush(model, centre, { radii: [radius, 0.9 * radius, radius], leaves: 520, leafLength: 0.13 })
    for (let fruit = 0; fruit < 16; fruit++) {
      ball(model, move(centre, randomDirection(random), 0.88 * radius), 0.04, { tint: colour(0xf58c14) })
    }
  }
}

export function cypress(model: Model, base: Vector, height: number): void {
  for (let tier = 0; tier < 4; tier++) {
    const radius = height * (0.1 - 0.022 * tier)
    const radii: Vector = [radius, height * (0.24 - 0.03 * tier), radius]
    bush(model, move(base, UP, height * (0.45 + 0.135 * tier)), {
      radii,
      leaves: 420,
      leafLength: 0.4,
      green: colour(0x35592f),
    })
  }
}
