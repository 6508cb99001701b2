import { Priority } from '../../../contract/ipc/engine'
import {
  reportRequest,
  scoreRequest,
  type ReportInput,
  type ScoreInput,
  type TimedScores,
} from '../../../contract/ipc/requests/scores'
import { scoreStage, shownScoreStage } from '../../../core/analysis/metrics/score-stage'
import { reportTexts, type ReportTexts } from '../../../core/analysis/report/files'
import type { Clip } from '../../clip/open-clip'
import type { TrackInfo } from '../../media/track-info'
import { buildReport } from '../../report/build-report'
import { fillSeconds } from '../../report/fill-time'
import { handle, optionsOf, type RequestContext } from '../handler'
import { basisOf } from './basis'

/** A damaged camera at the target only costs the scores that need it. */
const truthOf = (clip: Clip): Promise<TrackInfo | null> => clip.truthInfo().catch((): null => null)

export const score = handle(
  scoreRequest,
  async ({ frame, method }: ScoreInput, context: RequestContext): Promise<TimedScores> => {
    const { project, clip, synthesiser, get } = context
    const truthFrames = (await truthOf(clip))?.frameCount ?? 0
    const parameters = { method, options: optionsOf(project, method), truthFrames }
    await get(scoreStage, frame, parameters)
    // The time is always the plain fill's: a touch-up finds that fill cached, and would make it look free.
    // The value is held, so this only reads its cost.
    const { cost, release } = await synthesiser.request(clip.footage, scoreStage, frame, parameters)
    release()
    const scores = await get(shownScoreStage, frame, parameters)
    return { scores, seconds: fillSeconds(cost), basis: basisOf(context, context.reads()) }
  },
)

export const report = handle(
  reportRequest,
  async (
    { range, methods }: ReportInput,
    { project, clip, synthesiser, signal }: RequestContext,
  ): Promise<ReportTexts> => {
    const source = { project, footage: clip.footage, truth: await truthOf(clip), range, synthesiser }
    return reportTexts(await buildReport({ ...source, signal, priority: Priority.ahead }, methods))
  },
)
