import { IDENTITY, invert, multiply, type Matrix4 } from '../../base/geometry/matrix4'
import type { Picture } from '../../base/picture/plane'
import { pictureStage, sourceStage } from '../../depth/source-stage'
import type { SourceFootage } from '../../graph/footage'
import type { FrameSpan } from '../../graph/key'
import { SINGLE_USE } from '../../graph/request-patterns'
import { SOURCE } from '../../graph/roles'
import { framesOf } from '../../graph/shots/cut-stage'
import { defineStage, type Gathering, type Stage } from '../../graph/stage'
import { backgroundMotion } from '../../vision/motion/background-motion'
import { pyramidOf, type Pyramid } from '../../vision/motion/pyramid'
import type { TrackedFrame } from '../../vision/motion/track-points'

const pyramidStage: Stage<null, Pyramid, SourceFootage> = defineStage({
  name: 'pyramid',
  role: SOURCE,
  gather: ({ frame, get }: Gathering<null, SourceFootage>): Promise<Picture> => get(pictureStage, frame, null),
  compute: pyramidOf,
})

export async function trackedFrame({ get }: Gathering<unknown, SourceFootage>, frame: number): Promise<TrackedFrame> {
  // A pyramid is quick to make again, and a window's worth of them takes 200 MB at 4K.
  const [pyramid, { disparity }] = await Promise.all([
    get(pyramidStage, frame, null, SINGLE_USE),
    get(sourceStage, frame, null),
  ])
  return { pyramid, disparity }
}

/** Takes the background's (x, y, disparity) from this frame to the next; null where it cannot be followed. */
const motionStage: Stage<null, Matrix4 | null, SourceFootage> = defineStage({
  name: 'motion',
  role: SOURCE,
  gather: (gathering: Gathering<null, SourceFootage>): Promise<TrackedFrame[]> =>
    Promise.all([trackedFrame(gathering, gathering.frame), trackedFrame(gathering, gathering.frame + 1)]),
  compute: ([before, after]: TrackedFrame[]): Matrix4 | null => backgroundMotion(before, after),
})

/**
 * For the frames of `span`, the maps that take their background to the gathering frame's. Frames beyond a loss of
 * tracking have none. The span lies in one shot, and each step is kept for `keepFor` frames after its own.
 */
export async function motionsTowards(
  { frame, get }: Gathering<unknown, SourceFootage>,
  { first, last }: FrameSpan,
  keepFor: number,
): Promise<Map<number, Matrix4>> {
  const stepAt = (at: number): Promise<Matrix4 | null> => get(motionStage, at, null, at + keepFor)
  const steps = await Promise.all(framesOf({ first, last: last - 1 }).map(stepAt))
  const chain = new Map([[frame, IDENTITY]])
  for (let at = frame - 1, motion = IDENTITY, step; (step = steps[at - first]); at--)
    chain.set(at, (motion = multiply(motion, step)))
  for (let at = frame, motion = IDENTITY, step; (step = steps[at - first]); at++)
    chain.set(at + 1, (motion = multiply(motion, invert(step))))
  return chain
}
