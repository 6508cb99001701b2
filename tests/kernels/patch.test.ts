import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { QueryPatch } from '../../src/core/vision/patches/query-patch'
import { IN_SAMPLE_SPACE, KNOWN, tagOf, withTag } from '../../src/core/vision/patches/tagged-lab'
import { allocate } from '../../src/core/base/runtime/heap'
import { kernels, pointerTo } from '../../src/core/base/runtime/kernels'
import { tableOf } from '../../src/core/base/runtime/structs'
import { noise, paintPlane, SEEDED } from '../support/painted'

const SIZE = { width: 31, height: 23 }
const anyCase = fc.record({
  radius: fc.integer({ min: 1, max: 5 }),
  frameCount: fc.constantFrom(1, 3, 5),
  lowestTag: fc.constantFrom(KNOWN, IN_SAMPLE_SPACE),
  spoiled: fc.constantFrom(0.01, 0.1, 0.5),
  x: fc.nat(30),
  y: fc.nat(22),
  seed: fc.nat(1000),
})
type Case = typeof anyCase extends fc.Arbitrary<infer Value> ? Value : never

const squaredDistance = (a: number, b: number) =>
  [0, 8, 16].reduce((sum, shift) => sum + (((a >> shift) & 255) - ((b >> shift) & 255)) ** 2, 0)

/** Random frames, a query anywhere (even over the edge), and its pixels beside those of one candidate. */
function arrange({ radius, frameCount, lowestTag, spoiled, x, y, seed }: Case) {
  const frames = Array.from({ length: frameCount }, (_, frame) =>
    paintPlane(Uint32Array, SIZE, (x, y) => {
      const tag = noise(x, y, seed + frame) < spoiled ? [0, 0, 40, 127, 170][(x + y) % 5] : 255
      return withTag(2 ** 24 * noise(y, x, seed + frame + 9), tag)
    }),
  )
  const query = new QueryPatch(2 * radius + 1, frameCount, SIZE.width)
  query.load(frames, x, y, lowestTag)
  const centre = (5 + (seed % 12)) * SIZE.width + 5 + (seed % 20)
  const pairs = []
  for (const [frame, { data }] of frames.entries())
    for (let row = Math.max(y - radius, 0); row <= Math.min(y + radius, SIZE.height - 1); row++)
      for (let column = Math.max(x - radius, 0); column <= Math.min(x + radius, SIZE.width - 1); column++) {
        const at = centre + (row - y) * SIZE.width + column - x
        const own = data[row * SIZE.width + column]
        pairs.push({
          isMiddle: frame === frameCount >> 1,
          own,
          other: data[at],
          next: data[at + 1],
          frame,
          row,
          column,
        })
      }
  const list = tableOf(frames)
  return { query, centre, pairs, list, middle: pointerTo(frames[frameCount >> 1]) }
}

const forAnyCase = (check: (given: Case & ReturnType<typeof arrange>) => void) =>
  fc.assert(
    fc.property(anyCase, (given) => check({ ...given, ...arrange(given) })),
    { ...SEEDED, numRuns: 100 },
  )

describe('patch kernels', () => {
  it('give the mean squared distance, and give up only above the limit', () => {
    forAnyCase(({ query, centre, pairs, list, lowestTag }) => {
      const costs = pairs
        .filter(({ own, other, isMiddle }) => tagOf(own) >= lowestTag && (isMiddle || tagOf(other) >= lowestTag))
        .map(({ own, other }) => (tagOf(other) >= lowestTag ? squaredDistance(own, other) : 1600))
      const mean = costs.reduce((sum, cost) => sum + cost, 0) / Math.max(costs.length, 1)
      expect(query.distanceTo(list, centre, mean + 1)).toBeCloseTo(mean, 6)
      if (mean > 0) expect(query.distanceTo(list, centre, mean / 100)).toBe(Infinity)
    })
  })

  it('tell whether a patch has every pixel that the query lacks', () => {
    const answers = new Set()
    forAnyCase(({ query, centre, pairs, middle, lowestTag }) => {
      const tags = pairs.filter(({ own, isMiddle }) => isMiddle && tagOf(own) === 0).map(({ other }) => tagOf(other))
      const [usable, real] = [tags.every((tag) => tag >= lowestTag), tags.every((tag) => (tag & 127) === 127)]
      expect(query.canBeFilledFrom(middle, centre, true)).toBe(usable)
      expect(query.canBeFilledFrom(middle, centre)).toBe(usable && real)
      answers.add(`${usable} ${real}`)
    })
    expect(answers.size).toBe(4)
  })

  it('give the mean step between two patches, negative over a hole', () => {
    forAnyCase(({ query, centre, pairs, middle, lowestTag }) => {
      const shape = pairs.filter(({ own, isMiddle }) => isMiddle && tagOf(own) >= lowestTag)
      const step = query.stepBetween(middle, centre, middle, centre + 1)
      const sum = shape.reduce((sum, { other, next }) => sum + Math.sqrt(squaredDistance(other, next)), 0)
      if (shape.some(({ other, next }) => tagOf(other) === 0 || tagOf(next) === 0)) expect(step).toBeLessThan(0)
      else expect(step).toBeCloseTo(sum / Math.max(shape.length, 1), 3)
    })
  })

  it('sum confidence and find the range of disparity over the usable pixels', () => {
    forAnyCase(({ pairs, list, lowestTag, frameCount }) => {
      const planes = [...Array(frameCount).keys()].map((at) =>
        paintPlane(Float32Array, SIZE, (x, y) => noise(x, y, at)),
      )
      const disparities = tableOf(planes)
      const [first, last] = [pairs[0], pairs.at(-1)!]
      const corner = first.row * SIZE.width + first.column
      const [columns, rows] = [last.column - first.column + 1, last.row - first.row + 1]
      const result = allocate(Float32Array, 3)
      kernels.patchStatistics({
        frames: list,
        disparities,
        frameCount,
        width: SIZE.width,
        corner,
        columns,
        rows,
        lowestTag,
        result,
      })
      const usable = pairs.filter(({ own }) => tagOf(own) >= lowestTag)
      const values = usable.map(({ column, row, frame }) => Math.fround(noise(column, row, frame)))
      const confidence = usable.reduce((sum, { own }) => sum + (tagOf(own) & 127), 0)
      expect([...result]).toEqual([confidence, Math.min(...values), Math.max(...values)])
    })
  })
})
