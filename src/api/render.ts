import { renderProject } from '../engine/render/render-project'
import { checked, hooksOf, projectOfCall, renderSchema } from './options'
import { sessionOf } from './session'
import type { Clip, RenderOptions, RenderResult } from './types'

export function renderClip(clip: Clip, options: RenderOptions): Promise<RenderResult> {
  const session = sessionOf('render', clip)
  const { project, threads } = session
  const settings = checked('render', renderSchema, options)
  return session.run(options.signal, async (signal: AbortSignal): Promise<RenderResult> => {
    const chosen = projectOfCall(project, settings)
    const { paths, frameCount } = await renderProject(chosen, { ...settings, threads }, hooksOf(options, signal))
    return { paths, frameCount }
  })
}
