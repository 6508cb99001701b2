// The offsets worth copying a hole from: those at which part of its rim is found again, with usable picture inside it.
import { throwIfCancelled } from '../../../base/runtime/cancellation'
import { allocateFilled } from '../../../base/runtime/heap'
import { kernels } from '../../../base/runtime/kernels'
import { anchorsOf, type Offset, type Sketch } from './sketch'

const REACH = { across: 110, down: 70 }
/** The holes are scored in squares of this side. */
const CELL = 14
const MOST_CELLS = 48
/** What a rim pixel gains by a perfect match, in summed levels, and a hole pixel by having anything to copy. */
const [RIM_GAIN, COVER_GAIN] = [40, 6]
/** Offsets nearer to each other than this are one. */
const DISTINCT = 3
const PICKS = { cell: 1, band: 3, whole: 8 }

const SPAN = 2 * REACH.across + 1
const OFFSET_COUNT = SPAN * (2 * REACH.down + 1)

interface Cell {
  readonly column: number
  readonly row: number
  readonly gains: Float32Array
}

function scoredCells(sketch: Sketch): Cell[] {
  const { features, candidateDepths, pixels } = sketch
  const { width } = features
  const keyOf = (index: number, side: number): number =>
    Math.floor(index / width / side) * width + Math.floor((index % width) / side)
  let side = CELL
  while (new Set(pixels.map((index: number): number => keyOf(index, side))).size > MOST_CELLS) side += CELL / 2
  const cells = new Map<number, Cell>()
  for (const index of pixels) {
    throwIfCancelled()
    const key = keyOf(index, side)
    const cell = cells.get(key) ?? {
      column: key % width,
      row: Math.floor(key / width),
      gains: allocateFilled(Float32Array, OFFSET_COUNT),
    }
    cells.set(key, cell)
    const add = (at: number, [low, high]: readonly number[], most: number, strictness: number): void =>
      kernels.addOffsetGains({
        features,
        depths: candidateDepths,
        x: at % width,
        y: Math.floor(at / width),
        low,
        high,
        most,
        strictness,
        reachX: REACH.across,
        reachY: REACH.down,
        gains: cell.gains,
      })
    // Every second pixel of every second row speaks for four.
    if ((index % width) % 2 === 0 && Math.floor(index / width) % 2 === 0)
      add(index, sketch.likelyAt(index), 4 * COVER_GAIN, sketch.bridged.data[index] / 2)
    for (const anchor of anchorsOf(index, sketch)) add(anchor, [-Infinity, Infinity], RIM_GAIN, 1)
  }
  return [...cells.values()]
}

function peaksOf(cells: readonly Cell[], count: number): number[] {
  const sums = new Float32Array(OFFSET_COUNT)
  for (const { gains } of cells) for (let at = 0; at < OFFSET_COUNT; at++) sums[at] += gains[at]
  const peaks: number[] = []
  while (peaks.length < count) {
    let peak = 0
    for (let at = 1; at < OFFSET_COUNT; at++) if (sums[at] > sums[peak]) peak = at
    if (sums[peak] <= 0) break
    peaks.push(peak)
    for (let down = -DISTINCT; down <= DISTINCT; down++)
      sums.fill(0, Math.max(peak + down * SPAN - DISTINCT, 0), Math.max(peak + down * SPAN + DISTINCT + 1, 0))
  }
  return peaks
}

/** The best for the whole, for each row and column of cells, which is what a line across it wants, and for each cell. */
export function candidateOffsets(sketch: Sketch): Offset[] {
  const cells = scoredCells(sketch)
  const bands = (axis: 'row' | 'column'): Cell[][] =>
    [...new Set(cells.map((cell: Cell): number => cell[axis]))].map((band: number): Cell[] =>
      cells.filter((cell: Cell): boolean => cell[axis] === band),
    )
  const peaks = [
    ...peaksOf(cells, PICKS.whole),
    ...[...bands('row'), ...bands('column')].flatMap((band: Cell[]): number[] => peaksOf(band, PICKS.band)),
    ...cells.flatMap((cell: Cell): number[] => peaksOf([cell], PICKS.cell)),
  ]
  return [...new Set(peaks)].map((peak: number): Offset => ({
    across: (peak % SPAN) - REACH.across,
    down: Math.floor(peak / SPAN) - REACH.down,
  }))
}
