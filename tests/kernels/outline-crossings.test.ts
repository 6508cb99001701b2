import fc from 'fast-check'
import { expect, it } from 'vitest'
import type { FloatPlane, Picture } from '../../src/core/base/picture/plane'
import { allocate, allocateFrom } from '../../src/core/base/runtime/heap'
import { kernels } from '../../src/core/base/runtime/kernels'
import { CROSSING_WORDS } from '../../src/kernels/generated/constants'
import { checkOnDirt } from '../support/dirty-heap'
import { anyHoledCase, clamp } from '../support/holed-view'
import { anyBits, paintPicture, paintPlane, smoothNoise, upTo } from '../support/painted'

/** As `findSteps` gives them: with those from the end of a row to the start of the next. */
const stepsOf = ({ data }: FloatPlane) => upTo(data.length - 1).filter((at) => data[at] !== data[at + 1])

function crossingsOf(disparity: FloatPlane, blurred?: { picture: Picture; grow: number; reach: number }) {
  const steps = allocateFrom(Int32Array, stepsOf(disparity))
  const crossings = allocate(Int32Array, steps.length * CROSSING_WORDS)
  const count = kernels.listCrossings({ disparity, steps, count: steps.length, crossings })
  if (blurred) kernels.measureBlur({ ...blurred, crossings, count })
  const floats = new Float32Array(crossings.slice().buffer)
  return upTo(count).map((number) => {
    const [index, outward, inside, outside, address] = crossings.subarray(number * CROSSING_WORDS)
    const above = address === 0 ? -1 : (address - crossings.byteOffset) / (4 * CROSSING_WORDS)
    return { index, outward, inside, outside, above, blur: floats[number * CROSSING_WORDS + 5] }
  })
}

it('lists the steps of each row, shares the pixels between them, and links each to the row above', () =>
  checkOnDirt(fc.tuple(anyHoledCase, fc.constantFrom(1, 3, 9)), ([{ seed, ...size }, cell]) => {
    const { width } = size
    const disparity = paintPlane(Float32Array, size, (x, y) => 4 * Math.floor(3 * smoothNoise(x, y, cell, seed)))
    const steps = stepsOf(disparity).filter((at) => at % width < width - 1)
    const outwardOf = (left: number) => Math.sign(disparity.data[left] - disparity.data[left + 1])
    const indexOf = (left: number) => (outwardOf(left) > 0 ? left : left + 1)
    const expected = steps.map((left, number) => {
      const outward = outwardOf(left)
      const roomTowards = (other: number | undefined, toSide: number) =>
        other === undefined || Math.floor(other / width) !== Math.floor(left / width)
          ? toSide
          : Math.ceil(Math.abs(other - left) / (outwardOf(other) === outward ? 1 : 2))
      const room = [
        roomTowards(steps[number - 1], (left % width) + 1),
        roomTowards(steps[number + 1], width - 1 - (left % width)),
      ]
      const [inside, outside] = outward > 0 ? room : room.reverse()
      const above = steps
        .slice(0, number)
        .findLastIndex((other) => outwardOf(other) === outward && Math.abs(indexOf(other) + width - indexOf(left)) <= 4)
      return { index: indexOf(left), outward, inside, outside, above, blur: 0 }
    })
    expect(crossingsOf(disparity)).toEqual(expected)
  }))

it('measures how far the colour goes on fading beyond a step, as a mean along the outline', () => {
  const anyFade = fc.record({
    bits: anyBits,
    height: fc.integer({ min: 1, max: 23 }),
    reach: fc.integer({ min: 1, max: 12 }),
    outward: fc.constantFrom(-1, 1),
    seed: fc.nat(99),
  })
  return checkOnDirt(anyFade, ({ bits, height, reach, outward, seed }) => {
    const size = { width: 41, height }
    const fadeIn = (y: number) => Math.floor(10 * smoothNoise(0, y, 5, seed))
    // The object ends at x = 20, and its last pixel starts to fade.
    const beyond = (x: number) => outward * (x - 20)
    const picture = paintPicture(size, bits, (x, y) => [240 - 20 * clamp(beyond(x) + 1, 0, fadeIn(y)), 90, 0])
    const disparity = paintPlane(Float32Array, size, (x) => (beyond(x) > 0 ? 2 : 9))
    const measured = crossingsOf(disparity, { picture, grow: 2, reach })
    expect(measured).toHaveLength(height)
    measured.forEach(({ blur }, y) => {
      let [lengths, weights] = [0, 1]
      for (const row of upTo(height)) {
        lengths += 0.85 ** Math.abs(row - y) * Math.min(fadeIn(row), reach)
        weights += 0.85 ** Math.abs(row - y)
      }
      expect(blur).toBeCloseTo(Math.max(lengths / weights - 1.5, 0), 3)
    })
  })
})
