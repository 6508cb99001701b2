import { transformPoint, type Matrix4 } from '../../base/geometry/matrix4'
import type { Size } from '../../base/picture/plane'
import { sampleBytes } from './pyramid'
import { surfaceTolerance } from '../../base/geometry/surface-tolerance'
import type { TrackedFrame } from './track-points'

/** Another frame of the shot, which shows whether a surface stayed with the background. */
export interface NeighbourFrame extends TrackedFrame {
  readonly neighbourFromFrame: Matrix4
  /** Its frame less the one in question. */
  readonly frameOffset: number
}

/** A coarse grid over a frame. */
export interface MovingCells extends Size {
  /** In pixels. */
  readonly side: number
  /** The disparity in the middle of each cell that does not move with the background; NaN in the others. */
  readonly depths: Float32Array
}

const CELLS_ACROSS = 128
/** Levels of luma by which a surface may differ from itself. */
const TOLERATED_CHANGE = 12
const VOTE_RADIUS = 3
const MOVING_SHARE = 0.35

const Verdict = { None: 0, Stays: 1, Moves: 2 } as const

export function middleOfCell({ width, side }: Pick<MovingCells, 'width' | 'side'>, cell: number): [number, number] {
  return [(cell % width) * side + (side >> 1), Math.floor(cell / width) * side + (side >> 1)]
}

export function movingCellsOf(frame: TrackedFrame, neighbours: readonly NeighbourFrame[]): MovingCells {
  const { disparity } = frame
  const side = Math.max(2, Math.round(disparity.width / CELLS_ACROSS))
  const [width, height] = [Math.floor(disparity.width / side), Math.floor(disparity.height / side)]
  const tolerance = surfaceTolerance(disparity.width)
  const depths = new Float32Array(width * height)
  const verdicts = new Uint8Array(width * height)
  for (let cell = 0; cell < depths.length; cell++) {
    const [x, y] = middleOfCell({ width, side }, cell)
    depths[cell] = disparity.data[y * disparity.width + x]
    for (const neighbour of neighbours)
      verdicts[cell] = Math.max(verdicts[cell], verdictOf(frame, neighbour, x, y, tolerance))
  }

  // Single cells err both ways, so the cells of one surface vote.
  const forEachNeighbour = (cell: number, visit: (other: number) => void): void => {
    const [column, row] = [cell % width, Math.floor(cell / width)]
    for (let y = Math.max(row - VOTE_RADIUS, 0); y <= Math.min(row + VOTE_RADIUS, height - 1); y++) {
      for (let x = Math.max(column - VOTE_RADIUS, 0); x <= Math.min(column + VOTE_RADIUS, width - 1); x++)
        if (Math.abs(depths[y * width + x] - depths[cell]) <= tolerance) visit(y * width + x)
    }
  }
  const votes = new Float32Array(depths.length)
  for (let cell = 0; cell < votes.length; cell++) {
    if (verdicts[cell] === Verdict.Moves)
      forEachNeighbour(cell, (other: number): void => void (votes[other] += 1 - MOVING_SHARE))
  }
  for (let cell = 0; cell < votes.length; cell++) {
    if (votes[cell] === 0) continue
    forEachNeighbour(
      cell,
      (other: number): void => void (votes[cell] -= verdicts[other] === Verdict.Stays ? MOVING_SHARE : 0),
    )
  }
  return {
    width,
    height,
    side,
    depths: depths.map((depth: number, cell: number): number => (votes[cell] > 0 ? depth : NaN)),
  }
}

/** Visits the pixels in and round a cell that lie on its surface. */
export function forEachPixelOfCell(
  { width, height, data }: TrackedFrame['disparity'],
  cells: MovingCells,
  cell: number,
  visit: (index: number) => void,
): void {
  const [x, y] = middleOfCell(cells, cell)
  const reach = cells.side + (cells.side >> 1)
  const tolerance = 2 * surfaceTolerance(width)
  for (let row = Math.max(y - reach, 0); row <= Math.min(y + reach, height - 1); row++) {
    const end = row * width + Math.min(x + reach, width - 1)
    for (let index = row * width + Math.max(x - reach, 0); index <= end; index++)
      if (Math.abs(data[index] - cells.depths[cell]) < tolerance) visit(index)
  }
}

function verdictOf(frame: TrackedFrame, neighbour: NeighbourFrame, x: number, y: number, tolerance: number): number {
  const { width, height, data } = neighbour.disparity
  const [toX, toY, expected] = transformPoint(neighbour.neighbourFromFrame, x, y, frame.disparity.data[y * width + x])
  if (!(toX >= 2 && toY >= 2 && toX <= width - 3 && toY <= height - 3)) return Verdict.None
  const at = Math.round(toY) * width + Math.round(toX)
  const nearest = Math.max(data[at], data[at - 2], data[at + 2], data[at - 2 * width], data[at + 2 * width])
  // The neighbour sees straight through the place where this surface should be.
  if (nearest < expected - tolerance) return Verdict.Moves
  if (nearest > expected + tolerance) return Verdict.None
  const change = Math.abs(smoothLuma(frame, x, y) - smoothLuma(neighbour, toX, toY))
  return change > TOLERATED_CHANGE ? Verdict.Moves : Verdict.Stays
}

function smoothLuma({ pyramid }: TrackedFrame, x: number, y: number): number {
  return pyramid.length > 1 ? sampleBytes(pyramid[1], x / 2 - 0.25, y / 2 - 0.25) : sampleBytes(pyramid[0], x, y)
}
