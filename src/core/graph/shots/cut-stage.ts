import type { Picture } from '../../base/picture/plane'
import type { CameraFootage } from '../footage'
import type { FrameSpan } from '../key'
import { CAMERA } from '../roles'
import { defineStage, type Gathering, type Stage } from '../stage'
import { filmedPictureStage } from '../track-stages'
import { thumbnailOf, unexplainedShare, type Thumbnail } from './shot-change'

/** A frame starts a shot if motion leaves more than this share of it unexplained, in either direction. */
const CUT_SHARE = 0.55

const thumbnailStage: Stage<null, Thumbnail, CameraFootage> = defineStage({
  name: 'shot-thumbnail',
  isCommon: true,
  role: CAMERA,
  gather: ({ frame, get }: Gathering<null, CameraFootage>): Promise<Picture> => get(filmedPictureStage, frame, null),
  compute: thumbnailOf,
})

export function isCutBetween(before: Thumbnail, after: Thumbnail): boolean {
  return Math.max(unexplainedShare(before, after), unexplainedShare(after, before)) > CUT_SHARE
}

/** Whether there is a cut just before the frame. There is none before frame 0. */
export const cutStage: Stage<null, boolean, CameraFootage> = defineStage({
  name: 'cut',
  isCommon: true,
  onlyFindsCuts: true,
  role: CAMERA,
  gather: async ({ frame, get }: Gathering<null, CameraFootage>): Promise<Thumbnail[]> =>
    frame === 0
      ? []
      : Promise.all([get(thumbnailStage, frame - 1, null, frame), get(thumbnailStage, frame, null, frame + 1)]),
  compute: ([before, after]: Thumbnail[]): boolean => after !== undefined && isCutBetween(before, after),
})

/** The part of `span` that is in the clip and in the gathering frame's shot. Cuts are kept `keepFor` frames after theirs. */
export async function withinShot(
  { frame, scene, get }: Gathering<unknown, CameraFootage>,
  span: FrameSpan,
  keepFor: number,
): Promise<FrameSpan> {
  const from = Math.max(span.first, 0)
  const to = Math.min(span.last, scene.frameCount - 1)
  const cuts = await Promise.all(
    framesOf({ first: from + 1, last: to }).map((at: number): Promise<boolean> =>
      get(cutStage, at, null, at + keepFor),
    ),
  )
  let [first, last] = [frame, frame]
  while (first > from && !cuts[first - from - 1]) first--
  while (last < to && !cuts[last - from]) last++
  return { first, last }
}

export function framesOf({ first, last }: FrameSpan): number[] {
  return Array.from({ length: Math.max(last - first + 1, 0) }, (_: unknown, offset: number): number => first + offset)
}
