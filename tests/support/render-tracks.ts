import { writeFileSync } from 'node:fs'
import { projectFromInputs, type InputOptions } from '../../src/cli/input-options'
import { probeTrack } from '../../src/engine/media/probe-track'
import { renderProject, type RenderHooks, type RenderSettings } from '../../src/engine/render/render-project'

/** Renders a picture track with one flat depth that moves nothing, so the output should be the input. */
export async function renderUnmoved(
  path: string,
  output: string,
  options: InputOptions & Partial<RenderSettings> & RenderHooks = {},
) {
  const { width, height } = await probeTrack({ path })
  const depth = `${path.replace(/%\d*d/, 'n')}-depth.pfm`
  writeFileSync(depth, Buffer.concat([Buffer.from(`Pf\n${width} ${height}\n-1\n`), Buffer.alloc(width * height * 4)]))
  const { project } = await projectFromInputs([path], {
    disparity: depth,
    method: 'extend',
    layout: 'view',
    ...options,
  })
  return renderProject(project, { output, threads: 0, crf: 1, preset: 'veryfast', ...options }, options)
}
