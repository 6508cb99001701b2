// From measured scores to a report. The `compare` command and the window's Compare view both end here.
import { basename } from 'node:path'
import type { FrameRange, Project } from '../../contract/project'
import { fillerNamed } from '../../core/fillers/registry'
import { targetText } from '../../core/geometry/target'
import { summarise } from '../../core/metrics/scores'
import type { Footage } from '../../core/pipeline/footage'
import type { Stage } from '../../core/pipeline/stage'
import { truthStage } from '../../core/pipeline/track-stages'
import type { Picture } from '../../core/picture/plane'
import type { WarpedView } from '../../core/pipeline/view'
import { warpStage } from '../../core/pipeline/warp-stage'
import {
  secondsPerFrame,
  type Comparison,
  type Crop,
  type MeasuredMethod,
  type MethodResult,
  type Report,
  type WorstHole,
} from '../../core/report/report'
import { worstHoles } from '../../core/report/worst-holes'
import type { TrackInfo } from '../media/track-info'
import { methodOptionsOf } from '../render/method-options'
import type { RequestOptions, Synthesiser } from '../synthesis/synthesiser'
import { cropToPng } from './crop'

export interface ReportSource extends RequestOptions {
  readonly project: Project
  readonly footage: Footage
  /** The track of `footage.truth`. */
  readonly truth: TrackInfo | null
  readonly range: FrameRange
  readonly synthesiser: Synthesiser
}

export async function buildReport(source: ReportSource, measured: readonly MeasuredMethod[]): Promise<Report> {
  const { project, footage, truth, range } = source
  const comparison: Comparison = {
    format: 'stereoloom-comparison',
    version: 1,
    name: project.name,
    from: project.view.from.join(', '),
    to: targetText(project.view.to),
    width: footage.scene.width,
    height: footage.scene.height,
    truth: truth && basename(truth.track.path),
    range,
    methods: measured.map((method: MeasuredMethod): MethodResult => resultOf(source, method)),
    worstHoles: worstHoles(measured),
  }
  const crops: Crop[][] = []
  for (const hole of comparison.worstHoles) crops.push(await cropsOf(source, comparison.methods, hole))
  return { comparison, crops }
}

function resultOf({ project }: ReportSource, measured: MeasuredMethod): MethodResult {
  const { name, frames } = measured
  return {
    name,
    label: fillerNamed(name).label,
    options: methodOptionsOf({ ...project, method: name }),
    secondsPerFrame: secondsPerFrame(measured),
    summary: summarise(frames),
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
      crop(label, fillerNamed(name).stage, options),
    ),
    ...(frame < (truth?.frameCount ?? 0) ? [crop('Truth', truthStage, null)] : []),
  ])
}
