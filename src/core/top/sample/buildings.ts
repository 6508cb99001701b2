import type { Material, Model, SurfacePoint } from './mesh'
import { bush } from './plants'
import { ball, box, lathe, panel, profileOf } from './shapes'
import { colour, type Vector } from './vector'

export const STONE: Material = { tint: colour(0xeadcc2), texture: 'ashlar', repeat: 1.8 }
export const AZULEJO: Material = { tint: [1, 1, 1], texture: 'azulejo', repeat: 1 }
const IRON: Material = { tint: colour(0x2b2a2c) }
const MARBLE: Material = { tint: colour(0xf2e8d6), texture: 'stucco', repeat: 1.5 }
const BRICK: Material = { tint: [1, 1, 1], texture: 'brick', repeat: 2.2 }
const OCHRE: Material = { tint: colour(0xf0bd6c), texture: 'stucco', repeat: 5 }
const LIMEWASH: Material = { tint: colour(0xfbeedb), texture: 'stucco', repeat: 4 }
const ROOF: Material = { tint: [1, 1, 1], texture: 'roof', repeat: 1.9 }
const SHUTTER: Material = { tint: colour(0x3f948e), texture: 'planks', repeat: 0.7 }
const OAK: Material = { tint: colour(0x86532f), texture: 'planks', repeat: 1.1 }
const GLASS: Material = { tint: colour(0x2c3c50) }

/** The x of the house's front, and the z of the arcade's. */
export const HOUSE = -5.2
export const ARCADE = 13

const BAY = 2.5
const BAYS = 6
const SPRING = 2.25
const ARCH_RADIUS = 1.02
const EAVES = 3.95

function arch(model: Model, middle: number): void {
  const rim = (s: number, radius: number, z: number): Vector => [
    middle - radius * Math.cos(Math.PI * s),
    SPRING + radius * Math.sin(Math.PI * s),
    z,
  ]
  model.sheet(20, 3, BRICK, (s: number, t: number): SurfacePoint => {
    const [x, y] = rim(s, ARCH_RADIUS, ARCADE)
    return { position: [x, y + (EAVES - y) * t, ARCADE], u: x, v: y + (EAVES - y) * t }
  })
  const stones = 13
  for (let stone = 0; stone < stones; stone++) {
    const material = stone % 2 === 0 ? MARBLE : { ...MARBLE, tint: colour(0xb85a3e) }
    model.sheet(2, 1, material, (s: number, t: number): SurfacePoint => {
      return {
        position: rim((stone + s) / stones, ARCH_RADIUS + 0.225 * t, ARCADE - 0.03),
        u: middle + stone + s / 4,
        v: t / 4,
      }
    })
    model.sheet(2, 1, material, (s: number, t: number): SurfacePoint => {
      return { position: rim((stone + s) / stones, ARCH_RADIUS, ARCADE + 0.42 - 0.45 * t), u: stone + s / 4, v: t / 2 }
    })
  }
}

function column(model: Model, x: number): void {
  const half = BAY / 2 - ARCH_RADIUS
  const z = ARCADE + 0.2
  const shaft = [
    0.22, 0.34, 0.23, 0.39, 0.17, 0.45, 0.155, 0.5, 0.155, 1, 0.145, 1.5, 0.13, 1.84, 0.165, 1.87, 0.135, 1.91, 0.23,
    2.13,
  ]
  box(model, [x - 0.25, 0.14, z - 0.25], [x + 0.25, 0.34, z + 0.25], STONE)
  lathe(model, [x, 0, z], profileOf(...shaft), MARBLE)
  box(model, [x - 0.28, SPRING - 0.13, z - 0.28], [x + 0.28, SPRING, z + 0.28], MARBLE)
  panel(model, [x - half, SPRING, ARCADE], [2 * half, 0, 0], [0, EAVES - SPRING, 0], BRICK)
}

