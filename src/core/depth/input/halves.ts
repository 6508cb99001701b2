// What the two halves of a frame are to each other: two eyes, a picture and its depth, or nothing.
import { peakOf, type Picture, type Size } from '../../base/picture/plane'

/** A half is examined at this size, whatever its shape. */
const GRID = { width: 192, height: 96 }
const BLOCK = { width: 16, height: 8 }
const COLUMNS = Array.from({ length: GRID.width / BLOCK.width }, (_: unknown, at: number): number => at * BLOCK.width)
const WIDEST_SHIFT = 32
const TALLEST_SHIFT = 2
const GOOD_MATCH = 0.8
/** In levels of 255. */
const LEAST_DETAIL = 1.2
const FEWEST_BLOCKS = 10

export interface PairEvidence {
  /** Of the blocks with detail, the share that is found in the other half on its own rows, less the share found on others. */
  readonly score: number
  /** False for a blank picture, which says nothing either way. */
  readonly hasDetail: boolean
  /** From -1 to 1. Positive where, with the first half as the left eye, the bottom is nearer than the top. */
  readonly groundSlope: number
}

interface Match {
  readonly x: number
  readonly y: number
  readonly shift: number
  readonly correlation: number
}

export function pairEvidence(frame: Picture, axis: 'width' | 'height'): PairEvidence {
  const half = { width: frame.width, height: frame.height, [axis]: frame[axis] >> 1 }
  const first = detailOf(shrunk(frame, 0, 0, half))
  const second = detailOf(shrunk(frame, frame.width - half.width, frame.height - half.height, half))
  const matches: Match[] = []
  let [blocks, balance] = [0, 0]
  for (let y = 0; y < GRID.height; y += BLOCK.height) {
    const columns = COLUMNS.filter((x: number): boolean => hasDetail(first, x, y) && !repeats(first, x, y))
    // Stripes and blur are found on any row, so other rows say how much is chance.
    const [own, other] = [y, y + (y < GRID.height / 2 ? 1 : -1) * (BLOCK.height + 3)].map((row: number): Match[] =>
      agreeing(columns.map((x: number): Match => bestMatch(first, second, x, y, row))),
    )
    matches.push(...own)
    blocks += columns.length
    balance += own.length - other.length
  }
  return {
    score: balance / Math.max(blocks, FEWEST_BLOCKS),
    hasDetail: blocks >= FEWEST_BLOCKS,
    groundSlope: concordance(matches),
  }
}

/** The good matches of a row that have another of about their shift nearby, as the parts of one surface do. */
function agreeing(row: readonly Match[]): Match[] {
  const good = row.filter(({ correlation }: Match): boolean => correlation >= GOOD_MATCH)
  return good.filter(({ x, shift }: Match): boolean =>
    good.some(
      (other: Match): boolean =>
        other.x !== x && Math.abs(other.x - x) <= 2 * BLOCK.width && Math.abs(other.shift - shift) <= 2,
    ),
  )
}

/** Grey that varies on the right, and colour on the left. `mayBeGrey` lets the left be grey too. */
export function looksLikeRgbd(frame: Picture, mayBeGrey = false): boolean {
  const { width, height, data } = frame
  const [half, level] = [width >> 1, peakOf(frame) / 255]
  const survey = (left: number): { coloured: number; span: number } => {
    let [coloured, count, least, most] = [0, 0, Infinity, 0]
    for (let y = 0; y < height; y += Math.ceil(height / 128)) {
      for (let x = left; x < left + half; x += Math.ceil(half / 128), count++) {
        const [red, green, blue] = data.subarray(4 * (y * width + x))
        if (Math.max(red, green, blue) - Math.min(red, green, blue) > 6 * level) coloured++
        least = Math.min(least, green)
        most = Math.max(most, green)
      }
    }
    return { coloured: coloured / count, span: (most - least) / level }
  }
  const [picture, depth] = [survey(0), survey(width - half)]
  return depth.coloured < 0.02 && (mayBeGrey || (depth.span > 32 && picture.coloured > 0.4))
}

