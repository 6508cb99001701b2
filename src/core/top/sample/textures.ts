// Procedural textures. Each repeats every 1 in u and v, and v runs upwards.
import { clouds, hash, noise } from './noise'
import { TURN, between, colour, ease, scale, type Colour } from './vector'

const WHITE: Colour = [1, 1, 1]
const TERRACOTTA = colour(0xb9714c)
const SANDSTONE = colour(0xd3c0a0)
const MORTAR = colour(0xb3a58e)
const COBALT = colour(0x27508f)
const GLAZE = colour(0xe9e4d3)
const SAFFRON = colour(0xd9a02e)
const TEAL = colour(0x2c8580)

function fraction(value: number): number {
  return value - Math.floor(value)
}

/** 0 at whole numbers, 0.5 halfway between. */
function toEdge(value: number): number {
  return Math.abs(value - Math.round(value))
}

function paving(u: number, v: number): Colour {
  const [x, y] = [u * 6, v * 6]
  const [column, row] = [Math.floor(x), Math.floor(y)]
  const corner = toEdge(x) + toEdge(y) - 0.19
  const own = hash(column, row, 1)
  const slab = (column + row) % 2 === 0 ? between(TERRACOTTA, SANDSTONE, 0.25 * own) : SANDSTONE
  const tile = corner < 0 ? colour(0x3c5f7c) : scale(slab, 0.8 + 0.3 * hash(column, row, 2))
  const joint = corner < 0 ? -corner * 0.7 : Math.min(toEdge(x), toEdge(y), corner * 0.7)
  const worn = scale(tile, (1 + 0.3 * clouds(u + own, v, 16, 4, 3, 0.8)) * (0.86 + 0.14 * ease(0, 0.09, joint)))
  return between(colour(0x6d6152), worn, ease(0.004, 0.024, joint))
}

function brick(u: number, v: number): Colour {
  const row = Math.floor(v * 24)
  const x = u * 8 + (row % 2) / 2
  const column = Math.floor(x) % 8
  const clay = scale(
    between(colour(0xa2553a), colour(0xc98c5e), hash(column, row, 4)),
    0.7 + 0.45 * hash(column, row, 5),
  )
  const joint = Math.min(toEdge(x) * 3, toEdge(v * 24))
  return scale(between(MORTAR, clay, ease(0.05, 0.14, joint)), 1 + 0.4 * clouds(u, v, 32, 3, 6, 0.8))
}

function stucco(u: number, v: number): Colour {
  const stains = 0.17 * clouds(u, v, 4, 6, 7, 0.85) + 0.08 * noise(u, v, 64, 4, 8)
  const flaked = ease(0.44, 0.48, clouds(u, v, 4, 5, 20, 0.65))
  return scale(between(WHITE, [0.84, 0.8, 0.76], flaked), 0.82 + stains)
}

function ashlar(u: number, v: number): Colour {
  const row = Math.floor(v * 6)
  const x = u * 3 + hash(row, 0, 9)
  const joint = ease(0.01, 0.05, Math.min(toEdge(x) * 2, toEdge(v * 6)))
  const block = 0.68 + 0.22 * hash(Math.floor(x) % 3, row, 10)
  return scale(WHITE, block * (0.55 + 0.45 * joint) * (1 + 0.3 * clouds(u, v, 16, 4, 11, 0.85)))
}

function azulejo(u: number, v: number): Colour {
  const [x, y] = [toEdge(u * 2), toEdge(v * 2)]
  const star = Math.min(Math.max(x, y), (x + y) * Math.SQRT1_2)
  const rosette = Math.hypot(0.5 - x, 0.5 - y) / (1 + 0.25 * Math.cos(8 * Math.atan2(0.5 - y, 0.5 - x)))
  let glaze = between(COBALT, GLAZE, ease(0.29, 0.31, star))
  glaze = between(GLAZE, glaze, ease(0.17, 0.19, star))
  glaze = between(SAFFRON, glaze, ease(0.11, 0.13, star))
  glaze = between(TEAL, glaze, ease(0.16, 0.18, rosette))
  return scale(
    glaze,
    (0.7 + 0.3 * ease(0, 0.03, Math.min(toEdge(u * 4), toEdge(v * 4)))) * (0.9 + 0.2 * noise(u, v, 8, 8, 12)),
  )
}

