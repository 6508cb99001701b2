import type { ExportSettings } from '../../../contract/ipc/export'
import { exportNoticesRequest } from '../../../contract/ipc/requests/export-notices'
import { exportedProject, exportRenderSettings } from '../../render/export-settings'
import { outputFormatNamed } from '../../render/output-formats'
import { checkSettings, planRender } from '../../render/plan-render'
import { handle, type RequestContext } from '../handler'

export const exportNotices = handle(
  exportNoticesRequest,
  async (settings: ExportSettings, { project, clip }: RequestContext): Promise<string[]> => {
    const { extensions, isSequence } = outputFormatNamed(settings.format)
    // The user has not named it yet.
    const output = `export${isSequence ? '_%05d' : ''}${extensions[0]}`
    const exported = exportedProject(project, settings)
    const checked = checkSettings(exported, { ...exportRenderSettings(settings), output })
    return [...(await planRender(exported, clip, checked)).notices]
  },
)
