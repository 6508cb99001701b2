import type { BytePlane, FloatPlane, Size } from '../../base/picture/plane'
import { forEachRun } from '../../base/picture/runs'
import { kernels, pointerTo } from '../../base/runtime/kernels'
import type { Rectangle, Spot } from './scores'

/** Some of a frame's pixels. */
export interface Region {
  /** Indices into a plane, within one row; `end` is past the run. */
  readonly runs: readonly (readonly [start: number, end: number])[]
  readonly pixels: number
}

/** The frame less a margin, or all of it if the margin would leave nothing. */
export function frameRegion({ width, height }: Size, margin = 0): Region {
  if (Math.min(width, height) <= 2 * margin) margin = 0
  const runs: [number, number][] = []
  for (let y = margin; y < height - margin; y++) runs.push([y * width + margin, (y + 1) * width - margin])
  return { runs, pixels: runs.length * (width - 2 * margin) }
}

export function regionWhere(mask: BytePlane, value: number): Region {
  const runs: [number, number][] = []
  let pixels = 0
  forEachRun(mask, value, (start: number, end: number): void => {
    runs.push([start, end])
    pixels += end - start
  })
  return { runs, pixels }
}

/** Null if there is no map or no pixel. */
export function meanOver(map: FloatPlane | undefined, { runs, pixels }: Region): number | null {
  if (!map || pixels === 0) return null
  const values = pointerTo(map)
  let sum = 0
  for (const [start, end] of runs) sum += kernels.sumOfFloats({ values, start, end })
  return sum / pixels
}

const CELLS_A_SIDE = 4
const SPOTS_DOWN_THE_FRAME = 6
const SMALLEST_CELL = 8

/** The square, a sixth of the frame's shorter side, that holds the most weight, centred on that weight. */
export function heaviestSpot(size: Size, { runs }: Region, weightAt: (index: number) => number): Spot | null {
  const { width, height } = size
  const cell = Math.max(Math.round(Math.min(width, height) / SPOTS_DOWN_THE_FRAME / CELLS_A_SIDE), SMALLEST_CELL)
  const [columns, rows] = [Math.ceil(width / cell), Math.ceil(height / cell)]
  // For each cell: the weight, and its moments in x and y.
  const cells = new Float64Array(3 * columns * rows)
  for (const [start, end] of runs) {
    const y = Math.floor(start / width)
    for (let index = start, x = start - y * width; index < end; index++, x++) {
      const at = 3 * (Math.floor(y / cell) * columns + Math.floor(x / cell))
      const weight = weightAt(index)
      cells[at] += weight
      cells[at + 1] += weight * x
      cells[at + 2] += weight * y
    }
  }
  const sumFrom = (corner: number, moment: number): number => {
    const [left, top] = [corner % columns, Math.floor(corner / columns)]
    let sum = 0
    for (let row = top; row < Math.min(top + CELLS_A_SIDE, rows); row++) {
      for (let column = left; column < Math.min(left + CELLS_A_SIDE, columns); column++) {
        sum += cells[3 * (row * columns + column) + moment]
      }
    }
    return sum
  }
  let [best, weight] = [0, 0]
  for (let corner = 0; corner < columns * rows; corner++) {
    const sum = sumFrom(corner, 0)
    if (sum > weight) [best, weight] = [corner, sum]
  }
  if (weight === 0) return null
  return { ...squareAround(size, sumFrom(best, 1) / weight, sumFrom(best, 2) / weight, CELLS_A_SIDE * cell), weight }
}

function squareAround(size: Size, centreX: number, centreY: number, side: number): Rectangle {
  const [width, height] = [Math.min(side, size.width), Math.min(side, size.height)]
  const start = (centre: number, length: number, limit: number): number =>
    Math.min(Math.max(Math.round(centre - (length - 1) / 2), 0), limit - length)
  return { x: start(centreX, width, size.width), y: start(centreY, height, size.height), width, height }
}
