import fc from 'fast-check'
import { expect, it } from 'vitest'
import type { BytePlane, Size } from '../../src/core/base/picture/plane'
import type { BytePicture } from '../../src/core/base/picture/resize'
import { allocate, allocateFilled, allocateFrom } from '../../src/core/base/runtime/heap'
import { kernels, pointerTo } from '../../src/core/base/runtime/kernels'
import { structs } from '../../src/core/base/runtime/structs'
import { levelOf, originOf, type Level } from '../../src/core/vision/flow/dense-inverse-search'
import { chainedFlow, warpedAlongFlow } from '../../src/core/vision/flow/flow'
import { FLOW_SYSTEM_FLOATS } from '../../src/kernels/generated/constants'
import { flowAt, paintFlow } from '../support/flow'
import { anySize, check, colourAt, largestDifference, noise, noisePicture, paintPlane } from '../support/painted'
import { smoothNoise, sum, upTo } from '../support/painted'

type Field = (x: number, y: number) => number

const clamp = (value: number, side: number) => Math.min(Math.max(value, 0), side - 1)
const placesOf = ({ width, height }: Size) => upTo(width * height).map((at) => [at % width, Math.floor(at / width)])
const PATCH = placesOf({ width: 8, height: 8 })
const seeded = fc.tuple(
  fc.record({ width: fc.integer({ min: 8, max: 23 }), height: fc.integer({ min: 8, max: 13 }) }),
  fc.nat(999),
)

function bilinear({ width, height, data }: BytePlane): Field {
  const at: Field = (x, y) => data[clamp(y, height) * width + clamp(x, width)]
  return (x, y) => {
    const [left, top] = [Math.floor(x), Math.floor(y)]
    const row = (y: number) => at(left, y) + (x - left) * (at(left + 1, y) - at(left, y))
    return row(top) + (y - top) * (row(top + 1) - row(top))
  }
}

/** A texture and the same a little to one side. */
function pairOf(size: Size, seed: number) {
  const [from, to] = [0, 0.6].map((shift) =>
    paintPlane(Uint8Array, size, (x, y) => 255 * smoothNoise(x + 9 + shift, y + 9 - shift, 5, seed)),
  )
  return { level: levelOf(from, to), from: bilinear(from), to: bilinear(to) }
}

const indexOf = (level: Level, x: number, y: number) => originOf(level) + y * level.stride + x
const floatsOf = (level: Level, value: number) =>
  pointerTo(allocateFilled(Float32Array, level.u.length, value), originOf(level))
const flowOf = (level: Level) =>
  placesOf(level).flatMap(([x, y]) => [level.u, level.v].map((plane) => plane[indexOf(level, x, y)]))

/** Solves the symmetric system [a b; b c] for the right side (p, q). */
const solved = (a: number, b: number, c: number, p: number, q: number) =>
  [c * p - b * q, a * q - b * p].map((value) => value / (a * c - b * b))

it('descends to where plain inverse-compositional steps take a patch', () => {
  check(fc.nat(999), (seed) => {
    const { level, from, to } = pairOf({ width: 8, height: 8 }, seed)
    const matches = allocate(Float32Array, 4)
    const patches = structs.FlowPatches({ columns: 1, rows: 1, spacing: 4, matches })
    const coarser = pairOf({ width: 4, height: 4 }, seed).level.record
    kernels.searchFlowPatches({ level: level.record, coarser, patches, iterations: 9 })

    const centred = (value: Field) => {
      const values = PATCH.map(([x, y]) => value(x, y))
      const mean = sum(values) / values.length
      return values.map((one) => one - mean)
    }
    const dot = (a: number[], b: number[]) => sum(a.map((value, at) => value * b[at]))
    const gx = centred((x, y) => (from(x + 1, y) - from(x - 1, y)) / 2)
    const gy = centred((x, y) => (from(x, y + 1) - from(x, y - 1)) / 2)
    let [shift, best, least] = [[0, 0], [0, 0], Infinity]
    for (let iteration = 0; iteration < 9; iteration++) {
      const errors = centred((x, y) => to(x + shift[0], y + shift[1]) - from(x, y))
      if (dot(errors, errors) >= least) break
      ;[best, least] = [shift, dot(errors, errors)]
      const step = solved(dot(gx, gx) + 32, dot(gx, gy), dot(gy, gy) + 32, dot(gx, errors), dot(gy, errors))
      shift = [shift[0] - step[0], shift[1] - step[1]]
      const length = Math.abs(step[0]) + Math.abs(step[1])
      // The kernel rounds, so it may decide otherwise about a step at the limit.
      fc.pre(Math.abs(length - 0.1) > 0.01)
      if (length >= 0.1) continue
      best = shift
      break
    }
    expect(largestDifference(matches.subarray(0, 2), best)).toBeLessThan(0.03)
  })
})

