// Each subcommand adds one entry to the project's edit list and renders it.
import { Option, type Command } from 'commander'
import type { OptionInfo } from '../../contract/ipc/requests/clip-info'
import type { Project, Track } from '../../contract/project'
import { budgetOf, limitsOf } from '../../core/budget/screen'
import type { EditSettings } from '../../core/edits/edit'
import { newEdit } from '../../core/edits/new-edit'
import { editKindNamed } from '../../core/edits/registry'
import { InputError } from '../../core/input-error'
import { controlsOf, type CurvePoint } from '../../core/stereosyn/settings'
import { looseTrack } from '../../engine/import/loose-track'
import { parseCurve, parseLength, parsePair, type Length } from '../edit-parsers'
import { keepsFilmedEye } from '../filmed-eye'
import { parseNumber, parsePositive } from '../input-parsers'
import { addRenderOptions, addThreadsOption, OUTPUT_HELP, projectToRender, type RenderOptions } from '../render-options'
import { runRender } from '../run-render'

interface EditOptions extends RenderOptions, Record<string, unknown> {
  readonly gain?: number
  readonly range?: [number, number]
  readonly curve?: CurvePoint[]
  readonly comfort?: boolean
  readonly width?: Length
  readonly height?: Length
  readonly move?: [number, number]
  readonly mapScale?: number
  readonly mask?: string
  readonly maskRight?: string
  readonly protect?: string
  readonly map?: string
  readonly sample?: string
  readonly brush?: string
  readonly guide?: string
  readonly scribbles?: string
}

interface Entry {
  readonly settings?: EditSettings
  /** Paths, by the names that the kind knows. */
  readonly tracks?: Readonly<Record<string, string | undefined>>
}

interface Subcommand {
  readonly name: string
  readonly summary: string
  /** Settings whose flags are made from the kind's schema. */
  readonly plain: readonly string[]
  flags(command: Command): unknown
  /** What to open, where that is not simply what was given. */
  open?(inputs: string[], options: EditOptions): [string[], EditOptions]
  entry(options: EditOptions, project: Project): Entry | Promise<Entry>
}

const MASK_HELP = 'white on the region in the left eye, or in the only one'

function maskFlags(command: Command): Command {
  return command
    .option('--mask <picture>', MASK_HELP)
    .option('--mask-right <picture>', 'the same in the right eye; one of the two is enough')
}

function maskTracks({ mask, maskRight }: EditOptions, project: Project): Entry['tracks'] {
  if (!mask && !maskRight) throw new InputError('Give the region with --mask: a picture in which it is white.')
  if (keepsFilmedEye(project)) return { 'mask-left': mask, 'mask-right': maskRight }
  if (maskRight)
    throw new InputError('--mask-right needs a right eye that is kept as it was filmed. Give the mask with --mask.')
  return { mask }
}

function remapEntry({ gain, range, curve, comfort }: EditOptions, project: Project): Entry {
  if ([gain, range, curve, comfort].filter((given: unknown): boolean => given !== undefined).length !== 1)
    throw new InputError('Give one of --gain, --range, --curve and --comfort.')
  if (range) return { settings: { mode: 'range', far: range[0], near: range[1] } }
  if (curve) return { settings: { mode: 'curve', curve } }
  const { near, far } = limitsOf(budgetOf(project))
  return { settings: comfort ? { mode: 'comfort', behind: far, inFront: -near } : { mode: 'gain', gain } }
}

async function retargetEntry({ width, height, protect }: EditOptions, project: Project): Promise<Entry> {
  if (!width && !height) throw new InputError('Give the new size with --width or --height, in pixels or as 80%.')
  const { openClip } = await import('../../engine/clip/open-clip')
  const clip = await openClip(project)
  await clip.close()
  const percentOf = (name: 'width' | 'height', length: Length = { percent: 100 }): number => {
    const before = clip.footage.scene[name]
    const percent = 'percent' in length ? length.percent : (100 * length.pixels) / before
    if (percent >= 25 && percent <= 200) return percent
    throw new InputError(
      `The ${name} is ${before} pixels, and can become from ${Math.ceil(before / 4)} to ${2 * before}.`,
    )
  }
  return {
    settings: { width: percentOf('width', width), height: percentOf('height', height) },
    tracks: { mask: protect },
  }
}

/** Without --sample the input is the sample, and the map stands in for the picture, whose size it gives. */
function openTexture(inputs: string[], options: EditOptions): [string[], EditOptions] {
  if (options.sample) return [inputs, options]
  const map = options.disparity ?? options.depth
  if (!map || inputs.length > 1)
    throw new InputError(
      'Give a texture and a map with --disparity or --depth, or else a scene and a texture with --sample.',
    )
  return [[map], { ...options, sample: inputs[0], inputLayout: 'mono' }]
}

