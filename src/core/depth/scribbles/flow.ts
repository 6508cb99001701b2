// Where every part of one frame is in the next: Lucas-Kanade on a grid, coarse to fine.
import { pyramidOf, sampleBytes, type Pyramid } from '../../vision/motion/pyramid'
import type { BytePlane, Picture, Size } from '../../base/picture/plane'
import { throwIfCancelled } from '../../base/runtime/cancellation'
import { allocate, scoped } from '../../base/runtime/heap'
import { kernels } from '../../base/runtime/kernels'

/** Both hold x and y for each cell of the picture, row by row, in `UNIT`s. */
export interface Flow extends Size {
  readonly forward: Int16Array
  readonly backward: Int16Array
}

/** One shift for each `SPACING` pixels of a pyramid's level. */
interface Shifts {
  readonly columns: number
  readonly rows: number
  readonly values: Float32Array
}

const UNIT = 1 / 64
const CELL = 4
const SPACING = 8
/** The kernel's. */
const WINDOW = 12
/** As shares of a window's contrast. Unrelated windows differ by about 1.4. */
const [GOOD_MATCH, WORST_MATCH] = [0.25, 1]
/** A place that does not come back this near to where it started has been covered. In pixels. */
const ROUND_TRIP = 1.5
const AROUND = [
  [0, 0],
  [-1, 0],
  [1, 0],
  [0, -1],
  [0, 1],
  [-1, -1],
  [1, -1],
  [-1, 1],
  [1, 1],
]

const clamp = (value: number, least: number, most: number): number => Math.min(Math.max(value, least), most)

export function flowBetween(before: Picture, after: Picture): Flow {
  return scoped((): Flow => {
    const [first, second] = [pyramidOf(before), pyramidOf(after)]
    return {
      width: before.width,
      height: before.height,
      forward: denseFlow(first, second),
      backward: denseFlow(second, first),
    }
  })
}

function shiftNear({ columns, rows, values }: Shifts, column: number, row: number): [number, number] {
  const at = 2 * (clamp(row, 0, rows - 1) * columns + clamp(column, 0, columns - 1))
  return [values[at], values[at + 1]]
}

function trackLevel(from: BytePlane, to: BytePlane, coarser: Shifts | undefined): Shifts {
  const { width, height } = from
  const [columns, rows] = [Math.ceil(width / SPACING), Math.ceil(height / SPACING)]
  const values = new Float32Array(2 * columns * rows)
  if (Math.min(width, height) < WINDOW + 3) return { columns, rows, values }
  const [shift, scratch] = [allocate(Float32Array, 2), allocate(Float32Array, 3 * WINDOW * WINDOW)]
  for (let node = 0; node < columns * rows; node++) {
    const [column, row] = [node % columns, Math.floor(node / columns)]
    const left = clamp(column * SPACING + (SPACING - WINDOW) / 2, 1, width - WINDOW - 1)
    const top = clamp(row * SPACING + (SPACING - WINDOW) / 2, 1, height - WINDOW - 1)
    let least = WORST_MATCH
    // Near an outline, the right guess is often a neighbour's.
    for (let guess = 0; guess < (coarser ? 5 : 1) && least > GOOD_MATCH; guess++) {
      const [x, y] = coarser
        ? shiftNear(coarser, (column >> 1) + AROUND[guess][0], (row >> 1) + AROUND[guess][1])
        : [0, 0]
      shift[0] = 2 * x
      shift[1] = 2 * y
      if (guess === 0) values.set(shift, 2 * node)
      const mismatch = kernels.trackWindow({ before: from, after: to, left, top, shift, scratch })
      if (!(mismatch >= 0 && mismatch < least)) continue
      least = mismatch
      values.set(shift, 2 * node)
    }
  }
  return { columns, rows, values }
}

/** Windows straddle outlines, so each small cell then picks the shift around it that fits its own pixels. */
function denseFlow(from: Pyramid, to: Pyramid): Int16Array {
  let shifts: Shifts | undefined
  for (let level = from.length - 1; level >= 0; level--) shifts = trackLevel(from[level], to[level], shifts)
  throwIfCancelled()
  const { width, height } = from[0]
  const [columns, rows] = [Math.ceil(width / CELL), Math.ceil(height / CELL)]
  const flow = allocate(Int16Array, 2 * columns * rows)
  for (let cell = 0; cell < columns * rows; cell++) {
    const [left, top] = [(cell % columns) * CELL, Math.floor(cell / columns) * CELL]
    const [column, row] = [Math.floor(left / SPACING), Math.floor(top / SPACING)]
    const own = shiftNear(shifts!, column, row)
    let [best, least] = [own, NaN]
    for (let other = 1; other < AROUND.length; other++) {
      const rival = shiftNear(shifts!, column + AROUND[other][0], row + AROUND[other][1])
      if (Math.abs(rival[0] - best[0]) + Math.abs(rival[1] - best[1]) < 0.4) continue
      if (Number.isNaN(least)) least = cellError(from[0], to[0], left, top, own) - CELL * CELL
      const error = cellError(from[0], to[0], left, top, rival)
      if (error < least) [best, least] = [rival, error]
    }
    flow[2 * cell] = clamp(Math.round(best[0] / UNIT), -32767, 32767)
    flow[2 * cell + 1] = clamp(Math.round(best[1] / UNIT), -32767, 32767)
  }
  return flow
}

function cellError(from: BytePlane, to: BytePlane, left: number, top: number, [shiftX, shiftY]: number[]): number {
  let error = 0
  for (let y = top; y < Math.min(top + CELL, from.height); y++) {
    for (let x = left; x < Math.min(left + CELL, from.width); x++)
      error += Math.abs(from.data[y * from.width + x] - sampleBytes(to, x + shiftX, y + shiftY))
  }
  return error
}

/** Moves x and y, from the picture's corner, through consecutive flows. False if the place is covered or leaves on the way. */
export function follow(place: Float32Array, flows: readonly Flow[], isForward: boolean): boolean {
  let [x, y] = [place[0], place[1]]
  for (let step = 0; step < flows.length; step++) {
    const { width, height, forward, backward } = flows[isForward ? step : flows.length - 1 - step]
    const there = isForward ? forward : backward
    const back = isForward ? backward : forward
    const columns = Math.ceil(width / CELL)
    const from = 2 * (Math.floor(y / CELL) * columns + Math.floor(x / CELL))
    x += there[from] * UNIT
    y += there[from + 1] * UNIT
    if (!(x >= 0 && y >= 0 && x < width && y < height)) return false
    const to = 2 * (Math.floor(y / CELL) * columns + Math.floor(x / CELL))
    if ((Math.abs(there[from] + back[to]) + Math.abs(there[from + 1] + back[to + 1])) * UNIT > ROUND_TRIP) return false
  }
  place[0] = x
  place[1] = y
  return true
}
