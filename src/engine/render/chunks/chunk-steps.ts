// The steps of a chunked render one at a time, for a studio's own scheduler.
import type { FrameRange, Project } from '../../../contract/project'
import { checkSpace, spaceFor } from '../free-space'
import { pathsOf, withRender, type OpenRender } from '../open-render'
import type { RenderHooks } from '../render-hooks'
import type { RenderSettings } from '../render-job'
import { prepareChunks } from '../render-project'
import { ChunkedRender } from './chunked-render'
import { totalLength } from './ranges'

export interface ChunkState extends FrameRange {
  readonly isDone: boolean
}

export function withChunks<Result>(
  project: Project,
  settings: RenderSettings,
  { signal }: RenderHooks,
  work: (chunked: ChunkedRender) => Promise<Result>,
): Promise<Result> {
  return withRender(project, settings, signal, async (render: OpenRender): Promise<Result> =>
    work(await ChunkedRender.of(render)),
  )
}

export async function listChunks(chunked: ChunkedRender, hooks: RenderHooks): Promise<ChunkState[]> {
  const missing = new Set(chunked.missing(await prepareChunks(chunked, hooks)))
  return chunked.chunks.map((chunk: FrameRange, index: number): ChunkState => ({
    ...chunk,
    isDone: !missing.has(index),
  }))
}

/** And the chunks after it, up to `count` in all. Those that are there already are passed over. */
export async function renderChunk(chunked: ChunkedRender, index: number, hooks: RenderHooks, count = 1): Promise<void> {
  const range = { first: chunked.chunk(index).first, last: chunked.chunk(index + count - 1).last }
  const survey = await chunked.survey(range, hooks.signal)
  await checkSpace(chunked.render, spaceFor(chunked.render, totalLength(survey.gaps)))
  await chunked.fill(survey, hooks)
}

/** Returns the paths written. */
export async function joinChunks(chunked: ChunkedRender, { signal }: RenderHooks): Promise<string[]> {
  await chunked.join(await chunked.survey(undefined, signal), signal)
  return pathsOf(chunked.render)
}
