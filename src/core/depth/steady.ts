// Removes flicker from estimated depth: each pixel is compared with the same place in the scene in neighbouring frames.
import { blockMotion, MOTION_BLOCK } from '../vision/motion/block-motion'
import { pyramidOf } from '../vision/motion/pyramid'
import { withBitDepth } from '../base/picture/bit-depth'
import { createPlane, type FloatPlane, type Picture } from '../base/picture/plane'
import type { BytePicture } from '../base/picture/resize'
import { scoped } from '../base/runtime/heap'
import { kernels } from '../base/runtime/kernels'
import { tableOf } from '../base/runtime/structs'

/** Of one size. */
export interface DepthFrame {
  readonly picture: Picture
  readonly depth: FloatPlane
}

/** Summed over red, green and blue at 8 bits. A place that changed more is not the same surface. */
const LARGEST_COLOUR_CHANGE = 36
/** In levels of luma. A block that changed more holds two motions, and some of its pixels would agree by chance. */
const LARGEST_BLOCK_CHANGE = 7

/** The first frame's depth. A value that the others outvote is dropped, and those within `tolerance` are averaged. */
export function steadied([own, ...others]: readonly DepthFrame[], tolerance: number): FloatPlane {
  if (others.length === 0) return own.depth
  const followed = followedDepths(own.picture, others, LARGEST_BLOCK_CHANGE)
  const planes = tableOf([own.depth, ...followed])
  const agreed = createPlane(Float32Array, own.depth)
  kernels.agreeOverTime({ planes, planeCount: followed.length + 1, count: agreed.data.length, tolerance, agreed })
  return agreed
}

/** Other frames' depth where `picture` shows it; -Infinity where they don't show that place. */
function followedDepths(picture: Picture, others: readonly DepthFrame[], largestMismatch?: number): FloatPlane[] {
  const colours = withBitDepth(picture, 8) as BytePicture
  const pyramid = pyramidOf(colours)
  return others.map((other: DepthFrame): FloatPlane =>
    scoped((): FloatPlane => {
      const otherColours = withBitDepth(other.picture, 8) as BytePicture
      const motion = blockMotion(pyramid, pyramidOf(otherColours), largestMismatch)
      const followed = createPlane(Float32Array, picture)
      kernels.followMotion({
        picture: colours,
        otherPicture: otherColours,
        otherValues: other.depth,
        motion,
        side: MOTION_BLOCK,
        largestDistance: LARGEST_COLOUR_CHANGE,
        followed,
      })
      return followed
    }),
  )
}
