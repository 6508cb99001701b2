import type { BytePlane, FloatPlane, Size } from '../../base/picture/plane'
import { forEachRun } from '../../base/picture/runs'
import { kernels, pointerTo } from '../../base/runtime/kernels'
import type { Spot } from './scores'
import { WeightGrid } from './weight-grid'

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

export function heaviestSpot(size: Size, { runs }: Region, weightAt: (index: number) => number): Spot | null {
  const grid = new WeightGrid(size)
  for (const [start, end] of runs) {
    const y = Math.floor(start / size.width)
    for (let index = start; index < end; index++) grid.add(index - y * size.width, y, weightAt(index))
  }
  return WeightGrid.heaviestSpot(grid)
}
