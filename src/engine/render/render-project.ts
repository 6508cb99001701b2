import { dirname, join } from 'node:path'
import type { Project } from '../../contract/project'
import { layoutStage, type CodedFrame } from '../../core/layout/layout-stage'
import { Cancelled } from '../../core/runtime/cancellation'
import { openClip, type Clip } from '../clip/open-clip'
import { Synthesiser, type StageTime } from '../synthesis/synthesiser'
import { refuseToReplace, writeWhole } from './destination'
import { checkSettings, planRender, type PlannedFile, type RenderPlan } from './plan-render'
import type { FrameSink, RenderSettings } from './render-job'
import { WaitTimes } from './wait-times'

export { rangeOf } from './plan-render'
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
  /** The first of `paths`. */
  readonly path: string
  /** One for each of the layout's files; for a sequence, its pattern. */
  readonly paths: readonly string[]
  readonly frameCount: number
  readonly seconds: number
  readonly notices: readonly string[]
  /** Time spent computing, by stage name. */
  readonly times: ReadonlyMap<string, StageTime>
  /** Time spent waiting for decoders and writers, which overlaps with computing. */
  readonly waits: ReadonlyMap<string, StageTime>
}

type Frames = AsyncIterable<{ readonly frame: number; readonly value: readonly CodedFrame[] }>

/** Renders the project's range with its method and layout. If it fails or is aborted, nothing on disk has changed. */
export async function renderProject(
  project: Project,
  given: RenderSettings,
  hooks: RenderHooks = {},
): Promise<RenderResult> {
  const settings = checkSettings(project, given)
  const { output } = settings
  const { signal } = hooks
  // Made first, so that its threads start while the media is probed.
  const synthesiser = new Synthesiser({ threads: settings.threads })
  let clip: Clip | undefined
  try {
    clip = await openClip(project)
    const plan = await planRender(project, clip, settings)
    const names = plan.files.flatMap((file: PlannedFile): readonly string[] => file.names)
    await refuseToReplace(
      names.map((name: string): string => join(dirname(output), name)),
      project,
      settings.overwrite,
    )
    const notices = [...clip.assumptions, ...plan.notices]
    for (const notice of notices) hooks.onNotice?.(notice)
    const start = performance.now()
    const waits = new WaitTimes()
    const footage = {
      ...clip.footage,
      picture: waits.watched('read picture', clip.footage.picture),
      depth: waits.watched('read depth', clip.footage.depth),
    }
    const frames = synthesiser.stream(footage, layoutStage, plan.range, plan.parameters, { signal })
    await writeWhole(output, names, (folder: string): Promise<void> => writeFrames(folder, plan, frames, waits, hooks))
    const paths = plan.files.map(({ path }: PlannedFile): string => path)
    const frameCount = plan.range.last - plan.range.first + 1
    const { times } = synthesiser
    return { path: paths[0], paths, frameCount, seconds: secondsSince(start), notices, times, waits: waits.times }
  } catch (error) {
    // Ctrl-C reaches ffmpeg too, whose end must not pass for a fault in the file.
    throw signal?.aborted ? new Cancelled() : error
  } finally {
    await Promise.all([synthesiser.close(), clip?.close()])
  }
}

async function writeFrames(
  folder: string,
  { files, range }: RenderPlan,
  frames: Frames,
  waits: WaitTimes,
  { signal, onProgress }: RenderHooks,
): Promise<void> {
  const total = range.last - range.first + 1
  const start = performance.now()
  const sinks: FrameSink[] = []
  try {
    for (const file of files) sinks.push(await file.open(folder))
    onProgress?.({ done: 0, total, seconds: 0 })
    for await (const { frame, value } of frames) {
      // One after the other, so that none still reads the frame when another's failure releases it.
      for (const [at, sink] of sinks.entries())
        await waits.during('write', (): Promise<void> => sink.write(frame, value[at]))
      onProgress?.({ done: frame - range.first + 1, total, seconds: secondsSince(start) })
    }
    for (const sink of sinks) await waits.during('finish writing', (): Promise<void> => sink.finish())
    if (signal?.aborted) throw new Cancelled()
  } finally {
    await Promise.all(sinks.map((sink: FrameSink): Promise<void> => sink.close()))
  }
}

function secondsSince(start: number): number {
  return (performance.now() - start) / 1000
}
