// The extent of a shot over hundreds of frames. Unlike `withinShot`, it holds only a few pictures at a time.
import type { Picture } from '../../base/picture/plane'
import { thumbnailOf, type Thumbnail } from './shot-change'
import { framesOf, isCutBetween, type FrameSpan } from './cut-stage'
import type { Footage } from '../footage'
import { defineStage, type Gathering, type Stage, type StageCall } from '../stage'
import { pictureStage } from '../track-stages'

const BLOCK = 48
const AT_ONCE = 4

const identity = (footage: Footage): string => footage.picture.key

const glimpseStage: Stage<null, Thumbnail> = defineStage({
  name: 'shot-glimpse',
  identity,
  gather: ({ frame, get }: Gathering<null>): Promise<Picture> => get(pictureStage, frame, null, -1),
  compute: thumbnailOf,
})

/** The frames that start a shot, of the block that follows this frame. */
const blockCutsStage: Stage<null, number[]> = defineStage({
  name: 'block-cuts',
  onlyFindsCuts: true,
  identity,
  async gather({ frame, scene, get }: Gathering<null>): Promise<Thumbnail[]> {
    const frames = framesOf({ first: frame, last: Math.min(frame + BLOCK, scene.frameCount - 1) })
    const thumbnails: Thumbnail[] = []
    while (frames.length > 0) {
      const batch = frames.splice(0, AT_ONCE).map((at: number): Promise<Thumbnail> => get(glimpseStage, at, null, -1))
      thumbnails.push(...(await Promise.all(batch)))
    }
    return thumbnails
  },
  compute: (thumbnails: Thumbnail[], { frame }: StageCall<null>): number[] =>
    thumbnails.flatMap((after: Thumbnail, at: number): number[] =>
      at > 0 && isCutBetween(thumbnails[at - 1], after) ? [frame + at] : [],
    ),
})

/** The part of `span` that is in the clip and in the gathering frame's shot. Cuts are kept `keepFor` frames after theirs. */
export async function withinLongShot(
  { frame, scene, get }: Gathering<unknown>,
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
