// The greedy order of Criminisi, Pérez and Toyama 2004: always fill the patch at the front's most urgent pixel.
import TinyQueue from 'tinyqueue'
import type { LabPicture } from '../../base/picture/lab'
import { createPlane, type BytePlane } from '../../base/picture/plane'
import { indicesOf } from '../../base/picture/runs'
import { PixelState } from '../../base/picture/view'
import { throwIfCancelled } from '../../base/runtime/cancellation'
import { tagOf } from './tagged-lab'

export interface PriorityFill {
  readonly state: BytePlane
  readonly patchRadius: number
  /** Of a hole pixel that touches a known one. */
  priorityAt(x: number, y: number): number
  /** Must fill at least the pixel itself, and only pixels within the patch. */
  fillAt(x: number, y: number): void
}

interface FrontPixel {
  readonly index: number
  readonly priority: number
}

/** Fills every hole that touches a known pixel. */
export function fillByPriority(fill: PriorityFill): void {
  const { width, height, data: state } = fill.state
  const current = createPlane(Float32Array, fill.state, -1).data
  const queue = new TinyQueue<FrontPixel>(
    [],
    (a: FrontPixel, b: FrontPixel): number => b.priority - a.priority || a.index - b.index,
  )
  const update = (x: number, y: number): void => {
    const index = y * width + x
    if (state[index] !== PixelState.Hole) return
    const onFront =
      (x > 0 && state[index - 1] !== PixelState.Hole) ||
      (x + 1 < width && state[index + 1] !== PixelState.Hole) ||
      (y > 0 && state[index - width] !== PixelState.Hole) ||
      (y + 1 < height && state[index + width] !== PixelState.Hole)
    if (!onFront) return
    const priority = Math.fround(fill.priorityAt(x, y))
    if (priority !== current[index]) queue.push({ index, priority })
    current[index] = priority
  }

  for (const index of indicesOf(fill.state, PixelState.Hole)) update(index % width, Math.floor(index / width))
  const reach = 2 * fill.patchRadius
  for (let next = queue.pop(); next; next = queue.pop()) {
    if (state[next.index] !== PixelState.Hole || next.priority !== current[next.index]) continue
    throwIfCancelled()
    const [x, y] = [next.index % width, Math.floor(next.index / width)]
    fill.fillAt(x, y)
    for (let row = Math.max(y - reach, 0); row <= Math.min(y + reach, height - 1); row++) {
      for (let column = Math.max(x - reach, 0); column <= Math.min(x + reach, width - 1); column++) update(column, row)
    }
  }
}

/** The data term, 0 to 1: how strongly an edge of the usable pixels near (x, y) runs into the hole. */
export function isophoteStrength({ width, height, data }: LabPicture, x: number, y: number, lowestTag: number): number {
  let [normalX, normalY, gradientX, gradientY] = [0, 0, 0, 0]
  for (let row = Math.max(y - 2, 1); row <= Math.min(y + 2, height - 2); row++) {
    for (let column = Math.max(x - 2, 1); column <= Math.min(x + 2, width - 2); column++) {
      const index = row * width + column
      if (tagOf(data[index]) === 0) continue
      normalX += column - x
      normalY += row - y
      const [left, right, up, down] = [data[index - 1], data[index + 1], data[index - width], data[index + width]]
      if (Math.min(tagOf(left), tagOf(right), tagOf(up), tagOf(down)) < lowestTag) continue
      const [alongX, alongY] = [(right & 255) - (left & 255), (down & 255) - (up & 255)]
      if (alongX ** 2 + alongY ** 2 > gradientX ** 2 + gradientY ** 2) [gradientX, gradientY] = [alongX, alongY]
    }
  }
  return (
    Math.abs(gradientX * normalY - gradientY * normalX) / (510 * Math.max(Math.sqrt(normalX ** 2 + normalY ** 2), 1))
  )
}
