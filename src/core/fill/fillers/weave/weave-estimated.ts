// Weave for estimated depth. No fill is held from frame to frame, since a hole's surroundings may be water, leaves or a
// crowd: each frame continues its own background, and takes real background as far as that proves itself.
import type { FilledView } from '../../../base/picture/view'
import type { Scene } from '../../../graph/footage'
import { defineStage, type Gathering, type Stage, type StageCall } from '../../../graph/stage'
import { createCanvas, visibilityOf } from '../../canvas'
import { addNearbyDetail, continueCoarsely } from '../../coarse-fill'
import { holeRunsOf } from '../../hole-runs'
import { addGrain } from '../../references/grain'
import type { PlacedReference } from '../../references/reproject'
import { referenceTimingOf } from '../../references/timing'
import { mixVerified } from '../../references/verified-fill'
import { gatherReferencesWithin, type WeaveInputs } from './gather-inputs'
import type { WeaveOptions } from './options'

/** Tracking drifts sooner on estimated depth, so farther frames would seldom pass. */
const REACH_SHARE = 0.75
/** At a `texture` of 1. */
const DETAIL = 0.7
/** In frames. */
const [NEAR, FAR_STEP] = [6, 8]

function reachOf({ reach }: WeaveOptions, scene: Scene): number {
  return Math.round(REACH_SHARE * referenceTimingOf(reach, scene).reach)
}

/** Far frames show much the same as their neighbours, so every other one is enough. */
function thinned(references: readonly PlacedReference[], frame: number): PlacedReference[] {
  const ends = [Math.min, Math.max].map((end) => end(...references.map(({ frameOffset }) => frameOffset)))
  return references.filter(
    ({ frameOffset }) =>
      Math.abs(frameOffset) <= NEAR || (frame + frameOffset) % FAR_STEP === 0 || ends.includes(frameOffset),
  )
}

export const weaveEstimatedStage: Stage<WeaveOptions, FilledView> = defineStage({
  name: 'weave.estimated',
  gather: (gathering: Gathering<WeaveOptions>): Promise<WeaveInputs> =>
    gatherReferencesWithin(gathering, reachOf(gathering.parameters, gathering.scene)),
  compute({ warped, references }: WeaveInputs, { scene, frame, parameters }: StageCall<WeaveOptions>): FilledView {
    const canvas = createCanvas(warped)
    const visibility = visibilityOf(warped, scene.geometry.virtualFromSource)
    const holes = holeRunsOf(warped)
    continueCoarsely(canvas, holes, visibility)
    addNearbyDetail(canvas, holes, DETAIL * parameters.texture)
    mixVerified(canvas, holes, thinned(references, frame), reachOf(parameters, scene), visibility)
    addGrain(canvas.picture, warped.state, references[0]?.grain ?? [], parameters.grain, frame)
    return canvas
  },
})
