// Things that move on their own, each followed as a flat cut-out. That is enough to keep one that passes behind another.
import { multiply, transformPoint, type Matrix4, type Point3 } from '../../base/geometry/matrix4'
import { peakOf, type Picture } from '../../base/picture/plane'
import type { SourceView } from '../../base/picture/view'
import { middleOfCell, type MovingCells, type NeighbourFrame } from './moving-cells'
import { surfaceTolerance } from '../../base/geometry/surface-tolerance'

export interface Figure {
  readonly cells: Int32Array
  /** A few of its points: x, y, disparity and brightness, one after another. */
  readonly samples: Float32Array
  /** Change of (x, y, disparity) a frame, on top of the background's. */
  readonly velocity: Point3
}

/** Where a figure lies in another frame, and how much of it shows there. */
export interface FigureMatch {
  readonly shift: Point3
  /** Shares of its points. The rest are contradicted: that frame sees through them. */
  readonly visible: number
  readonly hidden: number
  readonly cost: number
}

const FEWEST_CELLS = 24
const MOST_FIGURES = 6
const SAMPLES = 96
/** The fastest figure that is followed, as a share of the width a frame. */
const TOP_SPEED = 0.025
/** The cost of one point. A visible one costs from 0 to 1, by how much its brightness differs. */
const Cost = { Hidden: 0.5, Contradicted: 1.5 } as const
const UNLIKE = 30
const LEAST_VISIBLE = 0.35

/** The largest connected surfaces among the moving cells, if a neighbouring frame shows where they went. */
export function figuresOf(
  view: SourceView,
  moving: MovingCells,
  neighbours: readonly (NeighbourFrame & SourceView)[],
): Figure[] {
  const { width } = view.picture
  const surfaces = connectedSurfaces(moving, surfaceTolerance(width))
  surfaces.sort((a: number[], b: number[]): number => b.length - a.length)
  return surfaces.slice(0, MOST_FIGURES).flatMap((cells: number[]): Figure[] => {
    const count = Math.min(SAMPLES, cells.length)
    const samples = new Float32Array(4 * count)
    for (let sample = 0; sample < count; sample++) {
      const cell = cells[Math.floor((sample * cells.length) / count)]
      const [x, y] = middleOfCell(moving, cell)
      samples.set([x, y, moving.depths[cell], brightnessAt(view.picture, y * width + x)], 4 * sample)
    }
    let best: Figure[] = []
    let least = Infinity
    for (const neighbour of neighbours) {
      const radius = TOP_SPEED * width * Math.abs(neighbour.frameOffset)
      const { shift, visible, cost } = findFigure(samples, neighbour, neighbour.neighbourFromFrame, radius)
      if (visible < LEAST_VISIBLE || cost >= least) continue
      const velocity: Point3 = [
        shift[0] / neighbour.frameOffset,
        shift[1] / neighbour.frameOffset,
        shift[2] / neighbour.frameOffset,
      ]
      best = [{ cells: Int32Array.from(cells), samples, velocity }]
      least = cost
    }
    return best
  })
}

function connectedSurfaces({ width, depths }: MovingCells, tolerance: number): number[][] {
  const isTaken = new Uint8Array(depths.length)
  const surfaces: number[][] = []
  for (let seed = 0; seed < depths.length; seed++) {
    if (isTaken[seed] || Number.isNaN(depths[seed])) continue
    const cells = [seed]
    isTaken[seed] = 1
    for (const cell of cells) {
      for (const other of [
        cell % width > 0 ? cell - 1 : -1,
        (cell + 1) % width > 0 ? cell + 1 : -1,
        cell - width,
        cell + width,
      ]) {
        if (isTaken[other] !== 0 || !(Math.abs(depths[other] - depths[cell]) <= tolerance)) continue
        isTaken[other] = 1
        cells.push(other)
      }
    }
    if (cells.length >= FEWEST_CELLS) surfaces.push(cells)
  }
  return surfaces
}

export function brightnessAt(picture: Picture, index: number): number {
  const { data } = picture
  return ((data[index * 4] + 2 * data[index * 4 + 1] + data[index * 4 + 2]) * 255) / 4 / peakOf(picture)
}

export function shifted([x, y, disparity]: Point3, motion: Matrix4): Matrix4 {
  return multiply([1, 0, 0, x, 0, 1, 0, y, 0, 0, 1, disparity, 0, 0, 0, 1], motion)
}

/** The shift within about `radius` of where `expected` puts the samples that fits `view` best, coarse to fine. */
export function findFigure(samples: Float32Array, view: SourceView, expected: Matrix4, radius: number): FigureMatch {
  const points = samples.slice()
  for (let at = 0; at < points.length; at += 4)
    points.set(transformPoint(expected, points[at], points[at + 1], points[at + 2]), at)
  // Of equally good places, as when the figure is wholly hidden, the expected one wins.
  const judged = ({ cost, shift }: FigureMatch): number => cost + (0.05 * Math.hypot(shift[0], shift[1])) / (radius + 1)
  let best = matchAt(points, view, 0, 0, Infinity)!
  const search = (reach: number, step: number): void => {
    const [x, y] = best.shift
    const [columns, rows] = [Math.floor(reach / step), Math.ceil(reach / step / 2)]
    for (let row = -rows; row <= rows; row++) {
      for (let column = -columns; column <= columns; column++) {
        const toBeat = judged(best)
        const match = matchAt(points, view, x + column * step, y + row * step, toBeat)
        if (match && judged(match) < toBeat) best = match
      }
    }
  }
  // The outline guides the coarse search; texture agrees only within a pixel or two.
  const fine = Math.ceil(view.picture.width / 600)
  const coarse = Math.max(Math.ceil(radius / 6), fine)
  search(radius, coarse)
  if (coarse > fine) search(coarse, fine)
  if (fine > 1) search(fine, 1)
  return best
}

/** Nothing, as soon as its cost is known to pass `bound`. */
function matchAt(
  points: Float32Array,
  { picture, disparity }: SourceView,
  shiftX: number,
  shiftY: number,
  bound: number,
): FigureMatch | undefined {
  const { width, height, data } = disparity
  const tolerance = 2 * surfaceTolerance(width)
  const count = points.length / 4
  let [visible, hidden, cost, drift] = [0, 0, 0, 0]
  for (let at = 0; at < points.length; at += 4) {
    if (cost > bound * count) return undefined
    const x = Math.round(points[at] + shiftX)
    const y = Math.round(points[at + 1] + shiftY)
    const nearer = x >= 0 && y >= 0 && x < width && y < height ? data[y * width + x] - points[at + 2] : Infinity
    if (nearer > tolerance) {
      hidden++
      cost += Cost.Hidden
    } else if (nearer < -tolerance) {
      cost += Cost.Contradicted
    } else {
      visible++
      drift += nearer
      cost += Math.min(Math.abs(brightnessAt(picture, y * width + x) - points[at + 3]) / UNLIKE, 1)
    }
  }
  return {
    shift: [shiftX, shiftY, drift / Math.max(visible, 1)],
    visible: visible / count,
    hidden: hidden / count,
    cost: cost / count,
  }
}
