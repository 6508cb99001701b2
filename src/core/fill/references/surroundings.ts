// A reference frame is judged where this frame knows the answer: on the pixels round the holes.
import { TILE } from '../../../kernels/generated/constants'
import type { Matrix4 } from '../../base/geometry/matrix4'
import { surfaceTolerance } from '../../base/geometry/surface-tolerance'
import { peakOf } from '../../base/picture/plane'
import { forEachRun } from '../../base/picture/runs'
import { PixelState, type SourceView, type WarpedView } from '../../base/picture/view'
import { allocate, allocateFrom } from '../../base/runtime/heap'
import { kernels } from '../../base/runtime/kernels'
import { exposureBetween, type Exposure } from '../../base/picture/exposure'

export interface Surroundings {
  readonly view: WarpedView
  /** Warped pixels a little behind the rim of a hole. */
  readonly probes: Int32Array
}

export interface Agreement {
  /** For red, green and blue. */
  readonly exposure: readonly Exposure[]
  /** 1 for each tile in which the reference frame shows what this frame does, or nothing speaks against it. */
  readonly trusted: Uint8Array
}

const MOST_PROBES = 1200
const PROBE_DISTANCE = 3
/** Mean difference, in levels, beyond which a probe speaks against the reference frame. */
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
  const spread = all.filter((_: number, at: number): boolean => at % stride === 0)
  return { view, probes: allocateFrom(Int32Array, spread) }
}

export function agreementOf(
  { view, probes }: Surroundings,
  reference: SourceView,
  referenceFromVirtual: Matrix4,
): Agreement {
  const { picture, disparity } = view
  const { width, height } = picture
  const pairs = allocate(Int32Array, 2 * probes.length)
  const count = kernels.pairProbes({
    probes,
    count: probes.length,
    disparity,
    referenceDisparity: reference.disparity,
    matrix: allocateFrom(Float64Array, referenceFromVirtual),
    tolerance: surfaceTolerance(width),
    pairs,
  })
  const exposure = [0, 1, 2].map((channel: number): Exposure =>
    exposureBetween(picture, reference.picture, pairs.subarray(0, 2 * count), channel),
  )

  const [columns, rows] = [Math.ceil(width / TILE), Math.ceil(height / TILE)]
  const lines = exposure.flatMap(({ gain, lift }: Exposure): number[] => [gain, lift])
  const limit = (3 * TOLERATED_DIFFERENCE * peakOf(picture)) / 255
  const reach = Math.max(2, Math.round(columns / 24))
  const [objections, trusted] = [allocate(Int16Array, columns * rows), allocate(Uint8Array, columns * rows)]
  kernels.judgeTiles({
    own: picture,
    reference: reference.picture,
    pairs,
    count,
    exposure: allocateFrom(Float64Array, lines),
    limit,
    columns,
    rows,
    reach,
    veto: VETO,
    objections,
    trusted,
  })
  return { exposure, trusted }
}
