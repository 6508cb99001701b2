import fc from 'fast-check'
import { expect, it } from 'vitest'
import type { FloatPlane } from '../../src/core/base/picture/plane'
import { blendedAlongFlow, withRanges, type Neighbour } from '../../src/core/depth/steadiness/blend-along-flow'
import { DEPTH_CELL, DOUBT_PER_LEVEL } from '../../src/kernels/generated/constants'
import { flowAt, paintFlow } from '../support/flow'
import { check, largestDifference, noise, paintPlane, smoothNoise, sum, upTo } from '../support/painted'

const TOLERANCE = 1.5
const anyCase = fc.record({
  width: fc.integer({ min: 5, max: 37 }),
  height: fc.integer({ min: 5, max: 18 }),
  seed: fc.nat(99),
  before: fc.nat(2),
  after: fc.nat(2),
})

const clamp = (value: number, least: number, most: number) => Math.min(Math.max(value, least), most)
const cellsAlong = (side: number) => Math.ceil(side / DEPTH_CELL)
const startOf = (cell: number, side: number) =>
  Math.min(DEPTH_CELL * clamp(cell, 0, cellsAlong(side) - 1), side - DEPTH_CELL)
const square = (side: number, from = 0) =>
  upTo(side * side).map((at) => [from + (at % side), from + Math.floor(at / side)])
const valueAt = ({ width, height, data }: FloatPlane, x: number, y: number) =>
  data[Math.min(y, height - 1) * width + Math.min(x, width - 1)]

function rangeOf(depth: FloatPlane, column: number, row: number, reach: number) {
  const values = square(2 * reach + 1, -reach).flatMap(([across, down]) =>
    square(DEPTH_CELL).map(([x, y]) =>
      valueAt(depth, startOf(column + across, depth.width) + x, startOf(row + down, depth.height) + y),
    ),
  )
  return [Math.min(...values), Math.max(...values)]
}

function followCell(own: FloatPlane, { depth, flow, scale }: Neighbour, column: number, row: number) {
  const [left, top] = [startOf(column, own.width), startOf(row, own.height)]
  const [across, down, inMiddle] = flowAt(flow, (left + 2) >> 1, (top + 2) >> 1)
  const confidence = Math.min(inMiddle, flowAt(flow, left >> 1, top >> 1)[2])
  const [wantedX, wantedY] = [left + 2 * across, top + 2 * down]
  const [x, y] = [clamp(wantedX, 0, own.width - DEPTH_CELL), clamp(wantedY, 0, own.height - DEPTH_CELL)]
  const here = [0, 1].map((reach) => rangeOf(own, Math.ceil(left / DEPTH_CELL), Math.ceil(top / DEPTH_CELL), reach))
  const there = [0, 1].map((reach) =>
    rangeOf(depth, Math.round(x / DEPTH_CELL), Math.round(y / DEPTH_CELL), reach).map(
      (value) => scale.gain * value + scale.offset,
    ),
  )
  const gap = Math.max(
    here[1][0] - there[0][0],
    there[0][1] - here[1][1],
    there[1][0] - here[0][0],
    here[0][1] - there[1][1],
  )
  const limit = 30 - 20 * clamp(gap / TOLERANCE, 0, 1)
  const weight = clamp(2 - (2 * (255 - confidence)) / DOUBT_PER_LEVEL / limit, 0, 1)
  return { x: x - left, y: y - top, weight: Math.abs(wantedX - x) + Math.abs(wantedY - y) < 1 ? weight : 0 }
}

function bilinear(at: (x: number, y: number) => number, x: number, y: number) {
  const share = (place: number, side: number) => (side ? place % 1 : 1 - (place % 1))
  return sum(square(2).map(([i, j]) => share(x, i) * share(y, j) * at(Math.floor(x) + i, Math.floor(y) + j)))
}

function pullsOf(own: FloatPlane, neighbour: Neighbour) {
  const [columns, rows] = [cellsAlong(own.width), cellsAlong(own.height)]
  const cells = upTo(rows).map((row) => upTo(columns).map((column) => followCell(own, neighbour, column, row)))
  const corner = (column: number, row: number) =>
    Math.min(
      ...square(2, -1).map(([i, j]) => cells[clamp(row + j, 0, rows - 1)][clamp(column + i, 0, columns - 1)].weight),
    )
  const cellOf = (at: number, side: number) =>
    at >= side - DEPTH_CELL ? cellsAlong(side) - 1 : Math.floor(at / DEPTH_CELL)
  const inCells = (at: number, side: number) =>
    cellOf(at, side) + (at - startOf(cellOf(at, side), side) + 0.5) / DEPTH_CELL
  return (x: number, y: number) => {
    const shift = cells[cellOf(y, own.height)][cellOf(x, own.width)]
    const value = bilinear((i, j) => valueAt(neighbour.depth, i, j), x + shift.x, y + shift.y)
    const weight = bilinear(corner, inCells(x, own.width), inCells(y, own.height))
    return weight * (neighbour.scale.gain * value + neighbour.scale.offset - valueAt(own, x, y))
  }
}

it('blends depth along the flow as a plain version does', () => {
  check(anyCase, ({ seed, before, after, ...size }) => {
    const depthOf = (frame: number) =>
      paintPlane(Float32Array, size, (x, y) => 9 * smoothNoise(x, y, 6, seed) + 5 * smoothNoise(x, y, 3, frame))
    const neighbourOf = (frame: number): Neighbour => ({
      ...withRanges(depthOf(frame)),
      scale: { gain: 0.9 + frame / 20, offset: 1 - frame / 2 },
      flow: {
        ...paintFlow(size, (x, y) => [
          noise(x, y, frame) - 0.5,
          noise(y, x, frame) - 0.5,
          255 - 130 * noise(x, y, seed) ** 3,
        ]),
        extent: { width: size.width / 2, height: size.height / 2 },
      },
    })
    const own = depthOf(0)
    const sides = [upTo(before).map((at) => neighbourOf(1 + at)), upTo(after).map((at) => neighbourOf(3 + at))]
    const voters = sides.flatMap((side) => [side[0], side.at(-1)].map((one) => (one ? pullsOf(own, one) : () => 0)))
    const expected = paintPlane(Float32Array, size, (x, y) => {
      const pulls = [0, ...voters.map((pull) => pull(x, y))].sort((a, b) => a - b)
      const agreed = sum(pulls.map((pull) => clamp(pull, pulls[2] - TOLERANCE, pulls[2] + TOLERANCE))) / 5
      return 1.2 * (valueAt(own, x, y) + agreed) - 3
    })
    const blended = blendedAlongFlow(withRanges(own), sides, { gain: 1.2, offset: -3 }, TOLERANCE)
    expect(largestDifference(blended.data, expected.data)).toBeLessThan(1e-3)
  })
})
