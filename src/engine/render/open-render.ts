import { dirname, join } from 'node:path'
import type { Project } from '../../contract/project'
import { Cancelled } from '../../core/base/runtime/cancellation'
import type { Footage } from '../../core/graph/footage'
import { openClip, type Clip } from '../clip/open-clip'
import { Synthesiser } from '../synthesis/synthesiser'
import { refuseToReplace } from './destination'
import { checkSettings, planRender, type PlannedFile, type RenderPlan } from './plan-render'
import type { CheckedSettings, RenderSettings } from './render-job'
import { modelsUsedBy } from './used-models'
import { WaitTimes } from './wait-times'

/** A render that is checked and planned, with its media open and its threads started. It has written nothing. */
export interface OpenRender {
  readonly project: Project
  readonly settings: CheckedSettings
  readonly clip: Clip
  readonly plan: RenderPlan
  /** Of all the files that it makes in the output's folder. */
  readonly names: readonly string[]
  readonly synthesiser: Synthesiser
  /** The clip's, with its reads timed in `waits`. */
  readonly footage: Footage
  readonly waits: WaitTimes
  /** The hashes of its models when it was opened. */
  readonly models: readonly string[]
  close(): Promise<void>
}

export async function openRender(project: Project, given: RenderSettings): Promise<OpenRender> {
  const settings = checkSettings(project, given)
  const models = modelsUsedBy(project)
  // Made first, so that its threads start while the media is probed.
  const synthesiser = new Synthesiser({ threads: settings.threads })
  let clip: Clip | undefined
  const close = async (): Promise<void> => void (await Promise.all([synthesiser.close(), clip?.close()]))
  try {
    clip = await openClip(project)
    const plan = await planRender(project, clip, settings)
    const names = plan.files.flatMap((file: PlannedFile): readonly string[] => file.names)
    const waits = new WaitTimes()
    const { depth } = clip.footage
    const footage = {
      ...clip.footage,
      picture: waits.watched('read picture', clip.footage.picture),
      depth: depth.kind === 'track' ? { ...depth, ...waits.watched('read depth', depth) } : depth,
    }
    return { project, settings, clip, plan, names, synthesiser, footage, waits, models, close }
  } catch (error) {
    await close()
    throw error
  }
}

export async function withRender<Result>(
  project: Project,
  settings: RenderSettings,
  signal: AbortSignal | undefined,
  work: (render: OpenRender) => Promise<Result>,
): Promise<Result> {
  let render: OpenRender | undefined
  try {
    return await work((render = await openRender(project, settings)))
  } catch (error) {
    // Ctrl-C reaches ffmpeg too, whose end must not pass for a fault in the file.
    throw signal?.aborted ? new Cancelled() : error
  } finally {
    await render?.close()
  }
}

export function noticesOf({ clip, plan }: OpenRender): string[] {
  return [...clip.assumptions, ...plan.notices]
}

export function pathsOf({ plan }: OpenRender): string[] {
  return plan.files.map(({ path }: PlannedFile): string => path)
}

export function guardOutput({ names, project, settings }: OpenRender, overwrite = settings.overwrite): Promise<void> {
  const paths = names.map((name: string): string => join(dirname(settings.output), name))
  return refuseToReplace(paths, project, overwrite)
}
