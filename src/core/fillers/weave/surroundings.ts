// A donor is judged where this frame knows the answer: on the pixels round the holes.
import { transformPoint, type Matrix4 } from '../../geometry/matrix4'
import { surfaceTolerance } from '../../motion/surface-tolerance'
import { peakOf } from '../../picture/plane'
import { forEachRun } from '../../picture/runs'
import { PixelState, type SourceView, type WarpedView } from '../../pipeline/view'
import { allocate } from '../../runtime/heap'
import { TILE } from './donor'
import { exposed, exposureBetween, type Exposure } from '../../picture/exposure'

export interface Surroundings {
  readonly view: WarpedView
  /** Warped pixels a little behind the rim of a hole. */
  readonly probes: readonly number[]
}

export interface Agreement {
  /** For red, green and blue. */
  readonly exposure: readonly Exposure[]
  /** 1 for each tile in which the donor shows what this frame does, or nothing speaks against it. */
  readonly trusted: Uint8Array
}

const MOST_PROBES = 1200
const PROBE_DISTANCE = 3
/** Mean difference, in levels, beyond which a probe speaks against the donor. */
const TOLERATED_DIFFERENCE = 20
/** How many more probes must speak against than for, in the tiles round one. */
const VETO = 3

export function surroundingsOf(view: WarpedView): Surroundings {
  const { width, data: state } = view.state
  const disparity = view.disparity.data
  const all: number[] = []
  forEachRun(view.state, PixelState.Hole, (start: number, end: number, y: number): void => {
    const [left, right] = [start - PROBE_DISTANCE, end - 1 + PROBE_DISTANCE]
    const hasLeft = left >= y * width && state[left] === PixelState.Warped
    const hasRight = right < (y + 1) * width && state[right] === PixelState.Warped
    if (end - start < PROBE_DISTANCE) return
    if (hasLeft && !(hasRight && disparity[right] < disparity[left])) all.push(left)
    else if (hasRight) all.push(right)
  })
  const stride = Math.ceil(all.length / MOST_PROBES)
  return { view, probes: all.filter((_: number, at: number): boolean => at % stride === 0) }
}

export function agreementOf({ view, probes }: Surroundings, donor: SourceView, donorFromVirtual: Matrix4): Agreement {
  const { width, height } = view.picture
  const tolerance = surfaceTolerance(width)
  const pairs: number[] = []
  for (const index of probes) {
    const [x, y, depth] = transformPoint(
      donorFromVirtual,
      index % width,
      (index / width) | 0,
      view.disparity.data[index],
    )
    if (!(x >= 0 && y >= 0 && x <= width - 1 && y <= height - 1)) continue
    const there = Math.round(y) * width + Math.round(x)
    if (Math.abs(donor.disparity.data[there] - depth) < tolerance) pairs.push(index, there)
  }
  const exposure = [0, 1, 2].map((channel: number): Exposure =>
    exposureBetween(view.picture, donor.picture, pairs, channel),
  )

  const [columns, rows] = [Math.ceil(width / TILE), Math.ceil(height / TILE)]
  const objections = new Int16Array(columns * rows)
  const limit = (3 * TOLERATED_DIFFERENCE * peakOf(view.picture)) / 255
  const reach = Math.max(2, Math.round(columns / 24))
  for (let pair = 0; pair < pairs.length; pair += 2) {
    const [index, there] = [pairs[pair], pairs[pair + 1]]
    let difference = 0
    for (let channel = 0; channel < 3; channel++)
      difference += Math.abs(
        view.picture.data[index * 4 + channel] - exposed(donor.picture.data[there * 4 + channel], exposure[channel]),
      )
    const [column, row] = [((index % width) / TILE) | 0, (index / width / TILE) | 0]
    for (let y = Math.max(row - 1, 0); y <= Math.min(row + 1, rows - 1); y++) {
      for (let x = Math.max(column - reach, 0); x <= Math.min(column + reach, columns - 1); x++)
        objections[y * columns + x] += difference > limit ? 1 : -1
    }
  }
  const trusted = allocate(Uint8Array, objections.length)
  for (let tile = 0; tile < trusted.length; tile++) trusted[tile] = objections[tile] < VETO ? 1 : 0
  return { exposure, trusted }
}
