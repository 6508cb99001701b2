import type { Command } from 'commander'
import { sourceDepth, stereoMaps } from '../../core/output/layout/source-depth'
import { sourceCamera } from '../../core/base/geometry/rig'
import { isStillName, parseFramePattern } from '../../engine/media/frame-files'
import type { RenderSettings } from '../../engine/render/render-project'
import { addInputOptions, projectFromInputs, type InputOptions } from '../input-options'
import { parseNumber } from '../input-parsers'
import { hideOptions } from '../option-groups'
import { printLines, printNotice } from '../print'
import { addThreadsOption } from '../render-options'
import { runRender } from '../run-render'

interface DepthOptions extends InputOptions, RenderSettings {
  readonly maps?: boolean
}

export function registerDepth(program: Command): void {
  const command = program
    .command('depth')
    .description("estimate the source camera's depth, or convert its depth track, and write it")
    .requiredOption(
      '-o, --output <file>',
      '.pfm or .exr for disparity in pixels; any other format for greys, white near',
    )
    .option('--maps', 'write four files for a pair: the depth of each eye, and what only that eye sees')
    .option('--overwrite', 'replace the output if it exists')
  addInputOptions(command)
    .option('--codec <name>', "the video's codec, as for render")
    .option('--bit-depth <n>', 'bits a channel (default: the most that the format has)', parseNumber)
  addThreadsOption(command).action(depth)
  hideOptions(command, 'method', 'layout')
}

async function depth(inputs: string[], options: DepthOptions): Promise<void> {
  const { project, assumptions } = await projectFromInputs(inputs, options)
  assumptions.forEach(printNotice)
  const path = sourceCamera(project.cameras, project.view).picture?.path ?? ''
  // Workers take longer to start than they save on one frame.
  const threads = options.threads ?? (isStillName(path) && !parseFramePattern(path) ? 0 : undefined)
  const { paths } = await runRender(
    { ...project, layout: (options.maps ? stereoMaps : sourceDepth).name },
    { ...options, threads },
  )
  printLines(...paths)
}