it('blends the shifts of the patches over each pixel by how well they fit it', () => {
  check(seeded, ([size, seed]) => {
    const { level, from, to } = pairOf(size, seed)
    const [columns, rows] = [size.width, size.height].map((side) => Math.ceil((side - 8) / 3) + 1)
    const all = placesOf({ width: columns, height: rows }).map(([column, row]) => ({
      corner: [Math.min(3 * column, size.width - 8), Math.min(3 * row, size.height - 8)],
      shift: [0, 1].map((axis) => Math.round(32 * noise(column, row, seed + axis)) / 8 - 2),
    }))
    const matches = allocateFrom(
      Float32Array,
      all.flatMap(({ shift }) => [...shift, 0, 0]),
    )
    const patches = structs.FlowPatches({ columns, rows, spacing: 3, matches })
    kernels.densifyFlow({ level: level.record, patches, weights: floatsOf(level, 0) })
    const expected = placesOf(size).flatMap(([x, y]) => {
      const over = all.filter(({ corner: [left, top] }) => x >= left && x < left + 8 && y >= top && y < top + 8)
      const weights = over.map(({ shift }) => Math.max(Math.abs(to(x + shift[0], y + shift[1]) - from(x, y)), 2) ** -2)
      return [0, 1].map((axis) => sum(over.map(({ shift }, at) => shift[axis] * weights[at])) / sum(weights))
    })
    expect(largestDifference(flowOf(level), expected)).toBeLessThan(0.06)
  })
})

it('refines a flow as a plain sweep over the linearised energy does', () => {
  check(seeded, ([size, seed]) => {
    const { level, from, to } = pairOf(size, seed)
    const [u, v] = [0, 1].map(
      (axis): Field =>
        (x, y) =>
          2 * noise(x, y, seed + axis) - 1,
    )
    for (const [x, y] of placesOf(size))
      [level.u[indexOf(level, x, y)], level.v[indexOf(level, x, y)]] = [u(x, y), v(x, y)]
    const planes = { level: level.record, residuals: floatsOf(level, NaN), means: floatsOf(level, NaN) }
    const system = allocate(Float32Array, FLOW_SYSTEM_FLOATS * level.u.length)
    kernels.flowResiduals(planes)
    kernels.lineariseFlow({ ...planes, system })
    kernels.relaxFlow({ level: level.record, system })

    const isIn = (x: number, y: number) => Math.min(x + 0.5, y + 0.5, size.width - 0.5 - x, size.height - 0.5 - y) >= 0
    const z: Field = (x, y) =>
      isIn(x, y) && isIn(x + u(x, y), y + v(x, y)) ? to(x + u(x, y), y + v(x, y)) - from(x, y) : NaN
    const dx =
      (of: Field): Field =>
      (x, y) =>
        (of(x + 1, y) - of(x - 1, y)) / 2
    const dy = (of: Field): Field => transposed(dx(transposed(of)))
    const transposed =
      (of: Field): Field =>
      (x, y) =>
        of(y, x)
    const mean: Field = (x, y) => from(x, y) + z(x, y) / 2
    const robust = (weight: number, squares: number) => weight / Math.sqrt(squares + 0.0004)
    const change = (x: number, y: number, toX: number, toY: number) =>
      isIn(toX, toY) ? (u(toX, toY) - u(x, y)) ** 2 + (v(toX, toY) - v(x, y)) ** 2 : 0
    const link: Field = (x, y) => robust(20, change(x, y, x + 1, y) + change(x, y, x, y + 1))
    const expected: number[] = []
    for (const [x, y] of placesOf(size)) {
      // Each constancy is a line a du + b dv + c = 0, normalised.
      const lines = [
        [mean, z],
        [dx(mean), dx(z)],
        [dy(mean), dy(z)],
      ].map(([of, residual]) => {
        const line = [dx(of)(x, y), dy(of)(x, y), residual(x, y)]
        return line.map((term) => term / Math.hypot(line[0], line[1], 1))
      })
      const gradient = robust(10, lines[1][2] ** 2 + lines[2][2] ** 2)
      const weights = [robust(5, lines[0][2] ** 2), gradient, gradient]
      const data: Field = (i, j) => sum(lines.map((line, at) => weights[at] * line[i] * line[j])) || 0
      const around = [
        [x - 1, y],
        [x + 1, y],
        [x, y - 1],
        [x, y + 1],
      ].filter(([atX, atY]) => isIn(atX, atY))
      const links = around.map(([atX, atY]) => link(Math.min(atX, x), Math.min(atY, y)))
      const [p, q] = [u, v].map((old, axis) => {
        const values = around.map(([atX, atY]) =>
          atY < y ? expected[2 * (atY * size.width + atX) + axis] : old(atX, atY),
        )
        const pull = sum(values.map((value, at) => value * links[at]))
        return pull + data(axis, 0) * u(x, y) + data(axis, 1) * v(x, y) - data(axis, 2)
      })
      expected.push(...solved(data(0, 0) + sum(links), data(0, 1), data(1, 1) + sum(links), p, q))
    }
    expect(largestDifference(flowOf(level), expected)).toBeLessThan(0.002)
  })
})

