import fc from 'fast-check'
import { expect, it } from 'vitest'
import { createPlane, peakOf } from '../../../../src/core/base/picture/plane'
import { allocateFrom } from '../../../../src/core/base/runtime/heap'
import { kernels } from '../../../../src/core/base/runtime/kernels'
import { spansAlong } from '../../../../src/core/edit/stereosyn/retarget/spans'
import { originsOf, placeAmong, stretchedPicture } from '../../../../src/core/edit/stereosyn/retarget/stretch'
import { structureOf } from '../../../../src/core/edit/stereosyn/retarget/structure'
import { anyBits, check, largestDifference, noise, paintPicture, paintPlane, sum, upTo } from '../../../support/painted'

const SIZE = { width: 60, height: 24 }

it('shares any new width out so that protected columns are copied and none vanishes', () =>
  check(
    fc.tuple(fc.integer({ min: 15, max: 120 }), fc.nat(45), fc.nat(12), fc.nat(99)),
    ([width, from, count, seed]) => {
      const picture = paintPicture(SIZE, 8, (x, y) => Array(3).fill(x < seed / 2 ? 255 * noise(x, y, seed) : 90))
      const kept = paintPlane(Uint8Array, SIZE, (x, y) => Number(y === 3 && x >= from && x < from + count))
      const spans = spansAlong('width', structureOf(picture), kept, width)
      expect(sum([...spans])).toBeCloseTo(width, 6)
      expect(Math.min(...spans)).toBeGreaterThan(0)
      const origins = originsOf(spans, width)
      const { data } = stretchedPicture(picture, { width: origins, height: Float64Array.from(upTo(SIZE.height)) })
      for (let old = from; old < from + count; old++)
        expect(data[4 * Math.round(placeAmong(origins, old))]).toBe(picture.data[4 * old])
    },
  ))

it('squeezes plain columns more than detailed ones', () => {
  const picture = paintPicture(SIZE, 8, (x, y) => Array(3).fill(x < 30 ? 255 * noise(x, y) : 90))
  const spans = spansAlong('width', structureOf(picture), createPlane(Uint8Array, SIZE, 0), 48)
  expect(spans[10]).toBeGreaterThan(0.9)
  expect(spans[50]).toBeLessThan(0.7)
})

it('reads a ramp at the places asked for, along both axes', () =>
  check(fc.tuple(anyBits, fc.double({ min: 0.5, max: 2, noNaN: true })), ([bits, step]) => {
    const ramp = (x: number, y: number) => [3 * x, 9 * y, x + y]
    const places = (count: number) => Float64Array.from(upTo(count), (at) => 5.3 + step * at)
    const origins = { width: places(20), height: places(7) }
    const result = stretchedPicture(paintPicture(SIZE, bits, ramp), origins)
    const wanted = paintPicture(result, bits, (x, y) => ramp(origins.width[x], origins.height[y]))
    expect(largestDifference(result.data, wanted.data)).toBeLessThanOrEqual(peakOf(result) / 255)
  }))

it('finds the step that a whole line shares, as a plain loop does', () => {
  const luma = paintPlane(Uint8Array, SIZE, (x, y) => (y > 11 ? 150 : 40) + 60 * noise(x, y))
  const strengths = paintPlane(Uint8Array, SIZE, (x) => x)
  const [steps, normal, start, end] = [[-2, -1, 0, 1, 2], SIZE.width, 128, 1280]
  const wanted = strengths.data.map((before, index) => {
    const changes = steps.map((step) => luma.data[index + step + normal] - luma.data[index + step - normal])
    return index < start || index >= end ? before : Math.max(before, Math.min(...changes), -Math.max(...changes))
  })
  kernels.raiseToLineStrength({
    luma,
    start,
    end,
    steps: allocateFrom(Int32Array, steps),
    length: steps.length,
    normal,
    strengths,
  })
  expect(largestDifference(strengths.data, wanted)).toBe(0)
})
