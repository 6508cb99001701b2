import type { Matrix4 } from '../base/geometry/matrix4'
import { surfaceTolerance } from '../base/geometry/surface-tolerance'
import { withBitDepth } from '../base/picture/bit-depth'
import { exposureBetween, kernelExposure, type Exposure } from '../base/picture/exposure'
import { bitDepthOf, createPlane } from '../base/picture/plane'
import type { WarpedView } from '../base/picture/view'
import { allocateFrom } from '../base/runtime/heap'
import { kernels } from '../base/runtime/kernels'

/** One camera's frame, warped to the place that all of them share. */
export interface CameraView {
  readonly view: WarpedView
  readonly virtualFromSource: Matrix4
}

const EXPOSURE_SAMPLES = 4000

/** Inverse to the angle between the camera's rays and the virtual ones, which grows with its parallax per disparity. */
function weightOf({ virtualFromSource: m }: CameraView): number {
  return 1 / (Math.hypot(m[2], m[6]) + 1e-4)
}

/** Merges the others into the first view, in place and at its exposure, so that only what none saw stays a hole. */
export function blendViews(first: CameraView, others: readonly CameraView[]): void {
  if (others.length === 0) return
  const { picture, disparity, state } = first.view
  const weights = createPlane(Float32Array, picture, weightOf(first))
  const tolerance = surfaceTolerance(picture.width)
  const count = disparity.data.length
  for (const other of others) {
    const otherPicture = withBitDepth(other.view.picture, bitDepthOf(picture))
    const pairs: number[] = []
    for (let index = 0; index < count; index += Math.ceil(count / EXPOSURE_SAMPLES) | 1)
      if (Math.abs(disparity.data[index] - other.view.disparity.data[index]) < tolerance) pairs.push(index, index)
    const exposure = [0, 1, 2].map((channel: number): Exposure =>
      exposureBetween(picture, otherPicture, allocateFrom(Int32Array, pairs), channel),
    )
    kernels.blendView({
      picture,
      disparity,
      state,
      weights,
      count,
      otherPicture,
      otherDisparity: other.view.disparity,
      otherWeight: weightOf(other),
      exposure: kernelExposure(exposure),
      tolerance,
    })
  }
}
