import { writeFileSync } from 'node:fs'
import { projectFromInputs, type InputOptions } from '../../src/cli/input-options'
import { probeTrack } from '../../src/engine/media/probe-track'
import { renderProject, type RenderHooks, type RenderSettings } from '../../src/engine/render/render-project'

/** Writes a PFM and returns its path. */
export function writeDisparity(path: string, width: number, height: number, at: (x: number, y: number) => number) {
  const values = new Float32Array(width * height).map((_, index) =>
    at(index % width, height - 1 - Math.floor(index / width)),
  )
  writeFileSync(path, Buffer.concat([Buffer.from(`Pf\n${width} ${height}\n-1\n`), Buffer.from(values.buffer)]))
  return path
}

/** Unless a disparity is given, it is one that moves nothing, so the output should be the input. */
export async function renderUnmoved(
  path: string,
  output: string,
  options: InputOptions & Partial<RenderSettings> & RenderHooks = {},
) {
  const { width, height } = await probeTrack({ path })
  const disparity = writeDisparity(`${path.replace(/%\d*d/, 'n')}-depth.pfm`, width, height, () => 0)
  const { project } = await projectFromInputs([path], { disparity, method: 'extend', layout: 'view', ...options })
  return renderProject(project, { output, threads: 0, crf: 1, preset: 'veryfast', ...options }, options)
}
