import { InvalidArgumentError, Option, type Command } from 'commander'
import { PLAYERS, type Layout } from '../../core/layout/layout'
import { layouts } from '../../core/layout/registry'
import { outputFormats } from '../../engine/render/output-formats'
import { DEFAULT_CRF, DEFAULT_PRESET, X264_PRESETS, type OutputFormat } from '../../engine/render/render-job'
import type { RenderResult, RenderSettings } from '../../engine/render/render-project'
import { addInputOptions, projectFromInputs, type InputOptions } from '../input-options'
import { parseNumber } from '../input-parsers'
import { addMethodOptions, withMethodOptions, type Assignment } from '../method-flags'
import { printNotice, runRender } from '../run-render'

interface RenderOptions extends InputOptions, RenderSettings {
  readonly option?: readonly Assignment[]
  readonly timings?: boolean
}

export function registerRender(program: Command): void {
  const command = program
    .command('render')
    .description('synthesise the other eye, or another camera, and write it')
    .requiredOption(
      '-o, --output <file>',
      'a video, a still, or a sequence such as out/%04d.png; formats are listed below',
    )
    .option('--overwrite', 'replace the output if it exists')
    .addHelpText('after', describeOutputs)
  addMethodOptions(addInputOptions(command))
    .option('--codec <name>', "the video's codec (default: the first listed for its extension)")
    .option('--bit-depth <n>', "bits a channel (default: as near to the source's as the format has)", parseNumber)
    .option('--crf <n>', 'quality of H.264, HEVC and VP9, from 0 (lossless) to 51', parseNumber, DEFAULT_CRF)
    .addOption(new Option('--preset <name>', 'their effort').choices(X264_PRESETS).default(DEFAULT_PRESET))
    .option('--no-stereo-tags', 'leave the video untagged, for players that show one eye of a tagged one')
    .addOption(
      new Option('--name-for <players>', "end the output's name as VR players, or Bino and sView, expect").choices(
        PLAYERS,
      ),
    )
    .option('--threads <n>', 'worker threads; the result does not depend on it (default: one a core)', parseThreads)
    .option('--timings', 'print the time that each stage took')
    .action(render)
}

function describeOutputs(): string {
  const layoutRows = layouts.map(({ name, label }: Layout): string => `  ${name.padEnd(24)}${label}`)
  const formatRows = outputFormats.map(
    ({ extensions, codec = '', label, bitDepths }: OutputFormat): string =>
      `  ${`${extensions[0].padEnd(6)}${codec}`.padEnd(24)}${label}, ${bitDepths.join(' or ')} bits`,
  )
  return ['', 'Layouts:', ...layoutRows, '', 'Formats and codecs:', ...formatRows].join('\n')
}

async function render(inputs: string[], options: RenderOptions): Promise<void> {
  const { project, assumptions } = await projectFromInputs(inputs, options)
  assumptions.forEach(printNotice)
  const result = await runRender(withMethodOptions(project, options.option), options)
  if (options.timings) printTimings(result)
  process.stdout.write(`${result.paths.join('\n')}\n`)
}

export function parseThreads(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Give a whole number, such as 4.')
  return Number(text)
}

function printTimings({ times, waits, frameCount, seconds }: RenderResult): void {
  const row = (stage: string, calls: number | string, total: number | string, each: string): void =>
    printNotice(stage.padEnd(28) + `${calls}`.padStart(7) + `${total}`.padStart(10) + each.padStart(12))
  const timed = (stage: string, calls: number | string, total: number): void =>
    row(stage, calls, total.toFixed(2), ((1000 * total) / frameCount).toFixed(1))
  row('stage', 'calls', 'seconds', 'ms a frame')
  for (const [stage, time] of times) timed(stage, time.calls, time.seconds)
  for (const [task, time] of waits) timed(`waiting to ${task}`, time.calls, time.seconds)
  timed('whole render, by the clock', '', seconds)
}
