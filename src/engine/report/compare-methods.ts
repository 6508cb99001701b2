import type { Project, Track } from '../../contract/project'
import { scoreStage } from '../../core/analysis/metrics/score-stage'
import type { FrameScores } from '../../core/analysis/metrics/scores'
import type { MeasuredMethod, Report } from '../../core/analysis/report/report'
import { movesEyes } from '../../core/base/geometry/moves-eyes'
import { InputError } from '../../core/base/input-error'
import { Cancelled } from '../../core/base/runtime/cancellation'
import { withTruth } from '../../core/graph/build-footage'
import { framesOf } from '../../core/graph/shots/cut-stage'
import { openClip, type Clip } from '../clip/open-clip'
import { openPictureReader } from '../media/open-reader'
import { probeTrack } from '../media/probe-track'
import { methodOptionsOf } from '../render/method-options'
import { rangeOf, type RenderHooks } from '../render/render-project'
import { Synthesiser } from '../synthesis/synthesiser'
import { buildReport, notesOn, type ReportSource } from './build-report'
import { fillSeconds } from './fill-time'
import { requireSameSize } from './same-size'

export interface CompareSettings {
  readonly methods: readonly string[]
  /** The real view, in place of the project's camera at the target. */
  readonly truth?: Track
  /** As the synthesiser takes it. With 0, times are CPU time. */
  readonly threads?: number
}

/** Fills the project's range with each method in turn, and scores it. */
export function compareMethods(project: Project, settings: CompareSettings, hooks: RenderHooks = {}): Promise<Report> {
  return withSource(project, settings, hooks, async (source: ReportSource): Promise<Report> => {
    const measured = await measure(source, settings.methods, hooks)
    hooks.onNotice?.('Cropping the worst holes.')
    return buildReport(source, measured)
  })
}

/** The same scores, without a report. */
export function measureMethods(
  project: Project,
  settings: CompareSettings,
  hooks: RenderHooks,
): Promise<MeasuredMethod[]> {
  return withSource(project, settings, hooks, (source: ReportSource): Promise<MeasuredMethod[]> =>
    measure(source, settings.methods, hooks),
  )
}

async function withSource<Result>(
  project: Project,
  settings: CompareSettings,
  hooks: RenderHooks,
  work: (source: ReportSource) => Promise<Result>,
): Promise<Result> {
  const { methods, threads } = settings
  const { signal, onNotice } = hooks
  if (methods.length === 0) throw new InputError('Name at least one method to compare.')
  for (const method of methods) methodOptionsOf({ ...project, method })
  const given = settings.truth && (await probeTrack(settings.truth))
  const givenReader = given && openPictureReader(given)
  const synthesiser = new Synthesiser({ threads })
  let clip: Clip | undefined
  try {
    clip = await openClip(project)
    const truth = given ?? (await clip.truthInfo())
    if (truth) requireSameSize(truth, clip.pictureInfo)
    // A truth that the user names holds wherever keys move the view.
    const footage = givenReader
      ? { ...withTruth(clip.footage, givenReader), view: clip.footage.view.mapped(() => ({ leavesTruth: undefined })) }
      : clip.footage
    const source = { project, footage, truth, range: rangeOf(project, clip), synthesiser, signal }
    for (const notice of [...clip.assumptions, ...truthNotices(source), ...notesOn(source)]) onNotice?.(notice)
    return await work(source)
  } catch (error) {
    // Ctrl-C reaches ffmpeg too, whose end must not pass for a fault in the file.
    throw signal?.aborted ? new Cancelled() : error
  } finally {
    await Promise.all([synthesiser.close(), clip?.close(), givenReader?.close()])
  }
}

function truthNotices({ project: { view }, truth, range }: ReportSource): string[] {
  if (!truth && movesEyes(view))
    return ['Strength, convergence or a split moves the view off any real camera, so PSNR, SSIM and F are left out.']
  if (!truth)
    return ['No real camera stands at the target, so PSNR, SSIM and F are left out. Name its view with --truth.']
  if (truth.frameCount > range.last) return []
  return [`Warning: ${truth.track.path} ends at frame ${truth.frameCount - 1}. Later frames have no PSNR, SSIM or F.`]
}

async function measure(
  { project, footage, truth, range, synthesiser }: ReportSource,
  methods: readonly string[],
  { signal, onProgress }: RenderHooks,
): Promise<MeasuredMethod[]> {
  const total = methods.length * (range.last - range.first + 1)
  const start = performance.now()
  const measured: MeasuredMethod[] = []
  let done = 0
  onProgress?.({ done, total, seconds: 0 })
  for (const method of methods) {
    const parameters = {
      method,
      options: methodOptionsOf({ ...project, method }),
      truthFrames: truth?.frameCount ?? 0,
      isTouchedUp: framesOf({ first: range.first - 1, last: range.last }).some((at: number): boolean =>
        footage.touchUps.at(at),
      ),
    }
    const frames: FrameScores[] = []
    let seconds = 0
    for await (const { value, cost } of synthesiser.stream(footage, scoreStage, range, parameters, { signal })) {
      frames.push(value)
      seconds += fillSeconds(cost)
      onProgress?.({ done: ++done, total, seconds: (performance.now() - start) / 1000 })
    }
    measured.push({ name: method, frames, seconds })
  }
  return measured
}