export function arcade(model: Model): void {
  const [length, back] = [BAY * BAYS, ARCADE + 2.1]
  const end = HOUSE + length
  for (let bay = 0; bay <= BAYS; bay++) column(model, HOUSE + bay * BAY)
  for (let bay = 0; bay < BAYS; bay++) {
    const x = HOUSE + (bay + 0.5) * BAY
    arch(model, x)
    if (bay % 3 === 1) {
      box(model, [x - 0.78, 0.14, back - 0.08], [x + 0.78, 2.6, back], STONE)
      box(model, [x - 0.6, 0.14, back - 0.1], [x + 0.6, 2.42, back], OAK)
    } else {
      box(model, [x - 0.008, 2.85, ARCADE + 0.19], [x + 0.008, 3.3, ARCADE + 0.21], IRON)
      lathe(model, [x, 2.45, ARCADE + 0.2], profileOf(0.07, 0, 0.12, 0.26), { tint: colour(0xffd98c) }, { sides: 6 })
      lathe(model, [x, 2.71, ARCADE + 0.2], profileOf(0, 0, 0.16, 0, 0.02, 0.15), IRON, { sides: 6 })
    }
  }
  box(model, [HOUSE, 0, ARCADE - 0.35], [end, 0.14, back], STONE)
  panel(model, [HOUSE, 0.14, back], [length, 0, 0], [0, 1.36, 0], AZULEJO)
  panel(model, [HOUSE, 1.5, back], [length, 0, 0], [0, 3.2, 0], LIMEWASH)
  box(model, [HOUSE, EAVES - 0.16, ARCADE - 0.12], [end, EAVES, ARCADE + 0.4], MARBLE)
  panel(model, [HOUSE, EAVES - 0.02, ARCADE - 0.35], [length, 0, 0], [0, 1.15, 2.6], ROOF)
  for (let x = HOUSE + 0.12; x < end; x += 1.9 / 8)
    ball(model, [x, EAVES, ARCADE - 0.35], 0.058, { tint: colour(0xb56a44) })
}

function shutteredWindow(model: Model, y: number, z: number, blossom: number): void {
  const slab = (depth: number, bottom: number, top: number, from: number, to: number, material: Material): void =>
    box(model, [HOUSE, y + bottom, z + from], [HOUSE + depth, y + top, z + to], material, 0.5)
  slab(0.02, 0, 1.4, -0.42, 0.42, GLASS)
  for (const side of [-0.4, 0, 0.4]) slab(0.04, 0, 1.4, side - 0.025, side + 0.025, MARBLE)
  for (const bar of [0.45, 0.92]) slab(0.04, bar, bar + 0.04, -0.4, 0.4, MARBLE)
  for (const side of [-0.88, 0.45]) slab(0.07, 0, 1.4, side, side + 0.43, SHUTTER)
  slab(0.12, 1.4, 1.55, -0.56, 0.56, STONE)
  slab(0.24, -0.16, 0, -0.56, 0.56, STONE)
  for (const side of [-0.3, 0.3]) {
    const foliage = {
      radii: [0.18, 0.2, 0.3] as const,
      leaves: 130,
      leafLength: 0.11,
      blossom: colour(blossom),
      bloom: 0.4,
    }
    bush(model, [HOUSE + 0.2, y + 0.1, z + side], foliage)
  }
}

export function house(model: Model): void {
  const [front, back, height] = [3, ARCADE + 2.5, 6.1]
  panel(model, [HOUSE, 0, front], [0, 0, back - front], [0, height, 0], OCHRE)
  box(model, [HOUSE, 0, front], [HOUSE + 0.05, 0.9, ARCADE], STONE)
  box(model, [HOUSE, 3.25, front], [HOUSE + 0.08, 3.4, ARCADE], MARBLE)
  box(model, [HOUSE - 0.5, height - 0.15, front], [HOUSE + 0.15, height, back], MARBLE)
  box(model, [HOUSE - 3, height, front], [HOUSE + 0.45, height + 0.12, back + 0.3], ROOF, 0.6)
  box(model, [HOUSE, 0, 8.1], [HOUSE + 0.1, 2.65, 9.7], STONE)
  box(model, [HOUSE, 0, 8.32], [HOUSE + 0.12, 2.42, 9.48], { ...SHUTTER, tint: colour(0x3565a0), repeat: 1.1 })
  for (const z of [6.4, 11.3]) shutteredWindow(model, 1.3, z, 0xe83a30)
  for (const z of [6.4, 8.9, 11.3]) shutteredWindow(model, 3.95, z, 0xf078a8)
}

export function bellTower(model: Model, [x, , z]: Vector): void {
  const half = 1.2
  const plaster = { ...LIMEWASH, tint: colour(0xf2d6ae) }
  box(model, [x - half, 4, z], [x + half, 9.3, z + 2 * half], plaster, 1)
  for (const y of [9.2, 11])
    box(model, [x - half - 0.15, y, z - 0.15], [x + half + 0.15, y + 0.22, z + 2 * half + 0.15], STONE, 1)
  for (const left of [x - half, x + half - 0.6]) {
    for (const near of [z, z + 2 * half - 0.6]) box(model, [left, 9.4, near], [left + 0.6, 11, near + 0.6], BRICK, 1)
  }
  lathe(model, [x, 10.05, z + 0.4], profileOf(0.4, 0, 0.28, 0.2, 0.22, 0.55, 0.04, 0.7, 0.04, 1), {
    tint: colour(0x7a6238),
  })
  const dome = profileOf(1.15, 0, 1.12, 0.35, 0.95, 0.75, 0.6, 1.1, 0.12, 1.3, 0.03, 1.9)
  lathe(model, [x, 11.2, z + half], dome, { ...AZULEJO, repeat: 1.8 })
}
