import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { labOf } from '../../src/core/base/picture/lab'
import { lumaOf } from '../../src/core/base/picture/luma'
import { forEachRun, indicesOf } from '../../src/core/base/picture/runs'
import {
  allocateFilled,
  allocateFrom,
  cloneArray,
  type HeapArray,
  type HeapArrayType,
} from '../../src/core/base/runtime/heap'
import {
  anyBits,
  anySize,
  colourAt,
  largestDifference,
  noise,
  noisePicture,
  paintPicture,
  paintPlane,
  SEEDED,
  type Colour,
} from '../support/painted'

describe('bytes', () => {
  it('fills and copies arrays of any type and length', () => {
    const types = fc.constantFrom<HeapArrayType<HeapArray>>(Uint8Array, Int16Array, Float32Array, Float64Array)
    fc.assert(
      fc.property(types, fc.array(fc.nat(255), { maxLength: 70, size: 'max' }), fc.nat(255), (type, values, value) => {
        expect([...allocateFilled(type, values.length, value)]).toEqual(values.map(() => value))
        expect([...cloneArray(allocateFrom(type, values))]).toEqual(values)
      }),
      SEEDED,
    )
  })

  it('finds every run whole, and none across rows', () => {
    fc.assert(
      fc.property(anySize, fc.constantFrom(0, 0.05, 0.5, 0.95, 1), (size, share) => {
        const mask = paintPlane(Uint8Array, size, (x, y) => (noise(x, y) < share ? 200 : x & 1))
        const expected: number[][] = []
        mask.data.forEach((value, at) => {
          if (value !== 200) return
          if (at % size.width > 0 && mask.data[at - 1] === 200) expected.at(-1)![1]++
          else expected.push([at, at + 1, Math.floor(at / size.width)])
        })
        const runs: number[][] = []
        forEachRun(mask, 200, (...run) => runs.push(run))
        expect(runs).toEqual(expected)
        expect(indicesOf(mask, 200)).toEqual([...mask.data.keys()].filter((at) => mask.data[at] === 200))
      }),
      SEEDED,
    )
  })
})

describe('luma', () => {
  it('is Rec. 601, rounded', () => {
    fc.assert(
      fc.property(anySize, anyBits, fc.nat(), (size, bits, seed) => {
        const picture = noisePicture(size, bits, seed)
        const luma = lumaOf(picture).data
        const expected = Array.from(luma, (_, at) => colourAt(picture, at)).map(
          ([red, green, blue]) => 0.299 * red + 0.587 * green + 0.114 * blue,
        )
        expect(largestDifference(luma, expected)).toBeLessThan(0.51)
      }),
      SEEDED,
    )
  })
})

describe('Lab', () => {
  function plainLab(colour: Colour) {
    const [r, g, b] = colour.map((level) => (level <= 10.3 ? level / 3294.6 : ((level / 255 + 0.055) / 1.055) ** 2.4))
    const [x, y, z] = [
      (0.4124564 * r + 0.3575761 * g + 0.1804375 * b) / 0.95047,
      0.2126729 * r + 0.7151522 * g + 0.072175 * b,
      (0.0193339 * r + 0.119192 * g + 0.9503041 * b) / 1.08883,
    ].map((value) => (value > 216 / 24389 ? Math.cbrt(value) : ((24389 / 27) * value + 16) / 116))
    return [(116 * y - 16) * 2.55, 500 * (x - y) + 128, 200 * (y - z) + 128]
  }
  const bytesOf = (word: number) => [word & 255, (word >> 8) & 255, (word >> 16) & 255, word >>> 24]

  it('follows the CIE formulas and carries the tags', () => {
    fc.assert(
      fc.property(anySize, anyBits, fc.nat(), (size, bits, seed) => {
        const picture = noisePicture(size, bits, seed)
        const tags = paintPlane(Uint8Array, size, (x, y) => 256 * noise(x, y))
        const words = [...labOf(picture, tags).data]
        const expected = words.flatMap((_, at) => plainLab(colourAt(picture, at)))
        const found = words.flatMap((word) => bytesOf(word).slice(0, 3))
        // Only the high byte of a 16-bit level is read.
        expect(largestDifference(found, expected)).toBeLessThan(bits === 8 ? 1.4 : 2.2)
        expect(words.map((word) => word >>> 24)).toEqual([...tags.data])
      }),
      SEEDED,
    )
  })

  it('gives black, white and red their known values', () => {
    const picture = paintPicture({ width: 3, height: 1 }, 8, (x) => (x === 2 ? [255, 0, 0] : Array(3).fill(255 * x)))
    expect([...labOf(picture).data].flatMap(bytesOf)).toEqual([
      0, 128, 128, 255, 255, 128, 128, 255, 136, 208, 195, 255,
    ])
  })
})
