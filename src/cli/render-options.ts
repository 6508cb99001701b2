// The options of every command that renders a clip to a file.
import { Option, type Command } from 'commander'
import type { Project } from '../contract/project'
import { PLAYERS, type Layout } from '../core/output/layout/layout'
import { layouts } from '../core/output/layout/registry'
import { outputFormats } from '../engine/render/output-formats'
import {
  DEFAULT_CHUNK_FRAMES,
  DEFAULT_CRF,
  DEFAULT_PRESET,
  X264_PRESETS,
  type OutputFormat,
  type RenderSettings,
} from '../engine/render/render-job'
import { addInputOptions, projectFromInputs, type InputOptions } from './input-options'
import { parseNumber, parseWhole } from './input-parsers'
import { addMethodOptions, withMethodOptions, type Assignment } from './method-flags'
import { inGroup } from './option-groups'
import { printNotice } from './print'

export interface RenderOptions extends InputOptions, RenderSettings {
  readonly option?: readonly Assignment[]
}

export const OUTPUT_HELP = 'a video, a still, or a sequence such as out/%04d.png; the extension picks the format'

export function addRenderOptions(command: Command): Command {
  command.option('--overwrite', 'replace the output if it exists').addHelpText('after', describeOutputs)
  return inGroup(addMethodOptions(addInputOptions(command)), 'Output', addOutputOptions)
}

function addOutputOptions(command: Command): void {
  command
    .option('--codec <name>', "the video's codec (default: the first listed for its extension)")
    .option('--bit-depth <n>', "bits a channel (default: as near to the source's as the format has)", parseNumber)
    .option('--crf <n>', 'quality of H.264, HEVC and VP9, from 0 (lossless) to 51 (worst)', parseNumber, DEFAULT_CRF)
    .addOption(
      new Option('--preset <name>', 'encoding speed of those three; slower is smaller')
        .choices(X264_PRESETS)
        .default(DEFAULT_PRESET),
    )
    .option('--no-stereo-tags', 'leave the video untagged, for players that show one eye of a tagged one')
    .addOption(
      new Option(
        '--name-for <players>',
        "add the ending by which VR players, or Bino and sView, tell the layout from a file's name",
      ).choices(PLAYERS),
    )
    .option(
      '--chunk-frames <n>',
      'a long render is kept in chunks of this many frames, and resumes from the last whole one',
      parseWhole,
      DEFAULT_CHUNK_FRAMES,
    )
    .option('--no-space-check', 'start even if the disk seems too small')
}

export function addThreadsOption(command: Command): Command {
  return command.option(
    '--threads <n>',
    'worker threads; the result does not depend on it (default: one a core)',
    parseWhole,
  )
}

/** Prints what was assumed about the inputs. */
export async function projectToRender(inputs: readonly string[], options: RenderOptions): Promise<Project> {
  const { project, assumptions } = await projectFromInputs(inputs, options)
  assumptions.forEach(printNotice)
  return withMethodOptions(project, options.option)
}

function describeOutputs(): string {
  const layoutRows = layouts.map(({ name, label }: Layout): string => `  ${name.padEnd(24)}${label}`)
  const formatRows = outputFormats.map(
    ({ extensions, codec = '', label, bitDepths }: OutputFormat): string =>
      `  ${`${extensions[0].padEnd(6)}${codec}`.padEnd(24)}${label}, ${bitDepths.join(' or ')} bits`,
  )
  return ['', 'Layouts:', ...layoutRows, '', 'Formats and codecs:', ...formatRows].join('\n')
}
