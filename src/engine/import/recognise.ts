import { resolve } from 'node:path'
import type { Project } from '../../contract/project'
import { InputError } from '../../core/base/input-error'
import { applyHints } from './apply-hints'
import { recogniseDepth } from './depth-encodings'
import type { Imported, ImportHints } from './importer'
import { importers } from './registry'
import { SWAP_ADVICE } from './stereo/single-track'

export interface Recognised extends Imported {
  /** The kind of input, in users' words. */
  readonly format: string
}

/** Describes the input as a project from its metadata and at most a few frames. `openClip` checks that its tracks fit together. */
export async function recogniseInputs(paths: readonly string[], hints: ImportHints = {}): Promise<Recognised> {
  if (paths.length === 0) throw new InputError('No input was given. Name a project, a data set or a picture track.')
  const absolute = paths.map((path: string): string => resolve(path))
  for (const importer of importers) {
    if (!(await importer.recognises(absolute))) continue
    const { project: found, assumptions, format = importer.format } = await importer.read(absolute, hints)
    const project = withHints(found, hints, absolute[0])
    await recogniseGivenDepth(
      project,
      [...paths, hints.depth, hints.disparity, hints.disparityRight],
      hints,
      assumptions,
    )
    const stillHolds = (sentence: string): boolean => !(hints.swapEyes && sentence.endsWith(SWAP_ADVICE))
    return { format, project, assumptions: assumptions.filter(stillHolds) }
  }
  throw new InputError(`${paths.join(', ')}: not a kind of input that Stereoloom reads.`)
}

function withHints(project: Project, hints: ImportHints, input: string): Project {
  try {
    return applyHints(project, hints)
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${input}: ${error.message}`) : error
  }
}

/** Tracks that the user named, as against those that a project or a data set describes. */
async function recogniseGivenDepth(
  { cameras }: Project,
  given: readonly (string | undefined)[],
  { disparityScale }: ImportHints,
  assumptions: string[],
): Promise<void> {
  const paths = given.map((path: string | undefined): string | undefined => path && resolve(path))
  for (const camera of cameras) {
    const { depth, name } = camera
    if (!depth || depth.track.half || depth.track.channel || !paths.includes(depth.track.path)) continue
    const notes: string[] = []
    const found = await recogniseDepth(depth, name === 'right' ? 'right' : 'left', notes)
    if (disparityScale !== undefined && found.track === depth.track) continue
    camera.depth = found
    assumptions.push(...notes)
  }
}
