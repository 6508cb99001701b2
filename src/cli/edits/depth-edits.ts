// The edits that change or make disparity.
import { Option, type Command } from 'commander'
import type { Project } from '../../contract/project'
import { comfortZoneOf } from '../../core/analysis/budget/screen'
import { InputError } from '../../core/base/input-error'
import { parseNumber, parsePositive } from '../input-parsers'
import { printNotice } from '../print'
import { addScreenOptions, budgetWith, screenFlagsIn } from '../screen-flags'
import { parseCurve, parsePair } from './parsers'
import type { EditOptions, Entry, Subcommand } from './subcommand'

function remapEntry(options: EditOptions, project: Project): Entry {
  const { gain, range, curve, comfort } = options
  if ([gain, range, curve, comfort].filter((given: unknown): boolean => given !== undefined).length !== 1)
    throw new InputError('Give one of --gain, --range, --curve and --comfort.')
  const unused = comfort ? [] : screenFlagsIn(options)
  if (unused.length > 0)
    printNotice(`Warning: ${unused.join(', ')} ${unused.length > 1 ? 'have' : 'has'} no effect without --comfort.`)
  if (range) return { settings: { mode: 'range', far: range[0], near: range[1] } }
  if (curve) return { settings: { mode: 'curve', curve } }
  return {
    settings: comfort ? { mode: 'comfort', ...comfortZoneOf(budgetWith(project, options)) } : { mode: 'gain', gain },
  }
}

export const remap: Subcommand = {
  name: 'remap',
  summary: 'give a still or a clip other disparities; the left eye stays as it is',
  plain: [],
  flags: (command: Command): Command =>
    addScreenOptions(
      command
        .option('--gain <n>', 'multiply every disparity', parseNumber)
        .option(
          '--range <far,near>',
          'stretch the disparities to this range, in pixels; below 0 is behind the screen',
          parsePair,
        )
        .option(
          '--curve <from:to,...>',
          'map disparities through these points, in pixels, as in 20:0,60:30,90:35',
          parseCurve,
        )
        .option(
          '--comfort',
          "fit the disparities into the depth budget: the project's, or that of the next five options",
        ),
    ),
  entry: remapEntry,
}

export const paintDepth: Subcommand = {
  name: 'paint-depth',
  summary: "make a still's picture follow a repainted disparity map",
  plain: ['lift'],
  flags: (command: Command): Command =>
    command
      .requiredOption('--map <picture>', "the left eye's new disparity, or only the strokes, on black")
      .option(
        '--map-scale <n>',
        "the map's stored value divided by n is pixels (default: as --disparity-scale)",
        parsePositive,
      ),
  entry: ({ map, mapScale, disparityScale }: EditOptions): Entry => ({
    settings: { mapScale: mapScale ?? disparityScale },
    tracks: { map },
  }),
}

export const convert: Subcommand = {
  name: 'convert',
  summary: 'make a flat still or clip stereo, from its depth map or from scribbles',
  plain: [],
  flags: (command: Command): Command =>
    command.addOption(
      new Option('--scribbles <track>', 'grey strokes on black, lighter for nearer things').conflicts([
        'depth',
        'disparity',
      ]),
    ),
  // Footage needs a depth track to open. The edit replaces what is read from this one.
  open: (inputs: string[], options: EditOptions): [string[], EditOptions] => [
    inputs,
    { ...options, depth: options.scribbles ?? options.depth },
  ],
  entry: ({ scribbles, strength, convergence }: EditOptions): Entry => ({
    settings: scribbles ? { strength, convergence } : {},
    tracks: { scribbles },
  }),
}
