import type { FilledView } from '../../base/picture/view'
import { sourceStage, truthStage } from '../../depth/source-stage'
import type { FillerOptions } from '../../fill/fillers/filler'
import { fillerNamed } from '../../fill/fillers/registry'
import { cutStage } from '../../graph/shots/cut-stage'
import { defineStage, type Gathering, type Stage, type StageCall } from '../../graph/stage'
import { finishedViewStage } from '../../output/views/finished-view'
import { warpStage } from '../../warp/warp-stage'
import { scoreFrame, type ScoredPictures } from './score-frame'
import type { FrameScores } from './scores'
import { sourceBlemishStage } from './source-blemish-stage'

export interface ScoreParameters {
  readonly method: string
  /** Parsed by the method's schema. */
  readonly options: FillerOptions
  /** How many frames `footage.truth` has, which may be fewer than the clip; 0 scores without it. */
  readonly truthFrames: number
  /** Otherwise the method's own fill is scored. */
  readonly isTouchedUp?: boolean
}

/** One method's scores for one frame. Every method is scored on the holes of `warpStage`. */
export const scoreStage: Stage<ScoreParameters, FrameScores> = defineStage({
  name: 'score',
  async gather({ footage, frame, parameters, get, read }: Gathering<ScoreParameters>): Promise<ScoredPictures> {
    const { method, options, isTouchedUp } = parameters
    const view = (at: number): Promise<FilledView> =>
      isTouchedUp
        ? get(finishedViewStage, at, { method, options }, at + 1)
        : get(fillerNamed(method).stage, at, options, at + 1)
    // A key may move the view off the real camera.
    const hasTruthAt = (at: number): boolean => at < parameters.truthFrames && !read(footage.view, at).leavesTruth
    const follows = frame > 0 && !(await get(cutStage, frame, null))
    const hasTruth = hasTruthAt(frame)
    // The frame before is asked for first, so that tracks are read in order.
    const [before, truthBefore, filled, truth, warped, source, sourceBlemishes] = await Promise.all([
      follows ? view(frame - 1) : undefined,
      follows && hasTruth && hasTruthAt(frame - 1) ? get(truthStage, frame - 1, null, frame) : undefined,
      view(frame),
      hasTruth ? get(truthStage, frame, null, frame + 1) : undefined,
      get(warpStage, frame, null),
      get(sourceStage, frame, null),
      get(sourceBlemishStage, frame, null),
    ])
    const { virtualFromSource } = read(footage.view, frame)
    return {
      view: filled.picture,
      truth,
      holes: warped.state,
      fill: { state: filled.state, origins: filled.origins },
      viewBefore: before?.picture,
      truthBefore,
      provenance: { warped, sourceBlemishes, sourceDisparity: source.disparity, virtualFromSource },
    }
  },
  compute: (pictures: ScoredPictures, { frame }: StageCall<ScoreParameters>): FrameScores =>
    scoreFrame(frame, pictures),
})

/** The scores of the frame as it is shown. They are the plain fill's unless a touch-up bears on them. */
export const shownScoreStage: Stage<ScoreParameters, FrameScores> = defineStage({
  name: 'shown-score',
  gather({ footage, frame, parameters, get, read }: Gathering<ScoreParameters>): Promise<FrameScores> {
    const isTouchedUp = read(footage.touchUps, frame) || read(footage.touchUps, Math.max(frame - 1, 0))
    return get(scoreStage, frame, isTouchedUp ? { ...parameters, isTouchedUp } : parameters)
  },
})
