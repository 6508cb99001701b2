import type { DepthMapping } from '../base/geometry/view-geometry'
import { barsOf, mirrorIntoBars } from '../base/picture/bars'
import { clonePlane, type Picture, type StoredDepth } from '../base/picture/plane'
import type { SourceView } from '../base/picture/view'
import type { DepthFootage, Scene } from '../graph/footage'
import { SINGLE_USE } from '../graph/request-patterns'
import { DEPTH } from '../graph/roles'
import { defineStage, type Gathering, type Stage, type StageCall } from '../graph/stage'
import { filmedPictureStage, storedDepthStage } from '../graph/track-stages'
import { disparityFromStored } from '../vision/disparity-from-stored'
import { sharpenRamps } from './sharpen-ramps'
import { snapEdges } from './snap-edges'

type Decoded = [Picture, StoredDepth]

/** The filmed frame with complete disparity, whose edges are fitted to the picture's. */
export const fittedDepthStage: Stage<DepthMapping, SourceView, DepthFootage> = defineStage({
  name: 'fit-depth',
  role: DEPTH,
  isCommon: true,
  gather: ({ frame, get }: Gathering<DepthMapping, DepthFootage>): Promise<Decoded> =>
    Promise.all([get(filmedPictureStage, frame, null), get(storedDepthStage, frame, null, SINGLE_USE)]),
  compute([filmed, stored]: Decoded, { parameters }: StageCall<DepthMapping, Scene>): SourceView {
    const disparity = disparityFromStored(stored, parameters, filmed)
    const bars = barsOf(filmed)
    const picture = bars ? clonePlane(filmed) : filmed
    if (bars) for (const plane of [picture, disparity]) mirrorIntoBars(plane, bars)
    const coarseness = Math.max(1, picture.width / stored.width, picture.width / 640)
    const edges = sharpenRamps(disparity, Math.round(12 * coarseness))
    snapEdges(disparity, picture, edges, Math.max(1, Math.round(picture.width / 1000)))
    return { picture, disparity, bars }
  },
})
