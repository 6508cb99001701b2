// Poses the walkers. A figure is measured as an adult, in metres ahead, up and to the side.
import { Model, type Material } from './mesh'
import { ball, lathe, limb, profileOf } from './shapes'
import { TURN, UP, between, colour, cross, lengthOf, move, towards, unit, type Vector } from './vector'
import { STRIDE, WALKERS, cycleOf, footAt, type Walker } from './walkers'

interface Outfit {
  readonly skin: Material
  readonly hair: Material
  readonly top: Material
  readonly thighs: Material
  readonly shins: Material
  readonly shoes: Material
}

const plain = (hex: number): Material => ({ tint: colour(hex) })
const cloth = (hex: number): Material => ({ tint: colour(hex), texture: 'stucco', repeat: 0.8 })

const OUTFITS: Record<Walker['outfit'], Outfit> = {
  dress: {
    skin: plain(0xd29a78),
    hair: plain(0x40261a),
    top: { tint: [1, 1, 1], texture: 'dots', repeat: 0.3 },
    thighs: plain(0xd29a78),
    shins: plain(0xd29a78),
    shoes: plain(0x7c1c20),
  },
  stripes: {
    skin: plain(0x9c6748),
    hair: plain(0x1e1815),
    top: { tint: [1, 1, 1], texture: 'stripes', repeat: 0.3 },
    thighs: cloth(0x3f5f88),
    shins: cloth(0x3f5f88),
    shoes: plain(0xe6e2d8),
  },
  child: {
    skin: plain(0xdba582),
    hair: plain(0x8a5226),
    top: cloth(0xf8c52c),
    thighs: cloth(0x2f7f6a),
    shins: plain(0xdba582),
    shoes: plain(0xc8342c),
  },
}

const LEG_BONE = 0.435
const DEPTH_TO_WIDTH = 0.68

/** Draws one walker, taking adult measures to the world. */
class Figure {
  private readonly outfit: Outfit
  private readonly cycle: number
  private readonly origin: Vector
  private readonly hips: number

  constructor(
    private readonly model: Model,
    private readonly walker: Walker,
    seconds: number,
  ) {
    this.outfit = OUTFITS[walker.outfit]
    this.cycle = cycleOf(walker, seconds)
    this.origin = move(walker.start, walker.heading, (STRIDE * walker.size * seconds) / walker.period)
    this.hips = 0.905 - 0.018 * Math.cos(2 * TURN * (this.cycle - 0.02))
  }

  draw(): void {
    this.trunk()
    this.head()
    for (const side of [-1, 1]) {
      const cycle = this.cycle + (side + 1) / 4
      this.leg(side, cycle)
      this.arm(side, cycle)
    }
  }

  private place([ahead, up, aside]: Vector): Vector {
    const { heading, size } = this.walker
    return move(move(move(this.origin, heading, ahead * size), UP, up * size), cross(heading, UP), aside * size)
  }

  private limb(from: Vector, to: Vector, first: number, last: number, material: Material): void {
    const { size } = this.walker
    limb(this.model, this.place(from), this.place(to), first * size, last * size, material)
  }

  private ball(centre: Vector, radius: number, material: Material, stretch = 1): void {
    ball(this.model, this.place(centre), radius * this.walker.size, material, stretch)
  }

  private lathe(
    base: Vector,
    outline: number[],
    material: Material,
    swell?: (angle: number, share: number) => number,
  ): void {
    const profile = profileOf(...outline.map((value: number): number => value * this.walker.size))
    lathe(this.model, this.place(base), profile, material, { sides: 36, swell })
  }

  private trunk(): void {
    const { top, thighs } = this.outfit
    const base: Vector = [0, this.hips, 0]
    const facing = Math.atan2(this.walker.heading[0], -this.walker.heading[2]) + 0.14 * Math.cos(TURN * this.cycle)
    const oval = (angle: number): number =>
      1 / Math.hypot(Math.cos(angle - facing) / DEPTH_TO_WIDTH, Math.sin(angle - facing))
    const shoulders = [0.19, 0.36, 0.185, 0.44, 0.16, 0.51, 0.1, 0.555, 0.05, 0.575]
    if (this.walker.outfit === 'dress') {
      const folds = (angle: number, share: number): number =>
        1 +
        (1 - share) * (0.07 * Math.sin(9 * angle + Math.sin(TURN * this.cycle)) + 0.1 * Math.cos(2 * (angle - facing)))
      this.lathe(base, [0.29, -0.44, 0.26, -0.3, 0.215, -0.15, 0.17, 0, 0.135, 0.1, 0.1, 0.18], top, folds)
      this.lathe(base, [0.15, 0.15, 0.148, 0.2], plain(0xf0e6d2), oval)
      this.lathe(base, [0.135, 0.16, 0.145, 0.24, 0.17, 0.3, ...shoulders], top, oval)
    } else {
      this.lathe(base, [0.05, -0.11, 0.15, -0.07, 0.175, 0, 0.168, 0.09], thighs, oval)
      this.lathe(base, [0.185, 0.04, 0.178, 0.14, 0.18, 0.25, ...shoulders], top, oval)
    }
  }

