// The extent of a shot over hundreds of frames. Unlike `withinShot`, it holds only a few pictures at a time.
import type { Picture } from '../../base/picture/plane'
import type { CameraFootage, Scene } from '../footage'
import type { FrameSpan } from '../key'
import { SINGLE_USE } from '../request-patterns'
import { CAMERA } from '../roles'
import { defineStage, type Gathering, type Stage, type StageCall } from '../stage'
import { filmedPictureStage } from '../track-stages'
import { framesOf, isCutBetween } from './cut-stage'
import { thumbnailOf, type Thumbnail } from './shot-change'

const BLOCK = 48
const AT_ONCE = 4

const glimpseStage: Stage<null, Thumbnail, CameraFootage> = defineStage({
  name: 'shot-glimpse',
  role: CAMERA,
  gather: ({ frame, get }: Gathering<null, CameraFootage>): Promise<Picture> =>
    get(filmedPictureStage, frame, null, SINGLE_USE),
  compute: thumbnailOf,
})

/** The frames that start a shot, of the block that follows this frame. */
const blockCutsStage: Stage<null, number[], CameraFootage> = defineStage({
  name: 'block-cuts',
  onlyFindsCuts: true,
  role: CAMERA,
  async gather({ frame, scene, get }: Gathering<null, CameraFootage>): Promise<Thumbnail[]> {
    const frames = framesOf({ first: frame, last: Math.min(frame + BLOCK, scene.frameCount - 1) })
    const thumbnails: Thumbnail[] = []
    while (frames.length > 0) {
      const batch = frames
        .splice(0, AT_ONCE)
        .map((at: number): Promise<Thumbnail> => get(glimpseStage, at, null, SINGLE_USE))
      thumbnails.push(...(await Promise.all(batch)))
    }
    return thumbnails
  },
  compute: (thumbnails: Thumbnail[], { frame }: StageCall<null, Scene>): number[] =>
    thumbnails.flatMap((after: Thumbnail, at: number): number[] =>
      at > 0 && isCutBetween(thumbnails[at - 1], after) ? [frame + at] : [],
    ),
})

/** The part of `span` that is in the clip and in the gathering frame's shot. Cuts are kept `keepFor` frames after theirs. */
export async function withinLongShot(
  { frame, scene, get }: Gathering<unknown, CameraFootage>,
  span: FrameSpan,
  keepFor: number,
): Promise<FrameSpan> {
  let [first, last] = [Math.max(span.first, 0), Math.min(span.last, scene.frameCount - 1)]
  for (let block = first - (first % BLOCK); block < last; block += BLOCK) {
    for (const cut of await get(blockCutsStage, block, null, block + BLOCK + keepFor)) {
      if (cut <= frame) first = Math.max(first, cut)
      else last = Math.min(last, cut - 1)
    }
  }
  return { first, last }
}
