import { dirname, join } from 'node:path'
import type { FrameRange, Project } from '../../contract/project'
import { InputError } from '../../core/input-error'
import type { LayoutParameters } from '../../core/layout/layout-stage'
import { layoutNamed } from '../../core/layout/registry'
import type { Stage } from '../../core/pipeline/stage'
import { Cancelled } from '../../core/runtime/cancellation'
import { openClip, type Clip } from '../clip/open-clip'
import { requireFrame } from '../media/track-info'
import { Synthesiser, type StageTime } from '../synthesis/synthesiser'
import { refuseToReplace, writeWhole } from './destination'
import { describeIssue, methodOptionsOf } from './method-options'
import { outputFormatOf } from './output-formats'
import { renderSettingsSchema, type FrameStream, type RenderJob, type RenderSettings } from './render-job'

export type { RenderSettings } from './render-job'

export interface RenderProgress {
  readonly done: number
  readonly total: number
  /** Since the first frame was asked for. */
  readonly seconds: number
}

export interface RenderHooks {
  readonly signal?: AbortSignal
  /** Called once all checks have passed, with `done` 0, and after each frame. */
  readonly onProgress?: (progress: RenderProgress) => void
  /** Called before the first frame, for each assumption about the input and each loss in the output. */
  readonly onNotice?: (notice: string) => void
}

export interface RenderResult {
  /** As it was given; for a sequence, its pattern. */
  readonly path: string
  readonly frameCount: number
  readonly seconds: number
  readonly notices: readonly string[]
  /** Time spent computing, by stage name. */
  readonly times: ReadonlyMap<string, StageTime>
}

/** Renders the project's range with its method and layout. If it fails or is aborted, nothing on disk has changed. */
export async function renderProject(
  project: Project,
  given: RenderSettings,
  hooks: RenderHooks = {},
): Promise<RenderResult> {
  const parsed = renderSettingsSchema.safeParse(given)
  if (!parsed.success) throw new InputError(`A render setting is wrong. ${describeIssue(parsed.error)}.`)
  const settings = parsed.data
  const { output } = settings
  const format = outputFormatOf(output)
  const layout = layoutNamed(project.layout)
  const parameters = { method: project.method, options: methodOptionsOf(project), layout: layout.name }
  // Made first, so that its threads start while the media is probed.
  const synthesiser = new Synthesiser({ threads: settings.threads })
  let clip: Clip | undefined
  try {
    clip = await openClip(project)
    const job: RenderJob = { clip, settings, range: rangeOf(project, clip), size: layout.size(clip.footage.scene) }
    const plan = await format.plan(job)
    const paths = plan.names.map((name: string): string => join(dirname(output), name))
    await refuseToReplace(paths, project, settings.overwrite)
    const notices = [...clip.assumptions, ...plan.notices]
    for (const notice of notices) hooks.onNotice?.(notice)
    const start = performance.now()
    await writeWhole(output, plan.names, async (folder: string): Promise<void> => {
      await plan.write(folder, frameStream(synthesiser, job, parameters, hooks))
      if (hooks.signal?.aborted) throw new Cancelled()
    })
    const frameCount = job.range.last - job.range.first + 1
    return { path: output, frameCount, seconds: secondsSince(start), notices, times: synthesiser.times }
  } catch (error) {
    // Ctrl-C reaches ffmpeg too, whose end must not pass for a fault in the file.
    throw hooks.signal?.aborted ? new Cancelled() : error
  } finally {
    await Promise.all([synthesiser.close(), clip?.close()])
  }
}

export function rangeOf({ range }: Project, { pictureInfo, depthInfo }: Clip): FrameRange {
  const { first, last } = range ?? { first: 0, last: pictureInfo.frameCount - 1 }
  if (first > last) throw new InputError(`The range ${first}-${last} ends before it begins.`)
  requireFrame(pictureInfo, last)
  if (depthInfo.frameCount === pictureInfo.frameCount) requireFrame(depthInfo, last)
  return { first, last }
}

function frameStream(
  synthesiser: Synthesiser,
  { clip, range }: RenderJob,
  parameters: LayoutParameters,
  { signal, onProgress }: RenderHooks,
): FrameStream {
  return async function* <Extra extends object, Value>(
    stage: Stage<LayoutParameters & Extra, Value>,
    extra: Extra,
  ): AsyncGenerator<{ readonly frame: number; readonly value: Value }> {
    const total = range.last - range.first + 1
    const start = performance.now()
    onProgress?.({ done: 0, total, seconds: 0 })
    for await (const made of synthesiser.stream(clip.footage, stage, range, { ...parameters, ...extra }, { signal })) {
      yield made
      onProgress?.({ done: made.frame - range.first + 1, total, seconds: secondsSince(start) })
    }
  }
}

function secondsSince(start: number): number {
  return (performance.now() - start) / 1000
}
