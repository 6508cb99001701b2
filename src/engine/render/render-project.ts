import type { Project } from '../../contract/project'
import { layoutStage } from '../../core/output/layout/layout-stage'
import type { StageTime } from '../synthesis/synthesiser'
import { ChunkedRender, type ChunkInventory } from './chunks/chunked-render'
import { chunksOf, lengthOf, totalLength } from './chunks/ranges'
import type { Piece } from './chunks/piece'
import { writeWhole } from './destination'
import { checkSpace, spaceFor } from './free-space'
import { guardOutput, noticesOf, pathsOf, withRender, type OpenRender } from './open-render'
import type { PlannedFile } from './plan-render'
import { countFrames, secondsSince, watchSteps, type RenderHooks } from './render-hooks'
import type { FrameSink, RenderSettings } from './render-job'
import { Sinks } from './sinks'
import { requireSameModels } from './used-models'

export { rangeOf } from './plan-render'
export type { RenderHooks, RenderProgress, RenderStep } from './render-hooks'
export type { RenderSettings } from './render-job'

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

/**
 * Renders the project's range with its method and layout. If it fails or is aborted the output is as it was, and the
 * same call goes on from the chunks that were finished.
 */
export function renderProject(
  project: Project,
  settings: RenderSettings,
  hooks: RenderHooks = {},
): Promise<RenderResult> {
  return withRender(project, settings, hooks.signal, async (render: OpenRender): Promise<RenderResult> => {
    const { plan, synthesiser, waits } = render
    const notices: string[] = []
    const onNotice = (notice: string): void => {
      notices.push(notice)
      hooks.onNotice?.(notice)
    }
    const start = performance.now()
    const isShort = chunksOf(plan.range, render.settings.chunkFrames).length === 1
    await (isShort ? renderAtOnce : renderInChunks)(render, { ...hooks, onNotice })
    const paths = pathsOf(render)
    const { times } = synthesiser
    return {
      path: paths[0],
      paths,
      frameCount: lengthOf(plan.range),
      seconds: secondsSince(start),
      notices,
      times,
      waits: waits.times,
    }
  })
}

async function renderAtOnce(render: OpenRender, hooks: RenderHooks): Promise<void> {
  const { plan, settings, names, synthesiser, footage } = render
  const { signal, onNotice } = hooks
  await guardOutput(render)
  const warnings = await checkSpace(render, spaceFor(render, lengthOf(plan.range)))
  for (const notice of [...noticesOf(render), ...warnings]) onNotice?.(notice)
  await writeWhole(settings.output, names, async (folder: string): Promise<void> => {
    const sinks = await Sinks.open(render, (file: PlannedFile): Promise<FrameSink> => file.open(folder))
    const endWatch = lengthOf(plan.range) === 1 ? watchSteps(hooks, synthesiser) : undefined
    const stop = (): void => void sinks.close()
    signal?.addEventListener('abort', stop)
    try {
      const onFrame = countFrames(hooks, lengthOf(plan.range))
      const frames = synthesiser.stream(footage, layoutStage, plan.range, plan.parameters, { signal })
      for await (const { frame, value } of frames) {
        await sinks.write(frame, value)
        onFrame()
      }
      await sinks.finish()
      signal?.throwIfAborted()
      requireSameModels(render)
    } finally {
      endWatch?.()
      signal?.removeEventListener('abort', stop)
      await sinks.close()
    }
  })
}

async function renderInChunks(render: OpenRender, hooks: RenderHooks): Promise<void> {
  const chunked = await ChunkedRender.of(render)
  const survey = await prepareChunks(chunked, hooks)
  try {
    await chunked.fill(survey, hooks)
    await chunked.join(survey, hooks.signal)
  } catch (error) {
    const kept = survey.stored.reduce((sum: number, { range }: Piece): number => sum + lengthOf(range), 0)
    if (kept > 0)
      hooks.onNotice?.(`${kept} finished frames are kept in ${chunked.store.folder}. The same command resumes.`)
    await chunked.store.tidy()
    throw error
  }
}

/** Makes every check that comes before the first chunk, and says what will be lost and what is already there. */
export async function prepareChunks(
  chunked: ChunkedRender,
  { signal, onNotice }: RenderHooks,
): Promise<ChunkInventory> {
  await chunked.guard()
  await chunked.store.tidy()
  const survey = await chunked.survey(undefined, signal)
  const { range, gaps, hasStale, finished, inOutput } = survey
  const notices = [...noticesOf(chunked.render), ...(await chunked.checkSpace(survey))]
  const kept = lengthOf(range) - totalLength(gaps)
  if (gaps.length > 0 && (hasStale || inOutput.length < finished.intact.length))
    notices.push(
      'The sources or the settings have changed since the last run, so the frames they affect are rendered again.',
    )
  if (kept > 0) notices.push(`${kept} of ${lengthOf(range)} frames are kept from an earlier run.`)
  for (const notice of notices) onNotice?.(notice)
  return survey
}
