import type { Size } from '../../base/picture/plane'
import type { Rectangle, Spot } from './scores'

const CELLS_A_SIDE = 4
const SPOTS_DOWN_THE_FRAME = 6
const SMALLEST_CELL = 8

/** A cell's weight and its moments in x and y, then what is allowed there. */
const [WEIGHT, MOMENT_X, MOMENT_Y, ALLOWED, FIELDS] = [0, 1, 2, 3, 4]

/** Collects weights over a frame, to find the place that holds the most. */
export class WeightGrid {
  private readonly cell: number
  private readonly columns: number
  private readonly rows: number
  private readonly cells: Float64Array

  constructor(private readonly size: Size) {
    const { width, height } = size
    this.cell = Math.max(Math.round(Math.min(width, height) / SPOTS_DOWN_THE_FRAME / CELLS_A_SIDE), SMALLEST_CELL)
    this.columns = Math.ceil(width / this.cell)
    this.rows = Math.ceil(height / this.cell)
    this.cells = new Float64Array(FIELDS * this.columns * this.rows)
  }

  add(x: number, y: number, weight: number): void {
    const at = this.cellAt(x, y)
    this.cells[at + WEIGHT] += weight
    this.cells[at + MOMENT_X] += weight * x
    this.cells[at + MOMENT_Y] += weight * y
  }

  /** This much weight is in order here, and does not count. */
  allow(x: number, y: number, weight: number): void {
    this.cells[this.cellAt(x, y) + ALLOWED] += weight
  }

  /**
   * The square, a sixth of the frame's shorter side, that holds the most weight beyond what is allowed in it, centred on
   * that weight. Grids of one size add up, but what one allows excuses nothing in another.
   */
  static heaviestSpot(...grids: readonly WeightGrid[]): Spot | null {
    const [{ size, cell, columns, rows }] = grids
    let [best, weight] = [0, 0]
    for (let corner = 0; corner < columns * rows; corner++) {
      const sum = grids.reduce((total, grid) => total + grid.excessFrom(corner), 0)
      if (sum > weight) [best, weight] = [corner, sum]
    }
    if (weight === 0) return null
    const centre = (moment: number): number =>
      grids.reduce((total, grid) => {
        const excess = grid.excessFrom(best)
        return excess > 0 ? total + (excess * grid.sumFrom(best, moment)) / grid.sumFrom(best, WEIGHT) : total
      }, 0) / weight
    return { ...squareAround(size, centre(MOMENT_X), centre(MOMENT_Y), CELLS_A_SIDE * cell), weight }
  }

  private cellAt(x: number, y: number): number {
    return FIELDS * (Math.floor(y / this.cell) * this.columns + Math.floor(x / this.cell))
  }

  /** A hole lies to the side of the background that excuses it, so allowances reach a cell farther that way. */
  private excessFrom(corner: number): number {
    return Math.max(this.sumFrom(corner, WEIGHT) - this.sumFrom(corner, ALLOWED, 1), 0)
  }

  private sumFrom(corner: number, field: number, margin = 0): number {
    const { columns, rows, cells } = this
    const [left, top] = [corner % columns, Math.floor(corner / columns)]
    let sum = 0
    for (let row = top; row < Math.min(top + CELLS_A_SIDE, rows); row++) {
      for (let column = Math.max(left - margin, 0); column < Math.min(left + CELLS_A_SIDE + margin, columns); column++)
        sum += cells[FIELDS * (row * columns + column) + field]
    }
    return sum
  }
}

function squareAround(size: Size, centreX: number, centreY: number, side: number): Rectangle {
  const [width, height] = [Math.min(side, size.width), Math.min(side, size.height)]
  const start = (centre: number, length: number, limit: number): number =>
    Math.min(Math.max(Math.round(centre - (length - 1) / 2), 0), limit - length)
  return { x: start(centreX, width, size.width), y: start(centreY, height, size.height), width, height }
}
