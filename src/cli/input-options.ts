// The inputs and settings that every command which opens footage takes.
import { Option, type Command } from 'commander'
import { namedTarget } from '../core/base/geometry/target'
import { INPUT_LAYOUTS } from '../core/depth/input/input-layout'
import type { ImportHints } from '../engine/import/importer'
import { recogniseInputs, type Recognised } from '../engine/import/recognise'
import { withOverrides, type SettingValues } from '../engine/project/overrides'
import { addEstimateOptions, type EstimateFlags } from './estimate-flags'
import { parseNames, parseNumber, parsePositive, parseSize } from './input-parsers'
import { addKeyOptions, keysWith, type KeyFlags } from './key-flags'
import { inGroup } from './option-groups'
import { addSettingFlags, FLAGS } from './setting-flags'

/** None has a default, so that a project keeps whatever is not given. */
export interface InputOptions extends Omit<ImportHints, 'to'>, Readonly<SettingValues>, EstimateFlags, KeyFlags {
  readonly to?: string
  readonly position?: number
}

/** Adds the INPUT… argument too, unless the command has one, so the action receives `(inputs, options: InputOptions)`. */
export function addInputOptions(command: Command): Command {
  if (command.registeredArguments.length === 0)
    command.argument(
      '<input...>',
      "a project, a data set's folder or configuration, a picture track, or a left and a right one",
    )
  inGroup(command, 'Input', addReadingOptions)
  inGroup(command, 'Depth', addDepthOptions)
  inGroup(command, 'Outline', () => addSettingFlags(command, 'Outline'))
  inGroup(command, 'View', addViewOptions)
  inGroup(command, 'Method', () => addSettingFlags(command, 'Method'))
  return inGroup(command, 'Output', () => addSettingFlags(command, 'Output'))
}

function addReadingOptions(command: Command): void {
  command
    .addOption(
      new Option('--input-layout <name>', 'what the frames of a single track hold (default: recognised)').choices(
        Object.keys(INPUT_LAYOUTS),
      ),
    )
    .option('--swap-eyes', "exchange a pair's left and right eye")
    .option('--size <WxH>', 'the size of raw .yuv tracks', parseSize)
  addSettingFlags(command, 'Input')
}

function addDepthOptions(command: Command): void {
  command
    .option('--depth <track>', 'a depth map of any size, in which white is near')
    .option('--invert-depth', 'in the depth map, black is near')
    .option('--no-invert-depth', 'white is near, whatever the project says')
    .option('--depth-scale <n>', 'the depth map holds distance: stored value / n, with 0 unknown', parsePositive)
    .option('--near <depth>', "the distance of white in a calibrated camera's depth map", parseNumber)
    .option('--far <depth>', "the distance of black in a calibrated camera's depth map", parseNumber)
    .option('--disparity <track>', "the left eye's disparity, in pixels of that track: x_right = x_left - d")
    .option('--disparity-right <track>', "the right eye's disparity, also positive")
    .option('--disparity-scale <n>', 'a stored disparity divided by n is pixels (default: 1)', parsePositive)
  addEstimateOptions(command)
  addSettingFlags(command, 'Depth')
}

function addViewOptions(command: Command): void {
  addSettingFlags(command, 'View')
  command
    .option(
      '--from <cameras>',
      'the camera to render from, or several with commas, of which the first is paired with the view',
      parseNames,
    )
    .option('--to <camera>', 'the camera at whose place to render, or "other-eye"')
    .addOption(
      new Option('--position <n>', 'render along the rig: 0 is the leftmost camera, 0.5 halfway to the next')
        .argParser(parseNumber)
        .conflicts('to'),
    )
  addKeyOptions(command)
}

export async function projectFromInputs(inputs: readonly string[], options: InputOptions): Promise<Recognised> {
  const { project, ...recognised } = await recogniseInputs(inputs, {
    ...options,
    to: namedTarget(options.to, options.position),
  })
  // The project's own method and layout are named too, so that every command refuses an unknown one at once.
  const { method = project.method, layout = project.layout, estimateOption: estimateOptions } = options
  const overrides = { ...options, ...keysWith(project.view, options), method, layout, estimateOptions }
  return { ...recognised, project: withOverrides(project, overrides, FLAGS) }
}
