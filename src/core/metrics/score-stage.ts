import type { FillerOptions } from '../fillers/filler'
import { fillerNamed } from '../fillers/registry'
import { cutStage } from '../pipeline/cut-stage'
import { defineStage, type Gathering, type Stage, type StageCall } from '../pipeline/stage'
import { truthStage } from '../pipeline/track-stages'
import { warpStage } from '../pipeline/warp-stage'
import { scoreFrame, type ScoredPictures } from './score-frame'
import type { FrameScores } from './scores'

export interface ScoreParameters {
  readonly method: string
  /** Parsed by the method's schema. */
  readonly options: FillerOptions
  /** How many frames `footage.truth` has, which may be fewer than the clip; 0 scores without it. */
  readonly truthFrames: number
}

/** One method's scores for one frame. Every method is scored on the holes of `warpStage`. */
export const scoreStage: Stage<ScoreParameters, FrameScores> = defineStage({
  name: 'score',
  async gather({ frame, parameters, get }: Gathering<ScoreParameters>): Promise<ScoredPictures> {
    const { stage } = fillerNamed(parameters.method)
    const hasTruth = frame < parameters.truthFrames
    // The frame before is asked for first and without waiting for the cut, so that tracks are read in order.
    const [before, truthBefore, filled, truth, warped, isCut] = await Promise.all([
      frame > 0 ? get(stage, frame - 1, parameters.options, frame) : undefined,
      frame > 0 && hasTruth ? get(truthStage, frame - 1, null, frame) : undefined,
      get(stage, frame, parameters.options, frame + 1),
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
