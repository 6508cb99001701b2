// The pipeline's first step: decoded frames, cached like any other value.
import type { Picture, StoredDepth } from '../base/picture/plane'
import type { CameraFootage, DepthFootage, FrameReader, SourceFootage } from './footage'
import { CAMERA, UNTREATED_DEPTH } from './roles'
import { defineStage, gatherDerived, type Gathering, type Stage } from './stage'

/** Before any edit. */
export const filmedPictureStage: Stage<null, Picture, CameraFootage> = defineStage({
  name: 'decode-picture',
  role: CAMERA,
  isCommon: true,
  gather: ({ footage, frame, signal }: Gathering<null, CameraFootage>): Promise<Picture> =>
    footage.picture.read(frame, signal),
})

/** A frame of another track of the footage. */
export function gatherTrackFrame(
  { footage: { scene }, of }: Gathering<unknown, CameraFootage>,
  picture: FrameReader<Picture>,
  frame: number,
  keepUntil?: number,
): Promise<Picture> {
  return of({ scene, picture }).get(filmedPictureStage, frame, null, keepUntil)
}

/** A frame of an edit's own track, by its key. */
export function gatherEditTrack(gathering: Gathering<unknown, SourceFootage>, key: string): Promise<Picture> {
  return gatherTrackFrame(gathering, gathering.footage.edits.track(key), gathering.frame)
}

/** As the track stores it, or as the estimate gives it. */
export const storedDepthStage: Stage<null, StoredDepth, DepthFootage> = defineStage({
  name: 'stored-depth',
  role: UNTREATED_DEPTH,
  isCommon: true,
  async gather(gathering: Gathering<null, DepthFootage>): Promise<StoredDepth> {
    const { depth } = gathering.footage
    if (depth.kind === 'track') return depth.read(gathering.frame, gathering.signal)
    if (depth.kind === 'estimate') return gatherDerived(gathering, depth.frames)
    return (await gatherDerived(gathering, depth.frames)).disparity
  },
})
