import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { allocateFilled } from '../../../../src/core/base/runtime/heap'
import { kernels } from '../../../../src/core/base/runtime/kernels'
import { solveDirichlet } from '../../../../src/core/base/solver/dirichlet'
import {
  createGridGraph,
  createGridVector,
  nodeCount,
  type GridShape,
} from '../../../../src/core/base/solver/grid-graph'
import { GridSolver } from '../../../../src/core/base/solver/multigrid'
import { largestDifference, noise, SEEDED } from '../../../support/painted'

const TIGHT = { tolerance: 1e-6, maximumSteps: 500 }
const anyShape = fc.record({
  width: fc.integer({ min: 2, max: 13 }),
  height: fc.integer({ min: 1, max: 5 }),
  depth: fc.integer({ min: 1, max: 3 }),
})

function graphOf(shape: GridShape, weight: (node: number, axis: number) => number) {
  const { width, height, depth } = shape
  const graph = createGridGraph(shape)
  const links: [number, number, number][] = []
  for (let node = 0; node < nodeCount(shape); node++) {
    const axes = [
      [graph.east, 1, width],
      [graph.south, width, height],
      [graph.later, width * height, depth],
    ] as const
    for (const [axis, [weights, step, length]] of axes.entries()) {
      if (Math.floor(node / step) % length === length - 1) continue
      weights[node] = weight(node, axis)
      links.push([node, node + step, weights[node]])
    }
  }
  return { graph, links }
}

/** Gauss-Jordan elimination of the whole Laplacian, in double precision. */
function denseSolve(links: [number, number, number][], seeds: Float32Array) {
  const count = seeds.length
  const rows = Array.from(seeds, () => new Float64Array(count + 1))
  for (const [a, b, weight] of links) {
    rows[a][a] += weight
    rows[b][b] += weight
    rows[a][b] = rows[b][a] = -weight
  }
  seeds.forEach((value, node) => {
    if (Number.isNaN(value)) return
    rows[node].fill(0)[node] = 1
    rows[node][count] = value
  })
  for (const [pivot, unit] of rows.entries())
    for (const row of rows) {
      const factor = row[pivot] / unit[pivot]
      if (row !== unit && factor !== 0) for (let cell = pivot; cell <= count; cell++) row[cell] -= factor * unit[cell]
    }
  return rows.map((row, node) => row[count] / row[node])
}

const randomVector = (shape: GridShape, seed: number) => {
  const vector = createGridVector(shape)
  vector.forEach((_, node) => (vector[node] = noise(node, 0, seed)))
  return vector
}

describe('solveDirichlet', () => {
  it.each([1, 6])('equals a dense solve with weights over %i orders of magnitude', (orders) => {
    fc.assert(
      fc.property(anyShape, fc.nat(), (shape, seed) => {
        const { graph, links } = graphOf(shape, (node, axis) => 10 ** (-orders * noise(node, axis, seed)))
        const seeds = allocateFilled(Float32Array, nodeCount(shape), NaN)
        seeds.forEach((_, node) => noise(node, 7, seed) < 0.08 && (seeds[node] = node & 1))
        seeds[0] = 0
        seeds[seeds.length - 1] = 1
        const error = largestDifference(solveDirichlet(graph, seeds, 0, TIGHT), denseSolve(links, seeds))
        expect(error).toBeLessThan(orders === 1 ? 1e-4 : 5e-3)
      }),
      SEEDED,
    )
  })

  it('leaves a part that no seed reaches at its start', () => {
    const { graph } = graphOf({ width: 8, height: 1, depth: 1 }, (node) => (node === 4 ? 0 : 1))
    const seeds = Float32Array.of(0, NaN, NaN, NaN, 1, NaN, NaN, NaN)
    expect(largestDifference(solveDirichlet(graph, seeds, 1, TIGHT), [0, 0.25, 0.5, 0.75, 1, 1, 1, 1])).toBeLessThan(
      1e-4,
    )
  })
})

describe('GridSolver', () => {
  it('carries one leak across a large grid in few steps', () => {
    const shape = { width: 201, height: 151, depth: 1 }
    const [leak, wanted, solution] = [0, 0, 0].map(() => createGridVector(shape))
    leak[0] = wanted[0] = 1
    const steps = new GridSolver({ ...graphOf(shape, () => 1).graph, leak }).solve(wanted, solution, TIGHT)
    expect(largestDifference(solution, Array(solution.length).fill(1))).toBeLessThan(1e-3)
    expect(steps).toBeLessThan(40)
  })

  it('has kernels that equal their plain sums', () => {
    fc.assert(
      fc.property(anyShape, (shape) => {
        const { width, height, depth } = shape
        const { graph, links } = graphOf(shape, noise)
        const [leak, a, b] = [1, 2, 3].map((seed) => randomVector(shape, seed))
        const out = createGridVector(shape)
        const expectOut = (expected: ArrayLike<number>) =>
          expect(largestDifference(out.subarray(0, expected.length), expected)).toBeLessThan(1e-4)
        const count = a.length
        const matrix = { ...graph, leak, slice: depth > 1 ? width * height : 0, count }
        const [product, diagonal] = [a.map((value, node) => value * leak[node]), leak.slice()]
        for (const [from, to, weight] of links) {
          product[from] += weight * (a[from] - a[to])
          product[to] += weight * (a[to] - a[from])
          diagonal[from] += weight
          diagonal[to] += weight
        }
        kernels.gridProduct({ ...matrix, values: a, product: out })
        expectOut(product)
        kernels.gridStepSizes({ ...matrix, damping: 0.8, steps: out })
        expectOut(diagonal.map((value) => 0.8 / value))
        kernels.addScaled({ target: out, a, scale: -2, b, count })
        expectOut(a.map((value, node) => value - 2 * b[node]))
        const relaxed = out.map((value, node) => value + leak[node] * (a[node] - b[node]))
        kernels.gridRelax({ values: out, steps: leak, wanted: a, product: b, count })
        expectOut(relaxed)
        expect(kernels.dotProduct({ a, b, count })).toBeCloseTo(
          a.reduce((sum, value, at) => sum + value * b[at], 0),
          4,
        )

        const blockOf = (node: number) =>
          (((node / width / height) >> 1) * ((height + 1) >> 1) + ((Math.floor(node / width) % height) >> 1)) *
            ((width + 1) >> 1) +
          ((node % width) >> 1)
        const prolonged = out.map((value, node) => value + 3 * a[blockOf(node)])
        kernels.gridProlong({ coarse: a, gain: 3, width, height, depth, values: out })
        expectOut(prolonged)
        const sums = Array(blockOf(count - 1) + 1).fill(0)
        a.forEach((value, node) => (sums[blockOf(node)] += value - b[node]))
        kernels.gridRestrict({ plus: a, minus: b, width, height, depth, coarse: out })
        expectOut(sums)
      }),
      SEEDED,
    )
  })
})
