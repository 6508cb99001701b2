// The window's export settings, as a render takes them.
import type { ExportSettings } from '../../contract/ipc/export'
import type { ExportTask } from '../../contract/ipc/processes'
import { isProjectPath, type Project } from '../../contract/project'
import { recogniseInputs } from '../import/recognise'
import { inheritedFrom, STORED, withOverrides } from '../project/overrides'
import { outputFormatNamed } from './output-formats'
import type { RenderSettings } from './render-job'

export function exportedProject(project: Project, { layout, frames }: ExportSettings): Project {
  return withOverrides(project, { layout, frames }, STORED)
}

/** A batch's loose clips take the open project's method and depth of view; its project files keep their own. */
export async function projectOfTask({ project, inputs, settings }: ExportTask): Promise<Project> {
  if (!inputs) return exportedProject(project, settings)
  const { project: clip } = await recogniseInputs(inputs)
  const inherited = isProjectPath(inputs[0]) ? {} : inheritedFrom(project)
  return withOverrides(clip, { ...inherited, layout: settings.layout }, STORED)
}

export function exportRenderSettings({
  format,
  crf,
  effort,
  bitDepth,
  stereoTags,
}: ExportSettings): Omit<RenderSettings, 'output'> {
  return { codec: outputFormatNamed(format).codec, crf: crf ?? undefined, preset: effort, bitDepth, stereoTags }
}
