// Everything in the sample that stands still.
import { ARCADE, AZULEJO, HOUSE, STONE, arcade, bellTower, house } from './buildings'
import { Model, type SurfacePoint } from './mesh'
import { clouds, randomSequence } from './noise'
import { bush, cypress, orangeTree, pottedFlowers } from './plants'
import { ball, cellsIn, lathe, profileOf } from './shapes'
import { UP, colour, move, type Vector } from './vector'

function floor(model: Model): void {
  const [width, depth] = [15, ARCADE - 1]
  const paving = { tint: [1, 1, 1], texture: 'paving', repeat: 2.7 } as const
  model.sheet(cellsIn(width, 0.2), cellsIn(depth, 0.25), paving, (s: number, t: number): SurfacePoint => {
    const [x, z] = [HOUSE + s * width, 1 + t * depth]
    const shade = 0.95 + 0.22 * clouds(s, t, 8, 3, 40)
    return { position: [x, 0, z], u: (x + z) * Math.SQRT1_2, v: (z - x) * Math.SQRT1_2, shade }
  })
}

function fountain(model: Model, base: Vector): void {
  const marble = { ...STONE, texture: 'stucco' } as const
  const water = { tint: colour(0x5fb0b8), texture: 'stucco', repeat: 0.5 } as const
  const round = { sides: 32 }
  const scalloped = { sides: 48, swell: (angle: number): number => 1 + 0.035 * Math.cos(12 * angle) }
  lathe(model, base, profileOf(1.25, 0, 1.25, 0.07, 1.24, 0.08, 1.15, 0.08), marble, round)
  lathe(model, base, profileOf(1.15, 0.08, 1.15, 0.28, 1.15, 0.48), { ...AZULEJO, repeat: 0.8 }, round)
  lathe(
    model,
    base,
    profileOf(1.15, 0.47, 1.22, 0.48, 1.22, 0.55, 1.19, 0.57, 1.03, 0.57, 1, 0.55, 1, 0.4),
    marble,
    round,
  )
  lathe(model, base, profileOf(1, 0.46, 0.5, 0.46, 0, 0.46), water, round)
  lathe(model, base, profileOf(0.26, 0.45, 0.22, 0.6, 0.11, 0.68, 0.17, 0.86, 0.1, 1.1), marble)
  lathe(model, base, profileOf(0.1, 1.08, 0.35, 1.15, 0.56, 1.28, 0.62, 1.37, 0.6, 1.4, 0, 1.38), marble, scalloped)
  lathe(
    model,
    base,
    profileOf(0.13, 1.38, 0.06, 1.52, 0.1, 1.64, 0.05, 1.78, 0.22, 1.85, 0.3, 1.95, 0.04, 1.96, 0.03, 2.1),
    marble,
  )
  ball(model, move(base, UP, 2.14), 0.08, marble, 1.3)
}

/** It climbs the corner between the house and the arcade, and spreads along the eaves. */
function bougainvillea(model: Model): void {
  const random = randomSequence(50)
  for (let clump = 0; clump < 17; clump++) {
    const height = Math.min(0.5 + clump * 0.45, 3.75 + 0.4 * random())
    const x = HOUSE + 0.3 + Math.max(clump - 7, 0) * 0.36 + 0.15 * random()
    const radius = 0.3 + 0.2 * random()
    const foliage = {
      radii: [radius, radius, radius] as const,
      leaves: 260,
      leafLength: 0.15,
      blossom: colour(0xd9358c),
    }
    bush(model, [x, height, ARCADE - 0.4], { ...foliage, bloom: Math.min(0.1 * clump, 0.3 + 0.5 * random()) })
  }
}

export function modelCourtyard(): Model {
  const model = new Model()
  floor(model)
  house(model)
  arcade(model)
  bougainvillea(model)
  fountain(model, [0.9, 0, 10.6])
  orangeTree(model, [2.75, 0, 6.3], 2.9)
  orangeTree(model, [-3.5, 0, 11.2], 2.7)
  pottedFlowers(model, [2.2, 0, 5.75], 0.3, colour(0xe83a30))
  pottedFlowers(model, [HOUSE + 0.5, 0, 7.6], 0.5, colour(0x8f6ad8))
  pottedFlowers(model, [HOUSE + 0.5, 0, 10.1], 0.45, colour(0xf6f0e0))
  pottedFlowers(model, [-2.7, 0, 12.3], 0.42, colour(0xf5c030))
  pottedFlowers(model, [2.6, 0, 12.2], 0.48, colour(0xe83a30))
  pottedFlowers(model, [4.8, 0, 12.2], 0.48, colour(0xf078a8))
  bellTower(model, [4, 0, 36])
  cypress(model, [-4.6, 0, 23], 9.6)
  cypress(model, [-2.9, 0, 25], 9.9)
  cypress(model, [8, 0, 24], 10)
  return model
}

/** A painted backdrop, which neither casts nor receives shadows. */
export function modelSky(): Model {
  const model = new Model()
  model.sheet(16, 8, { tint: [1, 1, 1], texture: 'sky' }, (s: number, t: number): SurfacePoint => {
    return { position: [(s - 0.5) * 140, 10 + t * 30, 60], u: s, v: 0.29 + 0.58 * t }
  })
  return model
}
