import { footageKey, type AppliedEdit } from '../../edit/edited-footage'
import { finishedViewStage } from '../../output/views/finished-view'
import type { FillerOptions } from '../../fill/fillers/filler'
import { fillerNamed } from '../../fill/fillers/registry'
import { cutStage, type FrameSpan } from '../../graph/shots/cut-stage'
import type { Footage } from '../../graph/footage'
import { defineStage, type Gathering, type Stage, type StageCall } from '../../graph/stage'
import { truthStage } from '../../graph/track-stages'
import type { FilledView } from '../../base/picture/view'
import { warpStage } from '../../warp/warp-stage'
import { scoreFrame, type ScoredPictures } from './score-frame'
import type { FrameScores } from './scores'

export interface ScoreParameters {
  readonly method: string
  /** Parsed by the method's schema. */
  readonly options: FillerOptions
  /** How many frames `footage.truth` has, which may be fewer than the clip; 0 scores without it. */
  readonly truthFrames: number
  /** From `touchUpsIn`. Without it the method's own fill is scored. */
  readonly touchUps?: string
}

/** Stands for the edits of the synthesised eye, if any of them bears on the scores of these frames. */
export function touchUpsIn(footage: Footage, { first, last }: FrameSpan): string | undefined {
  const bears = ({ call: { range } }: AppliedEdit): boolean => range.first <= last && range.last >= first - 1
  return footage.viewEdits?.some(bears) ? footageKey(footage, footage.viewEdits) : undefined
}

/** One method's scores for one frame. Every method is scored on the holes of `warpStage`. */
export const scoreStage: Stage<ScoreParameters, FrameScores> = defineStage({
  name: 'score',
  async gather({ frame, parameters, get }: Gathering<ScoreParameters>): Promise<ScoredPictures> {
    const { method, options, touchUps } = parameters
    const view = (at: number): Promise<FilledView> =>
      touchUps
        ? get(finishedViewStage, at, { method, options }, at + 1)
        : get(fillerNamed(method).stage, at, options, at + 1)
    const hasTruth = frame < parameters.truthFrames
    // The frame before is asked for first and without waiting for the cut, so that tracks are read in order.
    const [before, truthBefore, filled, truth, warped, isCut] = await Promise.all([
      frame > 0 ? view(frame - 1) : undefined,
      frame > 0 && hasTruth ? get(truthStage, frame - 1, null, frame) : undefined,
      view(frame),
      hasTruth ? get(truthStage, frame, null, frame + 1) : undefined,
      get(warpStage, frame, null),
      get(cutStage, frame, null),
    ])
    return {
      view: filled.picture,
      truth,
      holes: warped.state,
      fill: { state: filled.state, origins: filled.origins },
      ...(!isCut && { viewBefore: before?.picture, truthBefore }),
    }
  },
  compute: (pictures: ScoredPictures, { frame }: StageCall<ScoreParameters>): FrameScores =>
    scoreFrame(frame, pictures),
})
