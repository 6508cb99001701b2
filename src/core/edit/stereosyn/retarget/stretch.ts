// Pictures resampled by whole columns and rows.
import {
  bitDepthOf,
  createPicture,
  createPlane,
  type Picture,
  type Plane,
  type Size,
} from '../../../base/picture/plane'
import { allocateFrom, type HeapArray, type HeapArrayType } from '../../../base/runtime/heap'
import { kernels } from '../../../base/runtime/kernels'

export type Axis = keyof Size

/** For each new column and row, the old place that it shows. */
export type Origins = Readonly<Record<Axis, Float64Array>>

/** Lines of span 1 are shown whole, so that they are copied and not resampled. */
export function originsOf(spans: Float64Array, length: number): Float64Array {
  const origins = new Float64Array(length)
  let [reached, next] = [0, 0]
  for (const [old, span] of spans.entries()) {
    for (; next < length && next + 0.5 < reached + span; next++)
      origins[next] = span === 1 ? old : old - 0.5 + (next + 0.5 - reached) / span
    reached += span
  }
  return origins.fill(spans.length - 1, next)
}

/** Where an old place goes. Past the ends, nothing is stretched. */
export function placeAmong(origins: Float64Array, old: number): number {
  let [low, high] = [0, origins.length - 1]
  if (old <= origins[low]) return old - origins[low]
  if (old >= origins[high]) return high + old - origins[high]
  while (high - low > 1) {
    const middle = (low + high) >> 1
    if (origins[middle] <= old) low = middle
    else high = middle
  }
  return low + (old - origins[low]) / (origins[high] - origins[low])
}

function catmullRom(distance: number): number {
  const x = Math.abs(distance)
  return x < 1 ? 1 + x * x * (1.5 * x - 2.5) : x < 2 ? 2 + x * (x * (2.5 - 0.5 * x) - 4) : 0
}

/** The filter widens where lines are squeezed, or fine detail would alias. */
function stretchedAlong(picture: Picture, axis: Axis, origins: Float64Array): Picture {
  const widths = origins.map((origin: number, at: number): number =>
    Math.max(
      Math.min(origin - (origins[at - 1] ?? -Infinity), (origins[at + 1] ?? Infinity) - origin, picture[axis]),
      1,
    ),
  )
  const tapCount = Math.ceil(4 * widths.reduce((a: number, b: number): number => Math.max(a, b))) + 1
  const firsts = allocateFrom(
    Int32Array,
    origins.map((origin: number, at: number): number => Math.ceil(origin - 2 * widths[at])),
  )
  const weights = Array.from(origins).flatMap((origin: number, at: number): number[] => {
    const taps = Array.from({ length: tapCount }, (_: unknown, tap: number): number =>
      catmullRom((firsts[at] + tap - origin) / widths[at]),
    )
    const total = taps.reduce((a: number, b: number): number => a + b)
    return taps.map((weight: number): number => weight / total)
  })
  const result = createPicture({ ...picture, [axis]: origins.length }, bitDepthOf(picture))
  kernels.resampleLines({
    source: picture,
    across: axis === 'width',
    firsts,
    weights: allocateFrom(Float32Array, weights),
    tapCount,
    target: result,
  })
  return result
}

export function stretchedPicture(picture: Picture, origins: Origins): Picture {
  return stretchedAlong(stretchedAlong(picture, 'width', origins.width), 'height', origins.height)
}

/** Without mixing values. `plane` may be a reduced one: `scale` is its width over that of what the origins refer to. */
export function stretchedPlane<Data extends HeapArray>(plane: Plane<Data>, origins: Origins, scale = 1): Plane<Data> {
  const [columns, rows] = (['width', 'height'] as const).map((axis: Axis): Float64Array =>
    origins[axis].map((origin: number): number =>
      Math.min(Math.max(Math.floor((origin + 0.5) * scale), 0), plane[axis] - 1),
    ),
  )
  const result = createPlane(plane.data.constructor as HeapArrayType<Data>, {
    width: columns.length,
    height: rows.length,
  })
  for (let y = 0, index = 0; y < rows.length; y++)
    for (let x = 0; x < columns.length; x++) result.data[index++] = plane.data[rows[y] * plane.width + columns[x]]
  return result
}
