// The edits that take a marked region.
import type { Command } from 'commander'
import type { Project } from '../../contract/project'
import { InputError } from '../../core/base/input-error'
import { editsAsPair } from '../filmed-eye'
import { parseLength, parsePair, type Length } from './parsers'
import type { EditOptions, Entry, Subcommand } from './subcommand'

const MASK_HELP = 'white on the region in the left eye, or in the only one'

function maskFlags(command: Command): Command {
  return command
    .option('--mask <picture>', MASK_HELP)
    .option('--mask-right <picture>', 'the same in the right eye; one of the two is enough')
}

function maskTracks({ mask, maskRight }: EditOptions, project: Project): Entry['tracks'] {
  if (!mask && !maskRight) throw new InputError('Give the region with --mask: a picture in which it is white.')
  return editsAsPair(project, maskRight) ? { 'mask-left': mask, 'mask-right': maskRight } : { mask }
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

export const retarget: Subcommand = {
  name: 'retarget',
  summary: 'give a still another width or height, keeping its texture and what is protected',
  plain: [],
  flags: (command: Command): Command =>
    command
      .option('--width <n>', 'the new width of one eye, in pixels or as 80%', parseLength)
      .option('--height <n>', 'the new height, likewise', parseLength)
      .option('--protect <picture>', 'white on what must stay as it is, in the left eye'),
  entry: retargetEntry,
}

export const reshuffle: Subcommand = {
  name: 'reshuffle',
  summary: 'move a region of a still to another place and depth',
  plain: ['nearer', 'grow'],
  flags: (command: Command): Command =>
    maskFlags(command).option('--move <right,down>', 'how far the region moves, in pixels', parsePair),
  entry(options: EditOptions, project: Project): Entry {
    if (!options.move && !options.nearer) throw new InputError('Say where the region goes, with --move or --nearer.')
    return { settings: { right: options.move?.[0], down: options.move?.[1] }, tracks: maskTracks(options, project) }
  },
}

export const erase: Subcommand = {
  name: 'erase',
  summary: 'take a region out of both eyes of a still; for clips there is `stereoloom remove`',
  plain: ['grow'],
  flags: maskFlags,
  entry: (options: EditOptions, project: Project): Entry => ({ tracks: maskTracks(options, project) }),
}