  private head(): void {
    const { skin, hair } = this.outfit
    const scale = this.walker.outfit === 'child' ? 1.25 : 1
    const at = (ahead: number, up: number, aside = 0): Vector => [
      0.02 + ahead * scale,
      this.hips + 0.62 + (0.105 + up) * scale,
      aside * scale,
    ]
    this.limb([0, this.hips + 0.54, 0], at(-0.01, -0.05), 0.048, 0.043, skin)
    this.ball(at(0, 0), 0.088 * scale, skin, 1.2)
    this.limb(at(0.01, -0.03), at(0.048, -0.082), 0.062 * scale, 0.032 * scale, skin)
    this.limb(at(0.08, 0.005), at(0.096, -0.026), 0.009, 0.014, skin)
    this.ball(at(-0.02, 0.028), 0.095 * scale, hair, 1.02)
    for (const side of [-1, 1]) {
      this.ball(at(0.074, 0.012, 0.038 * side), 0.01 * scale, plain(0x20160f))
      this.ball(at(-0.002, -0.012, 0.086 * side), 0.016 * scale, skin, 1.5)
    }
    if (this.walker.outfit !== 'dress') return
    const straw = cloth(0xf0d596)
    this.limb(at(-0.045, -0.02), at(-0.105 + 0.012 * Math.sin(2 * TURN * this.cycle), -0.22), 0.07, 0.04, hair)
    this.lathe(
      at(-0.012, 0.06),
      [0.08, -0.012, 0.22, -0.036, 0.225, -0.03, 0.17, -0.005, 0.105, 0.008, 0.098, 0.06, 0.07, 0.095, 0, 0.105],
      straw,
    )
    this.lathe(at(-0.012, 0.06), [0.11, 0.008, 0.104, 0.04], plain(0x26304c))
  }

  private leg(side: number, cycle: number): void {
    const { thighs, shins, shoes, skin } = this.outfit
    const { ahead, lift, pitch } = footAt(cycle)
    const hip: Vector = [0, this.hips, 0.08 * side]
    const ankle: Vector = [ahead, 0.075 + lift, 0.07 * side]
    const reach = towards(hip, ankle)
    const bend = Math.sqrt(Math.max(LEG_BONE ** 2 - lengthOf(reach) ** 2 / 4, 0))
    const knee = move(between(hip, ankle, 0.5), unit([-reach[1], reach[0], 0]), 0.8 * bend)
    const slim = thighs.texture ? 0 : 0.018
    this.limb(hip, knee, 0.088 - slim, 0.062 - slim, thighs)
    if (shins.texture) this.limb(knee, move(ankle, UP, 0.03), 0.061, 0.046, shins)
    else this.limb(knee, ankle, 0.049, 0.027, skin)
    const heel = move(ankle, [-0.015, -0.034, 0])
    this.limb(heel, move(heel, [Math.cos(pitch - 0.08), Math.sin(pitch - 0.08), 0], 0.16), 0.042, 0.029, shoes)
  }

  private arm(side: number, cycle: number): void {
    const { skin, top } = this.outfit
    const holdsBalloon = this.walker.outfit === 'child' && side > 0
    const swing = holdsBalloon ? 0.7 : -0.05 - 0.36 * Math.cos(TURN * cycle)
    const bent = holdsBalloon ? 2.1 : 0.4 + 1.45 * swing
    const shoulder: Vector = [0.05 * swing, this.hips + 0.475, 0.185 * side]
    const elbow = move(shoulder, [Math.sin(swing), -Math.cos(swing), 0.14 * side], 0.28)
    const forearm: Vector = [Math.sin(bent), -Math.cos(bent), 0.06 * side]
    const wrist = move(elbow, forearm, 0.245)
    this.limb(shoulder, between(shoulder, elbow, 0.45), 0.056, 0.049, top)
    this.limb(shoulder, elbow, 0.044, 0.036, skin)
    this.limb(elbow, wrist, 0.037, 0.024, skin)
    this.limb(move(wrist, forearm, 0.04), move(wrist, forearm, 0.11), 0.032, 0.02, skin)
    if (!holdsBalloon) return
    const knot = move(wrist, [-0.25 + 0.05 * Math.sin(2 * this.cycle), 1.05, 0])
    this.limb(move(wrist, forearm, 0.07), knot, 0.009, 0.009, plain(0xf0f0f0))
    this.ball(move(knot, UP, 0.29), 0.26, plain(0x2f9be0), 1.15)
  }
}

export function modelFigures(seconds: number): Model {
  const model = new Model()
  for (const walker of WALKERS) new Figure(model, walker, seconds).draw()
  return model
}