/** Runs of equal shifts, none of which ends half way between two pixels at the scales below. */
const anyFlow = (size: Size, seed: number) =>
  paintFlow(size, (x, y) => [
    ...[0, 1].map((axis) => Math.floor(5 * noise(x >> 2, y, seed + axis)) - 2 + 9 / 64),
    255 * noise(x >> 1, y, seed + 2),
  ])

it('chains two flows', () => {
  check(fc.tuple(anySize, fc.nat(999)), ([size, seed]) => {
    const [first, second] = [anyFlow(size, seed), anyFlow(size, seed + 7)]
    const chained = chainedFlow(first, second)
    const expected = placesOf(size).map(([x, y]) => {
      const a = flowAt(first, x, y)
      const b = flowAt(second, clamp(Math.round(x + a[0]), size.width), clamp(Math.round(y + a[1]), size.height))
      return [a[0] + b[0], a[1] + b[1], Math.min(a[2], b[2])]
    })
    expect(placesOf(size).map(([x, y]) => flowAt(chained, x, y))).toEqual(expected)
  })
})

it('warps a plane of any size along a flow, except where a check fails', () => {
  check(
    fc.tuple(anySize, fc.constantFrom(1, 2, 3, 4), fc.boolean(), fc.nat(999)),
    ([small, scale, checksColour, seed]) => {
      const size = { width: scale * small.width, height: scale * small.height }
      const flow = anyFlow(small, seed)
      const values = paintPlane(Float32Array, size, noise)
      const [from, to] = [1, 5].map((own) => noisePicture(size, 8, seed + own) as BytePicture)
      const colours = checksColour ? { from, to, largestChange: 300 } : undefined
      const expected = placesOf(size).map(([x, y], at) => {
        const [across, down, confidence] = flowAt(flow, Math.floor(x / scale), Math.floor(y / scale))
        const [toX, toY] = [Math.round(x + scale * across), Math.round(y + scale * down)]
        const there = toY * size.width + toX
        if (confidence < 60 || toX < 0 || toY < 0 || toX >= size.width || toY >= size.height) return -Infinity
        const change = sum(colourAt(from, at).map((level, channel) => Math.abs(level - colourAt(to, there)[channel])))
        return checksColour && change > 300 ? -Infinity : values.data[there]
      })
      expect([...warpedAlongFlow(values, flow, { leastConfidence: 60, colours }).data]).toEqual(expected)
    },
  )
})
