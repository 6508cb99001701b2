// What the stages of a depth source read.
import { InputError } from '../base/input-error'
import type { Eye } from './matching/match-pair'
import type { Picture } from '../base/picture/plane'
import type { DepthEstimate, Footage } from '../graph/footage'
import { defineStage, type Gathering, type Stage } from '../graph/stage'
import { pictureStage } from '../graph/track-stages'

/** The `identity` of a stage that reads the pictures, the source's options and its data, so that a new view keeps its values. */
export function estimateIdentity(footage: Footage): string {
  return footage.depth.key
}

/** The `identity` of a stage that reads only the pictures and its own parameters. */
export function picturesIdentity({ picture, estimate }: Footage): string {
  return `${picture.key} ${estimate?.partner?.key} ${estimate?.eye}`
}

/** The same for a stage that reads a pair, and gives one result whichever eye the footage is. */
export function pairIdentity({ picture, estimate }: Footage): string {
  const keys = [picture.key, estimate?.partner?.key]
  return (estimate?.eye === 'right' ? keys.toReversed() : keys).join(' ')
}

export function estimateOf({ estimate }: Footage): DepthEstimate {
  if (!estimate) throw new InputError('This needs depth that is estimated, not read from a track. Add --estimate.')
  return estimate
}

const partnerStage: Stage<null, Picture> = defineStage({
  name: 'partner',
  identity: (footage: Footage): string => footage.estimate?.partner?.key ?? '',
  gather({ footage, frame, signal }: Gathering<null>): Promise<Picture> {
    const { partner } = estimateOf(footage)
    if (!partner) throw new InputError('This needs depth that is estimated from a stereo pair. Add --estimate stereo.')
    return partner.read(frame, signal)
  },
})

export function gatherEyePicture(
  { footage, get }: Gathering<unknown>,
  eye: Eye,
  frame: number,
  keepUntil?: number,
): Promise<Picture> {
  return get(eye === estimateOf(footage).eye ? pictureStage : partnerStage, frame, null, keepUntil)
}

/** The left picture, then the right. */
export function gatherPair(gathering: Gathering<unknown>): Promise<[Picture, Picture]> {
  const { frame } = gathering
  return Promise.all([gatherEyePicture(gathering, 'left', frame), gatherEyePicture(gathering, 'right', frame)])
}