/** The mean brightness, out of 255, of each cell of the grid. */
function shrunk(frame: Picture, left: number, top: number, { width, height }: Size): Float32Array {
  const cells = new Float32Array(GRID.width * GRID.height)
  const [stepX, stepY] = [width / GRID.width, height / GRID.height]
  const { data } = frame
  const gain = 255 / peakOf(frame) / 4
  for (let cell = 0; cell < cells.length; cell++) {
    const [column, row] = [cell % GRID.width, Math.floor(cell / GRID.width)]
    let [sum, count] = [0, 0]
    for (let y = Math.floor(row * stepY); y < Math.min((row + 1) * stepY, height); y++) {
      for (let x = Math.floor(column * stepX); x < Math.min((column + 1) * stepX, width); x++, count++) {
        const at = 4 * ((top + y) * frame.width + left + x)
        sum += data[at] + 2 * data[at + 1] + data[at + 2]
      }
    }
    cells[cell] = count === 0 ? 0 : (gain * sum) / count
  }
  return cells
}

/** Differences along rows only: horizons and letterbox bars run through both halves of any picture. */
function detailOf(cells: Float32Array): Float32Array {
  return cells.map((_: number, at: number): number => {
    const x = at % GRID.width
    return x === 0 || x === GRID.width - 1 ? 0 : cells[at + 1] - cells[at - 1]
  })
}

function product(a: Float32Array, atA: number, b: Float32Array, atB: number): number {
  let sum = 0
  for (let row = 0; row < BLOCK.height * GRID.width; row += GRID.width) {
    for (let x = row; x < row + BLOCK.width; x++) sum += a[atA + x] * b[atB + x]
  }
  return sum
}

function hasDetail(detail: Float32Array, x: number, y: number): boolean {
  const at = y * GRID.width + x
  return product(detail, at, detail, at) > BLOCK.width * BLOCK.height * LEAST_DETAIL ** 2
}

/** Whether a block recurs along its own rows, as tiles and railings do. Finding it in the other half then proves nothing. */
function repeats(detail: Float32Array, x: number, y: number): boolean {
  const at = y * GRID.width + x
  const energy = product(detail, at, detail, at)
  for (let other = at - x; other <= at - x + GRID.width - BLOCK.width; other++) {
    if (Math.abs(other - at) < BLOCK.width) continue
    const correlation = product(detail, at, detail, other) / Math.sqrt(energy * product(detail, other, detail, other))
    if (correlation > 0.95) return true
  }
  return false
}

function bestMatch(first: Float32Array, second: Float32Array, x: number, y: number, row: number): Match {
  const at = y * GRID.width + x
  const energy = product(first, at, first, at)
  let best = { x, y, shift: 0, correlation: 0 }
  const [lastRow, lastColumn] = [GRID.height - BLOCK.height, GRID.width - BLOCK.width]
  for (let top = Math.max(row - TALLEST_SHIFT, 0); top <= Math.min(row + TALLEST_SHIFT, lastRow); top++) {
    for (let left = Math.max(x - WIDEST_SHIFT, 0); left <= Math.min(x + WIDEST_SHIFT, lastColumn); left++) {
      const other = top * GRID.width + left
      const correlation = product(first, at, second, other) / Math.sqrt(energy * product(second, other, second, other))
      if (correlation > best.correlation) best = { x, y, shift: x - left, correlation }
    }
  }
  return best
}

/** Of the pairs of matches on different rows: those whose lower one has more disparity, less the others. */
function concordance(matches: readonly Match[]): number {
  let [sum, count] = [0, 0]
  for (const upper of matches) {
    for (const lower of matches) {
      if (lower.y <= upper.y) continue
      sum += Math.sign(lower.shift - upper.shift)
      count++
    }
  }
  return count === 0 ? 0 : sum / count
}