const SUBCOMMANDS: readonly Subcommand[] = [
  {
    name: 'remap',
    summary: 'give a still or a clip other disparities; the left eye stays as it is',
    plain: [],
    flags: (command: Command): Command =>
      command
        .option('--gain <n>', 'multiply every disparity', parseNumber)
        .option(
          '--range <far,near>',
          'stretch the disparities to this range, in pixels; below 0 is behind the screen',
          parsePair,
        )
        .option('--curve <from:to,...>', 'map them through these points, in pixels, as in 20:0,60:30,90:35', parseCurve)
        .option('--comfort', "fit them into the project's depth budget (default: 2% of the width each way)"),
    entry: remapEntry,
  },
  {
    name: 'retarget',
    summary: 'give a still another width or height, keeping its texture and what is protected',
    plain: [],
    flags: (command: Command): Command =>
      command
        .option('--width <n>', 'of one eye, in pixels or as 80%', parseLength)
        .option('--height <n>', 'the same for the height', parseLength)
        .option('--protect <picture>', 'white on what must stay as it is, in the left eye'),
    entry: retargetEntry,
  },
  {
    name: 'paint-depth',
    summary: "make a still's picture follow a repainted disparity map",
    plain: ['lift'],
    flags: (command: Command): Command =>
      command
        .requiredOption('--map <picture>', "the left eye's new disparity, or only the strokes, on black")
        .option('--map-scale <n>', 'stored value / n = pixels (default: as --disparity-scale)', parsePositive),
    entry: ({ map, mapScale, disparityScale }: EditOptions): Entry => ({
      settings: { mapScale: mapScale ?? disparityScale },
      tracks: { map },
    }),
  },
  {
    name: 'reshuffle',
    summary: 'move a region of a still to another place and depth',
    plain: ['nearer', 'grow'],
    flags: (command: Command): Command => maskFlags(command).option('--move <right,down>', 'in pixels', parsePair),
    entry(options: EditOptions, project: Project): Entry {
      if (!options.move && !options.nearer) throw new InputError('Say where the region goes, with --move or --nearer.')
      return { settings: { right: options.move?.[0], down: options.move?.[1] }, tracks: maskTracks(options, project) }
    },
  },
  {
    name: 'erase',
    summary: 'take a region out of both eyes of a still; for clips there is `stereoloom remove`',
    plain: ['grow'],
    flags: maskFlags,
    entry: (options: EditOptions, project: Project): Entry => ({ tracks: maskTracks(options, project) }),
  },
  {
    name: 'texture',
    summary: 'cover a disparity map with a texture; the input is the texture, or with --sample the scene',
    plain: [],
    flags: (command: Command): Command =>
      command
        .option('--sample <picture>', 'the texture, of any size')
        .option('--guide <picture>', "a rough picture in the texture's colours, to say what goes where"),
    open: openTexture,
    entry: ({ sample, guide }: EditOptions): Entry => ({ tracks: { sample, guide } }),
  },
  {
    name: 'stylize',
    summary: 'repaint both eyes of a still with the same brush strokes',
    plain: ['fidelity', 'colour'],
    flags: (command: Command): Command =>
      command.requiredOption('--brush <picture>', 'strokes from dark to light, of any size'),
    entry: ({ brush }: EditOptions): Entry => ({ tracks: { sample: brush } }),
  },
  {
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
  },
]

export function registerEdit(program: Command): void {
  const edit = program.command('edit').description('edit both eyes as one: remap, retarget, erase, stylize and more')
  for (const subcommand of SUBCOMMANDS) {
    const command = edit
      .command(subcommand.name)
      .description(subcommand.summary)
      .requiredOption('-o, --output <file>', OUTPUT_HELP)
    subcommand.flags(command)
    const known = controlsOf(editKindNamed(subcommand.name).settings)
    const plain = [...subcommand.plain, 'seed']
    const shown = known.filter(({ name }: OptionInfo): boolean => plain.includes(name))
    for (const { name, description = '', unit, default: initial } of shown)
      command.option(
        `--${name} <${unit ?? 'n'}>`,
        `${description[0].toLowerCase()}${description.slice(1, -1)} (default: ${initial})`,
        parseNumber,
      )
    addThreadsOption(addRenderOptions(command)).action((inputs: string[], options: EditOptions): Promise<void> =>
      run(subcommand, plain, inputs, options),
    )
  }
}

async function run(
  { name, open, entry }: Subcommand,
  plain: readonly string[],
  ...given: [string[], EditOptions]
): Promise<void> {
  const [inputs, options] = open?.(...given) ?? given
  const project = await projectToRender(inputs, options)
  const { settings, tracks: paths = {} } = await entry(options, project)
  const tracks: Record<string, Track> = {}
  for (const [key, path] of Object.entries(paths)) if (path) tracks[key] = looseTrack(path, options.size)
  const { range, view, edits } = project
  const edit = newEdit(edits, name, {
    kind: name,
    tracks,
    range: range?.first === range?.last ? range : null,
    settings: {
      ...Object.fromEntries(plain.map((key: string): [string, unknown] => [key, options[key]])),
      ...settings,
    },
  })
  const filmed = keepsFilmedEye(project) || view.filmed
  const { paths: written } = await runRender(
    { ...project, view: { ...view, filmed }, edits: [...edits, edit] },
    options,
  )
  process.stdout.write(`${written.join('\n')}\n`)
}
