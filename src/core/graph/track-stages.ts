// The pipeline's first step: decoded frames, cached like any other value.
import { InputError } from '../base/input-error'
import type { Picture } from '../base/picture/plane'
import type { Footage, StoredDepth } from './footage'
import { defineStage, type Gathering, type Stage } from './stage'

export const pictureStage: Stage<null, Picture> = defineStage({
  name: 'picture',
  isCommon: true,
  identity: (footage: Footage): string => footage.picture.key,
  async gather(gathering: Gathering<null>): Promise<Picture> {
    const { footage, frame, signal } = gathering
    if (!footage.derive) return footage.picture.read(frame, signal)
    return footage.derive.picture?.(gathering) ?? (await footage.derive.source(gathering)).picture
  },
})

export const storedDepthStage: Stage<null, StoredDepth> = defineStage({
  name: 'stored-depth',
  isCommon: true,
  identity: (footage: Footage): string => footage.depth.key,
  gather: ({ footage: { depth, estimate }, frame, signal, get }: Gathering<null>): Promise<StoredDepth> =>
    estimate ? get(estimate.stage, frame, { options: estimate.options, eye: estimate.eye }) : depth.read(frame, signal),
})

/** A frame of an edit's own track. The parameter is its key in `Footage.editTracks`. */
export const editTrackStage: Stage<string, Picture> = defineStage({
  name: 'edit-track',
  identity: (): string => '',
  gather: ({ footage, frame, parameters, signal }: Gathering<string>): Promise<Picture> =>
    footage.editTracks![parameters].read(frame, signal),
})

export const truthStage: Stage<null, Picture> = defineStage({
  name: 'truth',
  isCommon: true,
  identity: (footage: Footage): string => footage.truth?.key ?? '',
  gather: ({ footage, frame, signal, of }: Gathering<null>): Promise<Picture> => {
    if (footage.partner) return of(footage.partner).get(pictureStage, frame, null)
    if (!footage.truth)
      throw new InputError('No real camera stands at the target, so there is nothing to compare with.')
    return footage.truth.read(frame, signal)
  },
})
