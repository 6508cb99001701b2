// The inputs and settings that every command which opens footage takes.
import { Option, type Command } from 'commander'
import type { FrameRange, Rate } from '../contract/project'
import { DEFAULT_METHOD, fillerNamed, fillers } from '../core/fill/fillers/registry'
import type { Filler } from '../core/fill/fillers/filler'
import { namedTarget } from '../core/base/geometry/target'
import { INPUT_LAYOUTS } from '../core/depth/input/input-layout'
import { layoutNamed } from '../core/output/layout/registry'
import type { ImportHints } from '../engine/import/importer'
import { recogniseInputs, type Recognised } from '../engine/import/recognise'
import { addEstimateOptions, withEstimate, type EstimateFlags } from './estimate-flags'
import {
  parseFrames,
  parseNames,
  parseNumber,
  parsePercent,
  parsePositive,
  parseRate,
  parseShare,
  parseSize,
} from './input-parsers'
import { addKeyOptions, keysWith, type KeyFlags } from './key-flags'
import { inGroup } from './option-groups'

/** None has a default, so that a project keeps whatever is not given. */
export interface InputOptions extends Omit<ImportHints, 'to'>, EstimateFlags, KeyFlags {
  readonly to?: string
  readonly position?: number
  readonly strength?: number
  readonly convergence?: number
  readonly split?: boolean
  readonly method?: string
  readonly layout?: string
  readonly frames?: FrameRange
  readonly rate?: Rate
}

/** Adds the INPUT… argument too, unless the command has one, so the action receives `(inputs, options: InputOptions)`. */
export function addInputOptions(command: Command): Command {
  if (command.registeredArguments.length === 0)
    command.argument(
      '<input...>',
      "a project, a data set's folder or configuration, a picture track, or a left and a right one",
    )
  const methods = fillers.map((filler: Filler): string => filler.name).join(', ')
  inGroup(command, 'Input', addReadingOptions)
  inGroup(command, 'Depth', addDepthOptions)
  inGroup(command, 'View', addViewOptions)
  inGroup(command, 'Method', (): Command =>
    command.option('--method <name>', `how holes are filled: ${methods} (default: ${DEFAULT_METHOD})`),
  )
  return inGroup(command, 'Output', (): Command =>
    command.option(
      '--layout <name>',
      'how the eyes are arranged: sbs, half-sbs, tb, anaglyph, view and more (default: sbs)',
    ),
  )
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
    .option('--frames <A-B>', 'only frames A to B, counted from 0; or one frame', parseFrames)
    .option('--rate <fps>', "frames a second, such as 25 or 30000/1001 (default: the picture's own)", parseRate)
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
}

function addViewOptions(command: Command): void {
  command
    .option(
      '--strength <percent>',
      'how deep the scene looks: the range of disparity, in percent of the width; 0 moves nothing',
      parsePercent,
    )
    .option('--convergence <0..1>', 'the depth that lies on the screen, from 0 (farthest) to 1 (nearest)', parseShare)
    .option('--split', 'move both eyes half the way, which halves the holes')
    .option('--no-split', 'keep the source as one eye, whatever the project says')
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
  const { view } = project
  return {
    ...recognised,
    project: {
      ...withEstimate(project, options),
      view: {
        ...view,
        strength: options.strength ?? view.strength,
        convergence: options.convergence ?? view.convergence,
        ...(options.split !== undefined && { split: options.split }),
        ...keysWith(view, options),
      },
      method: fillerNamed(options.method ?? project.method).name,
      layout: layoutNamed(options.layout ?? project.layout).name,
      range: options.frames ?? project.range,
      rate: options.rate ?? project.rate,
    },
  }
}
