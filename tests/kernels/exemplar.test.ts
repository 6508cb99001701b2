import fc from 'fast-check'
import { expect, it } from 'vitest'
import { ExemplarSearch } from '../../src/core/vision/patches/exemplar-search'
import { noise, paintPlane, SEEDED } from '../support/painted'

const SIZE = { width: 33, height: 25 }
const anyCase = fc.record({
  radius: fc.integer({ min: 1, max: 4 }),
  depthWeight: fc.constantFrom(0, 3, 30),
  // Pixels with one bit of variety make ties.
  bits: fc.constantFrom(1, 0xffffffff),
  reach: fc.integer({ min: 2, max: 40 }),
  x: fc.nat(32),
  y: fc.nat(24),
  seed: fc.nat(999),
})

it('finds the whole patch that a plain search finds', () => {
  fc.assert(
    fc.property(anyCase, ({ radius, depthWeight, bits, reach, x, y, seed }) => {
      const { width, height } = SIZE
      const features = paintPlane(Uint32Array, SIZE, (x, y) => (2 ** 32 * noise(x, y, seed)) & bits)
      const state = paintPlane(Uint8Array, SIZE, (column, row) =>
        Number((column >= x && column < x + 3 && row >= y) || noise(column, row, seed + 1) < 0.004),
      )
      const inside = (x: number, y: number) => x >= 0 && y >= 0 && x < width && y < height
      const costOf = (column: number, row: number) => {
        let cost = 0
        for (let down = -radius; down <= radius; down++)
          for (let across = -radius; across <= radius; across++) {
            const [to, from] = [(y + down) * width + x + across, (row + down) * width + column + across]
            if (!inside(column + across, row + down) || state.data[from]) return Infinity
            if (!inside(x + across, y + down)) continue
            const squared = (shift: number) =>
              (((features.data[to] >>> shift) & 255) - ((features.data[from] >>> shift) & 255)) ** 2
            cost += depthWeight * squared(24) + (state.data[to] ? 0 : squared(0) + squared(8) + squared(16))
          }
        return cost
      }
      const [best] = [...state.data.keys()]
        .map((index) => ({ index, across: (index % width) - x, down: Math.floor(index / width) - y }))
        .filter(({ across, down }) => Math.max(Math.abs(across), Math.abs(down)) <= reach)
        .map(({ index, across, down }) => ({ index, cost: costOf(x + across, y + down), far: across ** 2 + down ** 2 }))
        .filter(({ cost }) => cost < Infinity)
        .sort((a, b) => a.cost - b.cost || a.far - b.far)
      expect(new ExemplarSearch(features, state, radius, depthWeight).bestFor(x, y, reach)).toBe(best?.index ?? -1)
    }),
    SEEDED,
  )
})
