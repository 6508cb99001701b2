import { resolve } from 'node:path'
import { InputError } from '../../core/input-error'
import { applyHints } from './apply-hints'
import type { Imported, ImportHints } from './importer'
import { importers } from './registry'

export interface Recognised extends Imported {
  /** The kind of input, in users' words. */
  readonly format: string
}

/** Describes the input as a project without decoding it. `openClip` checks that its tracks fit together. */
export async function recogniseInputs(paths: readonly string[], hints: ImportHints = {}): Promise<Recognised> {
  if (paths.length === 0) throw new InputError('No input was given. Name a project, a data set or a picture track.')
  const absolute = paths.map((path: string): string => resolve(path))
  for (const importer of importers) {
    if (!(await importer.recognises(absolute))) continue
    const { project, assumptions } = await importer.read(absolute, hints)
    try {
      return { format: importer.format, project: applyHints(project, hints), assumptions }
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${absolute[0]}: ${error.message}`) : error
    }
  }
  throw new InputError(`${paths.join(', ')}: not a kind of input that Stereoloom reads.`)
}
