import { describe, expect, it } from 'vitest'
import { layoutNamed } from '../../../../src/core/output/layout/registry'
import { createPicture, type BitDepth, type Picture } from '../../../../src/core/base/picture/plane'
import { yuvFromPicture } from '../../../../src/core/base/picture/yuv'
import { scoped } from '../../../../src/core/base/runtime/heap'

const size = { width: 13, height: 9 }

function eye(depth: BitDepth, seed: number, shape = size) {
  const picture = createPicture(shape, depth)
  picture.data.forEach(
    (_, at) => (picture.data[at] = at % 4 === 3 ? 65535 : Math.imul(at * at + seed, 2654435761) >>> 13),
  )
  return picture
}

const level = (picture: Picture, x: number, y: number, channel: number) =>
  picture.data[
    (Math.min(Math.max(y, 0), picture.height - 1) * picture.width + Math.min(Math.max(x, 0), picture.width - 1)) * 4 +
      channel
  ]
const squeezed = (sample: (offset: number) => number) =>
  [-3, -9, 29, 111, 111, 29, -9, -3].reduce((sum, weight, tap) => sum + (weight * sample(tap - 3)) / 256, 0)
const linear = (coded: number) => (coded <= 0.04045 ? coded / 12.92 : ((coded + 0.055) / 1.055) ** 2.4)
const coded = (light: number) => (light <= 0.0031308 ? light * 12.92 : 1.055 * light ** (1 / 2.4) - 0.055)
const ANAGLYPHS = {
  anaglyph: '.437 .449 .164 -.011 -.032 -.007; -.062 -.062 -.024 .377 .761 .009; -.048 -.050 -.017 -.026 -.093 1.234',
  'anaglyph-green-magenta':
    '-.062 -.158 -.039 .529 .705 .024; .284 .668 .143 -.016 -.015 -.065; -.015 -.027 .021 .009 .075 .937',
  'anaglyph-amber-blue':
    '1.062 -.205 .299 -.016 -.123 -.017; -.026 .908 .068 .006 .062 -.017; -.038 -.173 .022 .094 .185 .911',
  'anaglyph-grey': '.2126 .7152 .0722 0 0 0; 0 0 0 .2126 .7152 .0722; 0 0 0 .2126 .7152 .0722',
}

type Reference = (eyes: Picture[], x: number, y: number, channel: number, peak: number) => number
const references: Record<string, [number, number, Reference]> = {
  sbs: [26, 9, (eyes, x, y, c) => level(eyes[Math.floor(x / 13)], x % 13, y, c)],
  tb: [13, 18, (eyes, x, y, c) => level(eyes[Math.floor(y / 9)], x, y % 9, c)],
  'half-sbs': [14, 9, (eyes, x, y, c) => squeezed((step) => level(eyes[Math.floor(x / 7)], 2 * (x % 7) + step, y, c))],
  'half-tb': [13, 10, (eyes, x, y, c) => squeezed((step) => level(eyes[Math.floor(y / 5)], x, 2 * (y % 5) + step, c))],
  'cross-eyed': [26, 9, (eyes, x, y, c) => level(eyes[1 - Math.floor(x / 13)], x % 13, y, c)],
  rows: [13, 9, (eyes, x, y, c) => level(eyes[y % 2], x, y, c)],
  columns: [13, 9, (eyes, x, y, c) => level(eyes[x % 2], x, y, c)],
  checkerboard: [13, 9, (eyes, x, y, c) => level(eyes[(x + y) % 2], x, y, c)],
}
for (const [name, matrix] of Object.entries(ANAGLYPHS)) {
  const rows = matrix.split('; ').map((row) => row.split(' ').map(Number))
  const light = (eyes: Picture[], x: number, y: number, c: number, peak: number) =>
    rows[c].reduce((sum, weight, k) => sum + weight * linear(level(eyes[Math.floor(k / 3)], x, y, k % 3) / peak), 0)
  references[name] = [13, 9, (eyes, x, y, c, peak) => (c === 3 ? peak : peak * coded(light(eyes, x, y, c, peak)))]
}

describe.each([8, 16] as const)('at %i bits', (depth) => {
  it.each(Object.keys(references))('%s matches its plain reference', (name) => {
    scoped(() => {
      const [left, right] = [eye(depth, 1), eye(depth, 77)]
      const [width, height, reference] = references[name]
      const peak = 2 ** depth - 1
      const made = layoutNamed(name).files[0].arrangement.arrange({ left, right }, {} as never)
      expect(layoutNamed(name).size(size)).toEqual({ width, height })
      expect([made.width, made.height, made.data.BYTES_PER_ELEMENT]).toEqual([width, height, depth / 8])
      const errors = Array.from(made.data, (value, at) => {
        const truth = reference([left, right], (at >> 2) % width, Math.floor((at >> 2) / width), at % 4, peak)
        return Math.abs(value - Math.min(Math.max(truth, 0), peak))
      })
      expect(Math.max(...errors)).toBeLessThan(name in ANAGLYPHS && depth === 16 ? 1.5 : 0.52)
    })
  })
})

it.each(['sbs', 'cross-eyed', 'half-sbs', 'tb', 'half-tb'])(
  '%s joined as YUV equals the YUV of the joined picture',
  (name) => {
    const { arrangement } = layoutNamed(name).files[0]
    for (const [depth, subsampling, bits] of [
      [8, '420', 8],
      [16, '422', 10],
      [8, '444', 10],
    ] as const) {
      scoped(() => {
        const format = { subsampling, bits, matrix: 'bt709', fullRange: false } as const
        const shape = name.endsWith('tb') ? { width: 13, height: 8 } : { width: 16, height: 9 }
        const eyes = { left: eye(depth, 1, shape), right: eye(depth, 77, shape) }
        expect(arrangement.arrangeYuv!(eyes, format)).toEqual(
          yuvFromPicture(arrangement.arrange(eyes, {} as never), format),
        )
      })
    }
  },
)
