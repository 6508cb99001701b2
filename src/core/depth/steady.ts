// Removes flicker from estimated depth: each pixel is compared with the same place in the scene in neighbouring frames.
import { createPlane, type FloatPlane, type Picture } from '../base/picture/plane'
import { resizedTo8Bits, type BytePicture } from '../base/picture/resize'
import { scoped } from '../base/runtime/heap'
import { kernels } from '../base/runtime/kernels'
import { tableOf } from '../base/runtime/structs'
import { chainedFlow, confidenceAtMismatch, warpedAlongFlow, type OpticalFlow } from '../vision/flow/flow'

export const STEADYING_FLOW = { workingWidth: 480, quality: 'fast' } as const

/** The picture is scaled to the depth's size, if it has another. */
export interface DepthFrame {
  readonly picture: Picture
  readonly depth: FloatPlane
  /** From the frame that is steadied to this one, a frame at a time. */
  readonly flows: readonly OpticalFlow[]
}

/** Summed over red, green and blue at 8 bits. A place that changed more is not the same surface. */
const LARGEST_COLOUR_CHANGE = 36
/** In levels of luma. Where more is left along the flow, it is wrong, and some pixels would agree by chance. */
const LARGEST_MISMATCH = 10

/** The first frame's depth. A value that the others outvote is dropped, and those within `tolerance` are averaged. */
export function steadied([own, ...others]: readonly DepthFrame[], tolerance: number): FloatPlane {
  if (others.length === 0) return own.depth
  const colours = resizedTo8Bits(own.picture, own.depth)
  const planes = [own.depth, ...others.map((other) => followedDepth(colours, other))]
  const agreed = createPlane(Float32Array, own.depth)
  kernels.agreeOverTime({
    planes: tableOf(planes),
    planeCount: planes.length,
    count: agreed.data.length,
    tolerance,
    agreed,
  })
  return agreed
}

/** Another frame's depth where `from` shows it; -Infinity where that frame does not show the place. */
function followedDepth(from: BytePicture, { picture, depth, flows }: DepthFrame): FloatPlane {
  return scoped(() =>
    warpedAlongFlow(depth, flows.reduce(chainedFlow), {
      leastConfidence: confidenceAtMismatch(LARGEST_MISMATCH),
      colours: { from, to: resizedTo8Bits(picture, depth), largestChange: LARGEST_COLOUR_CHANGE },
    }),
  )
}
