// The edits that paint with a sample.
import type { Command } from 'commander'
import { InputError } from '../../core/base/input-error'
import type { EditOptions, Entry, Subcommand } from './subcommand'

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

export const texture: Subcommand = {
  name: 'texture',
  summary: 'cover a disparity map with a texture; the input is the texture, or with --sample the scene',
  plain: [],
  flags: (command: Command): Command =>
    command
      .option('--sample <picture>', 'the texture, of any size')
      .option('--guide <picture>', "a rough picture in the texture's colours, to say what goes where"),
  open: openTexture,
  entry: ({ sample, guide }: EditOptions): Entry => ({ tracks: { sample, guide } }),
}

export const stylize: Subcommand = {
  name: 'stylize',
  summary: 'repaint both eyes of a still with the same brush strokes',
  plain: ['fidelity', 'colour'],
  flags: (command: Command): Command =>
    command.requiredOption('--brush <picture>', 'a sample of brush strokes from dark to light, of any size'),
  entry: ({ brush }: EditOptions): Entry => ({ tracks: { sample: brush } }),
}
