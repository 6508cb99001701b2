import { Patch } from '../../../kernels/generated/constants'
import type { Size } from '../../base/picture/plane'
import { allocate } from '../../base/runtime/heap'
import { Guess, type Continuation } from '../continue-background'

/** A sparse nearest-neighbour field: squares that cover the holes and overlap by half, with the place that each copies. */
export interface PatchGrid {
  readonly side: number
  readonly count: number
  /** `Patch.Words` for each. */
  readonly patches: Int32Array
  /** Four numbers a patch: those beside, above and below it, or -1. */
  readonly neighbours: Int32Array
  /** The patch whose middle is nearest to a pixel, or -1. */
  patchAt(x: number, y: number): number
}

/** The nearest disparity that a patch may copy, from the middle of its hole pixels and the disparity guessed for them. */
export type DepthLimit = (x: number, y: number, disparity: number) => number

export function patchGridOver({ holes, values }: Continuation, size: Size, side: number, limit: DepthLimit): PatchGrid {
  const { width, height } = size
  const step = side / 2
  // A patch spans two cells each way; it is numbered by the corner in its middle.
  const [columns, rows] = [Math.ceil(width / step) + 1, Math.ceil(height / step) + 1]
  const [counts, xs, ys, disparities] = [0, 0, 0, 0].map(() => new Float32Array(columns * rows))
  for (let slot = 0; slot < holes.length; slot++) {
    if (values[slot * Guess.Channels + Guess.TextureWeight] === 0) continue
    const y = (holes[slot] / width) | 0
    const x = holes[slot] - y * width
    const cell = ((y / step) | 0) * columns + ((x / step) | 0)
    xs[cell] += x
    ys[cell] += y
    disparities[cell] += values[slot * Guess.Channels + Guess.Disparity]
    counts[cell]++
  }
  const sumRound = (cells: ArrayLike<number>, corner: number): number =>
    cells[corner] +
    (corner > 0 ? cells[corner - 1] : 0) +
    (corner > columns ? cells[corner - columns] + cells[corner - columns - 1] : 0)
  const numbers = new Int32Array(columns * rows).fill(-1)
  const corners: number[] = []
  for (let corner = 0; corner < numbers.length; corner++)
    if (sumRound(counts, corner) > 0) numbers[corner] = corners.push(corner) - 1

  const patches = allocate(Int32Array, corners.length * Patch.Words)
  const floats = new Float32Array(patches.buffer, patches.byteOffset, patches.length)
  const neighbours = allocate(Int32Array, corners.length * 4)
  const around = [-1, -columns, 1, columns]
  corners.forEach((corner: number, number: number): void => {
    const at = number * Patch.Words
    patches[at + Patch.Left] = Math.min(Math.max(((corner % columns) - 1) * step, 0), width - side)
    patches[at + Patch.Top] = Math.min(Math.max((Math.floor(corner / columns) - 1) * step, 0), height - side)
    patches[at + Patch.MatchLeft] = patches[at + Patch.MatchTop] = -1
    const meanOf = (sums: Float32Array): number => sumRound(sums, corner) / sumRound(counts, corner)
    floats[at + Patch.Nearest] = limit(meanOf(xs), meanOf(ys), meanOf(disparities))
    for (let way = 0; way < 4; way++) neighbours[number * 4 + way] = numbers[corner + around[way]] ?? -1
  })
  const patchAt = (x: number, y: number): number => numbers[((y / step + 0.5) | 0) * columns + ((x / step + 0.5) | 0)]
  return { side, count: corners.length, patches, neighbours, patchAt }
}

/** The place that a pixel is copied from, as an index into the picture, or -1. */
export function sourceOf({ patches, patchAt }: PatchGrid, x: number, y: number, width: number): number {
  const at = patchAt(x, y) * Patch.Words
  if (at < 0 || patches[at + Patch.MatchLeft] < 0) return -1
  const row = y + patches[at + Patch.MatchTop] - patches[at + Patch.Top]
  return row * width + x + patches[at + Patch.MatchLeft] - patches[at + Patch.Left]
}

/** Starts each patch from the match of the larger one that covers it. */
export function inheritMatches({ patches, side }: PatchGrid, coarser: PatchGrid, width: number): void {
  const half = side / 2
  for (let at = 0; at < patches.length; at += Patch.Words) {
    const from = sourceOf(coarser, patches[at + Patch.Left] + half, patches[at + Patch.Top] + half, width)
    if (from < 0) continue
    patches[at + Patch.MatchLeft] = Math.max((from % width) - half, 0)
    patches[at + Patch.MatchTop] = Math.max(Math.floor(from / width) - half, 0)
  }
}
