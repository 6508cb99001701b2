// A dense optical flow, and the ways to read along it. It is small; planes and points of any size can follow it.
import { DOUBT_PER_LEVEL, FLOW_STEPS } from '../../../kernels/generated/constants'
import { createPlane, type BytePlane, type FloatPlane, type Size } from '../../base/picture/plane'
import type { BytePicture } from '../../base/picture/resize'
import { allocate, scoped } from '../../base/runtime/heap'
import { kernels } from '../../base/runtime/kernels'

/** Where each pixel of one frame is in another. */
export interface OpticalFlow {
  /** The whole picture in the flow's pixels. Halving drops an odd row or column, so it may exceed the flow by a fraction. */
  readonly extent: Size
  /** x and y for each pixel, in `FLOW_STEPS` of one. */
  readonly vectors: Int16Array
  /** Photometric, and of the flow's size: 255 where the frames agree along the flow, 0 where it leaves the picture. */
  readonly confidence: BytePlane
}

/** What a value must pass to be the same surface's. */
export interface WarpChecks {
  readonly leastConfidence?: number
  /** Both frames at the size of the values, and the most that red, green and blue may differ in sum. */
  readonly colours?: { readonly from: BytePicture; readonly to: BytePicture; readonly largestChange: number }
}

/** The confidence of a place whose luma differs by this many levels along the flow. */
export function confidenceAtMismatch(levels: number): number {
  return 255 - DOUBT_PER_LEVEL * levels
}

/** The contents are arbitrary. */
export function createFlow(size: Size, extent: Size): OpticalFlow {
  const confidence = createPlane(Uint8Array, size)
  return { extent, vectors: allocate(Int16Array, 2 * confidence.data.length), confidence }
}

/** From the first flow's frame to where the second leads. They are of one size. */
export function chainedFlow(first: OpticalFlow, second: OpticalFlow): OpticalFlow {
  const chained = createFlow(first.confidence, first.extent)
  kernels.chainFlows({
    first: first.vectors,
    firstConfidence: first.confidence,
    second: second.vectors,
    secondConfidence: second.confidence,
    vectors: chained.vectors,
    confidence: chained.confidence,
  })
  return chained
}

/**
 * A plane of the frame that the flow leads to, as the flow's own frame sees it; -Infinity where that is not known.
 * It takes the nearest value, since a blend across a step in depth would belong to neither side.
 */
export function warpedAlongFlow(values: FloatPlane, flow: OpticalFlow, checks: WarpChecks = {}): FloatPlane {
  const { leastConfidence = 0, colours } = checks
  return scoped((): FloatPlane => {
    const warped = createPlane(Float32Array, values)
    kernels.warpAlongFlow({
      values,
      vectors: flow.vectors,
      confidence: flow.confidence,
      scaleX: flow.extent.width / values.width,
      scaleY: flow.extent.height / values.height,
      leastConfidence,
      picture: colours?.from,
      otherPicture: colours?.to,
      largestDistance: colours?.largestChange ?? 0,
      scratch: allocate(Int32Array, 2 * (values.width + 3)),
      warped,
    })
    return warped
  })
}

/**
 * Moves x and y, from the corner of a picture of `size`, along the flow. Returns the confidence: 0 if the place leaves
 * the picture. It writes in place because it runs for every pixel.
 */
export function moveAlongFlow(place: Float32Array, { extent, vectors, confidence }: OpticalFlow, size: Size): number {
  const scaleX = extent.width / size.width
  const scaleY = extent.height / size.height
  const column = Math.min(Math.floor(place[0] * scaleX), confidence.width - 1)
  const row = Math.min(Math.floor(place[1] * scaleY), confidence.height - 1)
  const at = row * confidence.width + column
  place[0] += vectors[2 * at] / (FLOW_STEPS * scaleX)
  place[1] += vectors[2 * at + 1] / (FLOW_STEPS * scaleY)
  const isInside = place[0] >= 0 && place[1] >= 0 && place[0] < size.width && place[1] < size.height
  return isInside ? confidence.data[at] : 0
}

/**
 * The forward-backward check. The confidence is 255 where `back` returns a place to within `tolerance` pixels of
 * `flow`, and 0 elsewhere, as where it is covered. The result has half the size, so that a long run of them can be kept.
 */
export function crossCheckedFlow(flow: OpticalFlow, back: OpticalFlow, tolerance: number): OpticalFlow {
  const { extent, vectors, confidence } = flow
  const [width, height] = [Math.ceil(confidence.width / 2), Math.ceil(confidence.height / 2)]
  const checked = createFlow({ width, height }, { width: extent.width / 2, height: extent.height / 2 })
  return scoped((): OpticalFlow => {
    const roundTrip = chainedFlow(flow, back).vectors
    for (let y = 0, to = 0; y < height; y++) {
      for (let x = 0, from = 2 * y * confidence.width; x < width; x++, to++, from += 2) {
        checked.vectors[2 * to] = Math.round(vectors[2 * from] / 2)
        checked.vectors[2 * to + 1] = Math.round(vectors[2 * from + 1] / 2)
        const gap = Math.abs(roundTrip[2 * from]) + Math.abs(roundTrip[2 * from + 1])
        checked.confidence.data[to] = gap <= tolerance * FLOW_STEPS ? 255 : 0
      }
    }
    return checked
  })
}
