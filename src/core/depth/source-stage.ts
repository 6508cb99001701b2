// A camera's frame with its depth, as the edits leave it. This is all that a view is made from.
import { InputError } from '../base/input-error'
import { copyBars } from '../base/picture/bars'
import { clonePlane, type Picture } from '../base/picture/plane'
import type { SourceView } from '../base/picture/view'
import type { Footage, SourceFootage } from '../graph/footage'
import { SINGLE_USE } from '../graph/request-patterns'
import { SOURCE } from '../graph/roles'
import { defineStage, gatherDerived, type Gathering, type Stage } from '../graph/stage'
import { filmedPictureStage, gatherTrackFrame } from '../graph/track-stages'
import { fittedDepthStage } from './fitted-depth-stage'

export const sourceStage: Stage<null, SourceView, SourceFootage> = defineStage({
  name: 'source',
  role: SOURCE,
  isCommon: true,
  async gather(gathering: Gathering<null, SourceFootage>): Promise<SourceView> {
    const { footage, frame, get, read, of } = gathering
    const edited = read(footage.edits, frame)
    if (!edited) {
      const { depth } = footage
      if (depth.kind === 'derived') return gatherDerived(gathering, depth.frames)
      return get(fittedDepthStage, frame, { mapping: depth.mapping, treatment: depth.treatment }, SINGLE_USE)
    }
    // Yields first, or many edits of one frame would be one deep call.
    await Promise.resolve()
    const [original, views] = await Promise.all([
      of(edited.before).get(sourceStage, frame, null),
      gatherDerived(gathering, edited.views),
    ])
    return { ...original, ...views[edited.eye] }
  },
})

/** The source's picture as it is shown, letterbox and all. It needs no depth where no edit covers the frame. */
export const pictureStage: Stage<null, Picture, SourceFootage> = defineStage({
  name: 'picture',
  role: SOURCE,
  isCommon: true,
  async gather({ footage, frame, get, read, of }: Gathering<null, SourceFootage>): Promise<Picture> {
    const edited = read(footage.edits, frame)
    if (!edited && footage.depth.kind !== 'derived') return get(filmedPictureStage, frame, null)
    const { picture, bars } = await get(sourceStage, frame, null)
    if (!bars || !edited) return picture
    // A source view has its letterbox covered over.
    const original = await of(edited.before).get(pictureStage, frame, null)
    const barred = clonePlane(picture)
    copyBars(barred, original, bars)
    return barred
  },
})

/** The picture of the real camera at the target. */
export const truthStage: Stage<null, Picture> = defineStage({
  name: 'truth',
  isCommon: true,
  gather(gathering: Gathering<null, Footage>): Promise<Picture> {
    const { footage, frame, of } = gathering
    const { otherEye } = footage
    if (otherEye.kind === 'unfilmed')
      throw new InputError('No real camera stands at the target, so there is nothing to compare with.')
    if (otherEye.kind === 'partner') return of(otherEye.footage).get(pictureStage, frame, null)
    return gatherTrackFrame(gathering, otherEye.picture, frame)
  },
})
