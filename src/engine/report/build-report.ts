// From measured scores to a report. The `compare` command and the window's Compare view both end here.
import { basename } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { version } from '../../../package.json'
import type { Camera, Edit, FrameRange, Project } from '../../contract/project'
import { summarise } from '../../core/analysis/metrics/scores'
import { findingsIn } from '../../core/analysis/report/findings'
import {
  secondsPerFrame,
  type Comparison,
  type Crop,
  type MeasuredMethod,
  type MethodResult,
  type Report,
  type WorstHole,
} from '../../core/analysis/report/report'
import { worstHoles } from '../../core/analysis/report/worst-holes'
import { targetText } from '../../core/base/geometry/target'
import type { Picture } from '../../core/base/picture/plane'
import type { WarpedView } from '../../core/base/picture/view'
import { findEstimation } from '../../core/depth/estimate-inputs'
import { truthStage } from '../../core/depth/source-stage'
import { fillerNamed } from '../../core/fill/fillers/registry'
import { isFilmed, truthOf } from '../../core/graph/build-footage'
import type { Footage } from '../../core/graph/footage'
import type { Stage } from '../../core/graph/stage'
import { finishedViewStage } from '../../core/output/views/finished-view'
import { warpStage } from '../../core/warp/warp-stage'
import type { TrackInfo } from '../media/track-info'
import { methodOptionsOf } from '../render/method-options'
import type { RequestOptions, Synthesiser } from '../synthesis/synthesiser'
import { cropToPng } from './crop'

export interface ReportSource extends RequestOptions {
  readonly project: Project
  readonly footage: Footage
  /** The track of the real camera at the target. */
  readonly truth: TrackInfo | null
  readonly range: FrameRange
  readonly synthesiser: Synthesiser
}

export async function buildReport(source: ReportSource, measured: readonly MeasuredMethod[]): Promise<Report> {
  const { project, footage, truth, range } = source
  const comparison: Comparison = {
    format: 'stereoloom-comparison',
    version: 1,
    madeBy: `Stereoloom ${version}`,
    name: project.name,
    from: project.view.from.join(', '),
    to: targetText(project.view.to),
    width: footage.scene.width,
    height: footage.scene.height,
    truth: truth && basename(truth.track.path),
    range,
    notes: notesOn(source),
    methods: measured.map((method: MeasuredMethod): MethodResult => resultOf(source, method)),
    worstHoles: worstHoles(measured),
  }
  const crops: Crop[][] = []
  for (const hole of comparison.worstHoles) crops.push(await cropsOf(source, comparison.methods, hole))
  return { comparison, crops }
}

/** What a reader must know before taking the scores for those of the methods alone. */
export function notesOn({ project, footage, truth }: ReportSource): string[] {
  const edits = project.edits.filter(({ enabled }: Edit): boolean => enabled).map(({ id }: Edit): string => id)
  const isTruth = ({ name, picture }: Camera): boolean =>
    project.view.from.includes(name) && isDeepStrictEqual(picture, truth?.track)
  const matched = findEstimation(footage)?.footage
  const pair = matched?.right ? [matched.picture.key, matched.right.key] : []
  return [
    isFilmed(footage) && 'For these scores the second eye is synthesised from the first.',
    truth &&
      pair.includes(truthOf(footage)?.key ?? '') &&
      'The depth is matched against the real view, which flatters every method.',
    truth && project.cameras.some(isTruth) && 'The real view is one of the sources, so it is compared with itself.',
    edits.length > 0 && `The scores are of the edited footage: ${edits.join(', ')}.`,
  ].filter((note: unknown): note is string => typeof note === 'string')
}

function resultOf({ project }: ReportSource, measured: MeasuredMethod): MethodResult {
  const { name, frames } = measured
  return {
    name,
    label: fillerNamed(name).label,
    options: methodOptionsOf({ ...project, method: name }),
    secondsPerFrame: secondsPerFrame(measured),
    summary: summarise(frames),
    ...findingsIn(frames),
    frames,
  }
}

function cropsOf(
  source: ReportSource,
  methods: readonly MethodResult[],
  { frame, region }: WorstHole,
): Promise<Crop[]> {
  const { synthesiser, footage, truth } = source
  const crop = async <Parameters>(
    label: string,
    stage: Stage<Parameters, WarpedView | Picture>,
    parameters: Parameters,
  ): Promise<Crop> => {
    const { value, release } = await synthesiser.request(footage, stage, frame, parameters, source)
    try {
      const png = 'state' in value ? cropToPng(value.picture, region, value.state) : cropToPng(value, region)
      return { label, pngBase64: await png }
    } finally {
      release()
    }
  }
  return Promise.all([
    crop('Holes', warpStage, null),
    ...methods.map(({ name, label, options }: MethodResult): Promise<Crop> =>
      footage.touchUps.at(frame)
        ? crop(label, finishedViewStage, { method: name, options })
        : crop(label, fillerNamed(name).stage, options),
    ),
    ...(frame < (truth?.frameCount ?? 0) ? [crop('Truth', truthStage, null)] : []),
  ])
}
