import type { Project } from '../contract/project'
import type { RenderResult, RenderSettings } from '../engine/render/render-project'
import { interruptible } from './failure'
import { progressDisplay } from './progress'

export function printNotice(notice: string): void {
  process.stderr.write(`${notice}\n`)
}

/** A render as a command runs it: notices and progress on standard error, and Ctrl-C to stop. */
export async function runRender(project: Project, settings: RenderSettings): Promise<RenderResult> {
  const { renderProject } = await import('../engine/render/render-project')
  const progress = progressDisplay()
  try {
    return await interruptible((signal: AbortSignal): Promise<RenderResult> => {
      return renderProject(project, settings, { signal, onProgress: progress.update, onNotice: printNotice })
    })
  } finally {
    progress.finish()
  }
}
