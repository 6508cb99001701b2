// The window's export settings, as a render takes them.
import type { ExportSettings } from '../../contract/ipc/export'
import type { Project } from '../../contract/project'
import { outputFormatNamed } from './output-formats'
import type { RenderSettings } from './render-job'

export function exportedProject(project: Project, { layout, frames }: ExportSettings): Project {
  return { ...project, layout, range: frames }
}

export function exportRenderSettings({
  format,
  crf,
  bitDepth,
  stereoTags,
}: ExportSettings): Omit<RenderSettings, 'output'> {
  return { codec: outputFormatNamed(format).codec, crf: crf ?? undefined, bitDepth, stereoTags }
}
