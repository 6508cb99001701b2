import { describe, expect, it } from 'vitest'
import type { Size } from '../../../../src/core/base/picture/plane'
import { crossCheckedFlow, moveAlongFlow, type OpticalFlow } from '../../../../src/core/vision/flow/flow'
import { flowAt, flowBetween } from '../../../support/flow'
import { anyBits, anySize, check, noisePicture, paintPicture, smoothNoise, sum, upTo } from '../../../support/painted'
import fc from 'fast-check'

const SIZE = { width: 202, height: 131 }
type Field<Value> = (x: number, y: number) => Value

const texture = (x: number, y: number, seed = 0) =>
  20 + 110 * smoothNoise(x + 99, y + 99, 17, seed) + 80 * smoothNoise(x + 99, y + 99, 4, seed + 1)
const grey = (level: Field<number>, size: Size = SIZE) => paintPicture(size, 8, (x, y) => Array(3).fill(level(x, y)))

/** The mean of `value` over the pixels that count. */
function meanOver(counts: Field<boolean>, value: Field<number>) {
  const values = upTo(SIZE.height).flatMap((y) => upTo(SIZE.width).flatMap((x) => (counts(x, y) ? [value(x, y)] : [])))
  return sum(values) / values.length
}

const errorOf =
  (flow: OpticalFlow, truth: Field<number[]>): Field<number> =>
  (x, y) =>
    Math.hypot(flowAt(flow, x, y)[0] - truth(x, y)[0], flowAt(flow, x, y)[1] - truth(x, y)[1])

describe.each(['fast', 'fine'] as const)('%s optical flow', (quality) => {
  it.each<[string, Field<number[]>, number]>([
    ['a drift of less than a pixel', () => [0.3, -0.45], 0],
    ['a pan of a tenth of the width', () => [-19.6, 6.2], 0],
    ['a zoom with a roll', (x, y) => [0.03 * (x - 100) - 0.02 * (y - 65), 0.02 * (x - 100) + 0.03 * (y - 65)], 0],
    ['a pan while the exposure changes', () => [4.4, 1.7], 25],
  ])('finds %s', (_, truth, brighter) => {
    const from = grey((x, y) => texture(x + truth(x, y)[0], y + truth(x, y)[1]))
    const flow = flowBetween(
      from,
      grey((x, y) => texture(x, y) + brighter),
      quality,
    )
    expect(meanOver((x, y) => x > 24 && x < 194 && y > 6 && y < 122, errorOf(flow, truth))).toBeLessThan(0.15)
  })

  describe('of a card that crosses a wall', () => {
    const isCard = (x: number, y: number, grown = 0) => Math.max(Math.abs(x - 90), Math.abs(y - 60)) < 25 + grown
    const from = grey((x, y) => (isCard(x, y) ? texture(x, y, 5) + 40 : texture(x, y)))
    const to = grey((x, y) => (isCard(x - 8, y) ? texture(x - 8, y, 5) + 40 : texture(x + 2, y)))
    const flow = flowBetween(from, to, quality)
    const isCovered = (x: number, y: number) => !isCard(x, y) && isCard(x - 10, y)
    const isClear = (x: number, y: number) => x > 3 && (isCard(x, y, -3) || !(isCard(x, y, 3) || isCard(x - 10, y, 3)))

    it('keeps the two motions apart to within three pixels of the outline', () => {
      const error = errorOf(flow, (x, y) => [isCard(x, y) ? 8 : -2, 0])
      expect(meanOver(isClear, (x, y) => Number(error(x, y) > 0.5))).toBeLessThan(0.01)
    })

    it('doubts what is covered, and what leaves the picture', () => {
      const confidence: Field<number> = (x, y) => flowAt(flow, x, y)[2]
      expect(meanOver(isClear, confidence)).toBeGreaterThan(245)
      expect(meanOver(isCovered, confidence)).toBeLessThan(200)
      expect(meanOver((x) => x === 0, confidence)).toBe(0)
    })

    it('fails the forward-backward check where it is covered', () => {
      const checked = crossCheckedFlow(flow, flowBetween(to, from, quality), 1.5)
      const passes: Field<number> = (x, y) => moveAlongFlow(Float32Array.of(x, y), checked, SIZE) / 255
      expect(meanOver(isClear, passes)).toBeGreaterThan(0.98)
      expect(meanOver(isCovered, passes)).toBeLessThan(0.25)
    })
  })

  it('is zero between equal pictures of any size and depth', () => {
    check(fc.tuple(anySize, anyBits, fc.integer({ min: 1, max: 40 })), ([size, bits, workingWidth]) => {
      const picture = noisePicture(size, bits, 1)
      const { vectors, confidence } = flowBetween(picture, picture, quality, workingWidth)
      expect([new Set(vectors), new Set(confidence.data)]).toEqual([new Set([0]), new Set([255])])
    })
  })
})

it('works at a halving of the picture, and moves places by the pixels of any size', () => {
  const size = { width: 403, height: 250 }
  const [from, to] = [0, 1].map((frame) => grey((x, y) => texture((x - 9 * frame) / 3, (y + 5 * frame) / 3), size))
  const flow = flowBetween(from, to, 'fast', 160)
  expect(flow.confidence).toMatchObject({ width: 100, height: 62 })
  const place = Float32Array.of(400, 100)
  expect(moveAlongFlow(place, flow, { width: 806, height: 250 })).toBeGreaterThan(200)
  expect(Math.hypot((place[0] - 418) / 2, place[1] - 95)).toBeLessThan(0.5)
})