function planks(u: number, v: number): Colour {
  const grain = 0.3 * noise(u, v, 128, 4, 13) + 0.2 * hash(Math.floor(u * 6), 0, 14)
  return scale(WHITE, (0.7 + grain) * (0.3 + 0.7 * ease(0.01, 0.1, toEdge(u * 6))))
}

function roof(u: number, v: number): Colour {
  const barrel = Math.sin(Math.PI * fraction(u * 8))
  const y = v * 4 + 0.2 * barrel
  const clay = between(colour(0xa04e30), colour(0xd69562), hash(Math.floor(u * 8), Math.floor(y) % 4, 15))
  return scale(clay, (0.2 + 0.8 * barrel) * (1 - 0.6 * ease(0.7, 1, fraction(y))) * (1 + 0.4 * noise(u, v, 32, 32, 16)))
}

function stripes(_: number, v: number): Colour {
  return between(colour(0x1f3564), colour(0xf2efe6), ease(-0.5, 0.1, Math.sin(TURN * v * 4)))
}

function dots(u: number, v: number): Colour {
  const distance = Math.hypot(toEdge(u * 4 + Math.floor(v * 4 + 0.5) / 2), toEdge(v * 4))
  return between(colour(0xf4e9dc), colour(0xc0242c), ease(0.15, 0.2, distance))
}

function sky(u: number, v: number): Colour {
  const clear = between(colour(0xa6c4e4), colour(0x4479c6), ease(0.1, 0.75, v))
  const cloud = clouds(u, v * 1.5, 8, 5, 31, 0.52)
  const underside = ease(-0.15, 0.2, clouds(u, v * 1.5 + 0.02, 8, 3, 31, 0.52) - cloud)
  return between(clear, between(WHITE, colour(0xcdd0de), underside), ease(0.06, 0.42, cloud))
}

const PAINTERS = { paving, brick, stucco, ashlar, azulejo, planks, roof, stripes, dots, sky }

export type TextureName = keyof typeof PAINTERS
export const TEXTURE_NAMES = Object.keys(PAINTERS) as readonly TextureName[]

/** Mip chains of RGBA texels that hold the square root of the reflectance, in the order of `TEXTURE_NAMES`. */
export interface Textures {
  /** The finest level is 2^bits texels square. */
  readonly bits: number
  readonly chainBytes: number
  readonly texels: Uint8Array
}

export function paintTextures(bits: number): Textures {
  const size = 1 << bits
  const chainBytes = (4 * (4 * size * size - 1)) / 3
  const texels = new Uint8ClampedArray(chainBytes * TEXTURE_NAMES.length)
  let at = 0
  for (const paint of Object.values(PAINTERS)) {
    let finer = at
    for (let y = 0; y < size; y++) {
      for (let x = 0; x < size; x++, at += 4) {
        const texel = paint((x + 0.5) / size, (y + 0.5) / size)
        for (let channel = 0; channel < 3; channel++) texels[at + channel] = 255 * Math.sqrt(texel[channel])
      }
    }
    for (let side = size / 2; side >= 1; finer += 16 * side * side, side /= 2) {
      for (let cell = 0; cell < 4 * side * side; cell++) {
        const upper = finer + Math.floor(cell / (4 * side)) * 16 * side + ((cell >> 2) % side) * 8 + (cell & 3)
        const lower = upper + 8 * side
        texels[at++] = (texels[upper] + texels[upper + 4] + texels[lower] + texels[lower + 4]) / 4
      }
    }
  }
  return { bits, chainBytes, texels: new Uint8Array(texels.buffer) }
}
