import { disparityFromStored } from '../vision/disparity-from-stored'
import { sharpenRamps } from './sharpen-ramps'
import { snapEdges } from './snap-edges'
import { barsOf, mirrorIntoBars } from '../base/picture/bars'
import { clonePlane, type Picture } from '../base/picture/plane'
import type { StoredDepth } from '../graph/footage'
import { defineStage, type Gathering, type Stage, type StageCall } from '../graph/stage'
import { pictureStage, storedDepthStage } from '../graph/track-stages'
import type { SourceView } from '../base/picture/view'

type Decoded = [Picture, StoredDepth]

export const sourceStage: Stage<null, SourceView> = defineStage({
  name: 'source',
  isCommon: true,
  gather(gathering: Gathering<null>): Promise<Decoded | SourceView> {
    const { footage, frame, get } = gathering
    if (footage.derive) return footage.derive.source(gathering)
    return Promise.all([get(pictureStage, frame, null), get(storedDepthStage, frame, null, -1)])
  },
  compute(inputs: Decoded | SourceView, { scene }: StageCall<null>): SourceView {
    if (!Array.isArray(inputs)) return inputs
    const [filmed, stored] = inputs
    const disparity = disparityFromStored(stored, scene.geometry.depth, filmed)
    const bars = barsOf(filmed)
    const picture = bars ? clonePlane(filmed) : filmed
    if (bars) for (const plane of [picture, disparity]) mirrorIntoBars(plane, bars)
    const coarseness = Math.max(1, picture.width / stored.width, picture.width / 640)
    const edges = sharpenRamps(disparity, Math.round(12 * coarseness))
    snapEdges(disparity, picture, edges, Math.max(1, Math.round(picture.width / 1000)))
    return { picture, disparity, bars }
  },
})
