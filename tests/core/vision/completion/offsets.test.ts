import fc from 'fast-check'
import { expect, it } from 'vitest'
import { copyByOffsets } from '../../../../src/core/vision/completion/offsets/copy-by-offsets'
import { MinCut } from '../../../../src/core/vision/completion/offsets/min-cut'
import { difference } from '../../../../src/core/vision/completion/offsets/sketch'
import { createPlane } from '../../../../src/core/base/picture/plane'
import { allocateFilled } from '../../../../src/core/base/runtime/heap'
import { kernels } from '../../../../src/core/base/runtime/kernels'
import { anySize, check, largestDifference, noise, paintPicture, paintPlane, sum, upTo } from '../../../support/painted'

it('cuts a graph as cheaply as trying every answer does', () => {
  const anyLink = fc.tuple(fc.nat(6), fc.nat(6), fc.nat(9), fc.nat(9))
  const anyExtras = fc.array(fc.integer({ min: -12, max: 12 }), { minLength: 7, maxLength: 7 })
  check(fc.tuple(anyExtras, fc.array(anyLink, { minLength: 5, maxLength: 16 })), ([extras, links]) => {
    const costOf = (isYes: (node: number) => boolean) =>
      sum(extras.filter((_, node) => isYes(node))) +
      sum(links.map(([p, q, forth, back]) => (isYes(p) === isYes(q) ? 0 : isYes(q) ? forth : back)))
    const cut = new MinCut(7, Int32Array.from(links.flatMap(([p, q]) => [p, q])))
    cut.extra.set(extras)
    cut.capacities.set(links.flatMap(([, , forth, back]) => [forth, back]))
    cut.solve()
    const least = Math.min(...upTo(128).map((bits) => costOf((node) => Boolean((bits >> node) & 1))))
    expect(costOf((node) => cut.saysYes(node))).toBe(least)
  })
})

it('adds up the gains of offsets as a plain loop does', () =>
  check(fc.tuple(anySize, fc.nat(999), fc.nat(9), fc.nat(4)), ([size, seed, reachX, reachY]) => {
    const features = paintPlane(Uint32Array, size, (x, y) => (2 ** 32 * noise(x, y, seed)) & 0x3f3f3f3f)
    const depths = paintPlane(Float32Array, size, (x, y) => (noise(x, y, 1) < 0.2 ? NaN : 10 * noise(x, y, 2)))
    const [x, y, span] = [seed % size.width, seed % size.height, 2 * reachX + 1]
    const gains = allocateFilled(Float32Array, span * (2 * reachY + 1), 1)
    kernels.addOffsetGains({
      features,
      depths,
      x,
      y,
      low: 2,
      high: 9,
      most: 50,
      strictness: 0.5,
      reachX,
      reachY,
      gains,
    })
    const wanted = upTo(gains.length).map((at) => {
      const [column, row] = [x + (at % span) - reachX, y + Math.floor(at / span) - reachY]
      const from = row * size.width + column
      const isUsable = column >= 0 && column < size.width && depths.data[from] >= 2 && depths.data[from] <= 9
      return (
        1 + (isUsable ? Math.max(50 - difference(features.data[y * size.width + x], features.data[from]) / 2, 0) : 0)
      )
    })
    expect(largestDifference(gains, wanted)).toBe(0)
  }))

const SIZE = { width: 240, height: 150 }
const holeOf = (side: number) =>
  paintPlane(Uint8Array, SIZE, (x, y) => Number(Math.abs(x - 160) < side / 2 && Math.abs(y - 75) < side / 2))

it.each([8, 16] as const)(
  'continues a pattern and its slope in light and depth through a wide hole, at %i bits',
  (bits) => {
    const holes = holeOf(80)
    const colour = (x: number, y: number) =>
      [0, 1, 2].map((seed) => 20 + x / 6 + 150 * noise((x % 45) >> 2, y >> 2, seed))
    const depth = (x: number) => 5 + x / 100
    const isHole = (x: number, y: number) => holes.data[y * SIZE.width + x] === 1
    const picture = paintPicture(SIZE, bits, (x, y) => (isHole(x, y) ? [255, 0, 0] : colour(x, y)))
    const disparity = paintPlane(Float32Array, SIZE, (x, y) => (isHole(x, y) ? 20 : depth(x)))
    const work = copyByOffsets({ picture, disparity, holes, barred: holes, isDepthGiven: false, seed: 0 })
    expect(work.open.data).not.toContain(1)
    // Unlevelled, the light would be at least 7.5 levels off, and the depth 0.45 pixels.
    expect(largestDifference(work.picture.data, paintPicture(SIZE, bits, colour).data)).toBeLessThan(
      bits === 8 ? 7 : 7 * 257,
    )
    expect(largestDifference(work.disparity.data, paintPlane(Float32Array, SIZE, depth).data)).toBeLessThan(0.4)
  },
)

it('leaves open what has nothing to be copied from', () => {
  const [holes, barred] = [holeOf(20), createPlane(Uint8Array, SIZE, 1)]
  const view = { picture: paintPicture(SIZE, 8, () => [9, 9, 9]), disparity: createPlane(Float32Array, SIZE, 1) }
  const { open } = copyByOffsets({ ...view, holes, barred, isDepthGiven: true, seed: 0 })
  expect(largestDifference(open.data, holes.data)).toBe(0)
})
