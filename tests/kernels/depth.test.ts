import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { disparityFromStored, resizeFloats } from '../../src/core/vision/disparity-from-stored'
import { sharpenRamps } from '../../src/core/depth/sharpen-ramps'
import type { DepthMapping } from '../../src/core/base/geometry/view-geometry'
import { allocate, type HeapArrayType } from '../../src/core/base/runtime/heap'
import { kernels } from '../../src/core/base/runtime/kernels'
import { anySize, largestDifference, noise, paintPlane, SEEDED } from '../support/painted'

const PLAIN: DepthMapping = { gain: 1, bias: 0, ray: [0, 0, 1], originDepth: 0, zeroIsUnknown: true }

describe('stored depth', () => {
  it('is mapped by the formula at 8 bits, 16 bits and as floats', () => {
    const types = fc.constantFrom<[HeapArrayType<Uint8Array | Uint16Array | Float32Array>, number]>(
      [Uint8Array, 255],
      [Uint16Array, 65535],
      [Float32Array, 3],
    )
    fc.assert(
      fc.property(anySize, types, fc.nat(), (size, [type, peak], seed) => {
        const stored = paintPlane(type, size, (x, y) => peak * noise(x, y, seed))
        const mapping: DepthMapping = {
          gain: 0.5 / peak,
          bias: 0.1,
          ray: [0.2, -0.3, 40],
          originDepth: 0.4,
          zeroIsUnknown: false,
        }
        const expected = paintPlane(Float64Array, size, (x, y) => {
          const inverse = mapping.gain * stored.data[y * size.width + x] + 0.1
          return ((0.2 * x - 0.3 * y + 40) * inverse) / (1 - 0.4 * inverse)
        })
        expect(largestDifference(disparityFromStored(stored, mapping, size).data, expected.data)).toBeLessThan(1e-4)
      }),
      SEEDED,
    )
  })

  it('takes unknown samples from the farther side, and unknown rows from a neighbour', () => {
    const size = { width: 5, height: 3 }
    const rowOf = (row: number[]) => (x: number, y: number) => (y === 1 ? row[x] : row[0])
    for (const stored of [
      paintPlane(Uint8Array, size, rowOf([0, 9, 0, 0, 4])),
      paintPlane(Float32Array, size, rowOf([NaN, 9, Infinity, -Infinity, 4])),
    ]) {
      expect([...disparityFromStored(stored, PLAIN, size).data]).toEqual(Array(3).fill([9, 9, 4, 4, 4]).flat())
    }
    const unknown = paintPlane(Uint16Array, size, () => 0)
    expect([...disparityFromStored(unknown, PLAIN, size).data]).toEqual(Array(15).fill(0))
  })
})

describe('depth kernels', () => {
  it('resize bilinearly, with the outer edges aligned', () => {
    fc.assert(
      fc.property(anySize, anySize, (from, to) => {
        const source = paintPlane(Float32Array, from, noise)
        const taps = (at: number, length: number, newLength: number) => {
          const place = Math.min(Math.max(((at + 0.5) * length) / newLength - 0.5, 0), length - 1)
          return [
            [Math.floor(place), 1 - (place % 1)],
            [Math.ceil(place), place % 1],
          ]
        }
        const expected = paintPlane(Float64Array, to, (x, y) => {
          let sum = 0
          for (const [row, down] of taps(y, from.height, to.height))
            for (const [column, across] of taps(x, from.width, to.width)) sum += down * across * noise(column, row)
          return sum
        })
        expect(largestDifference(resizeFloats(source, to).data, expected.data)).toBeLessThan(1e-4)
      }),
      SEEDED,
    )
  })

  it('list every step above a threshold', () => {
    fc.assert(
      fc.property(anySize, fc.boolean(), (size, down) => {
        const plane = paintPlane(Float32Array, size, noise)
        const { data } = plane
        const stride = down ? size.width : 1
        const found = allocate(Int32Array, data.length)
        const count = kernels.findSteps({ plane, count: data.length, stride, threshold: 0.25, indices: found })
        const expected = [...data.keys()].filter((at) => Math.abs(data[at] - data[at + stride]) > 0.25)
        expect([...found.subarray(0, count)]).toEqual(expected)
      }),
      SEEDED,
    )
  })
})

describe('sharpenRamps', () => {
  const size = { width: 41, height: 41 }
  const ramp = (at: number, length: number) => 2 + 12 * Math.min(Math.max((at - 20.5) / length + 0.5, 0), 1)

  it('turns a short ramp into a step at its middle', () => {
    const disparity = paintPlane(Float32Array, size, (x) => ramp(x, 5))
    sharpenRamps(disparity, 12)
    const step = paintPlane(Float32Array, size, (x) => (x > 20 ? 14 : 2))
    expect(largestDifference(disparity.data, step.data)).toBe(0)
  })

  it('leaves a long slope alone', () => {
    const disparity = paintPlane(Float32Array, size, (x) => ramp(x, 24))
    const before = disparity.data.slice()
    sharpenRamps(disparity, 12)
    expect(largestDifference(disparity.data, before)).toBe(0)
  })
})
