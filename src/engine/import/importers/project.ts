import { isProjectPath } from '../../../contract/project'
import { InputError } from '../../../core/base/input-error'
import { loadProject } from '../../project/project-file'
import type { Imported, Importer } from '../importer'

export const projectImporter: Importer = {
  format: 'Stereoloom project',
  recognises: (paths: readonly string[]): boolean => paths.some(isProjectPath),
  async read(paths: readonly string[]): Promise<Imported> {
    if (paths.length > 1) throw new InputError(`A project is opened by itself, but ${paths.join(' and ')} were given.`)
    return { project: await loadProject(paths[0]), assumptions: [] }
  },
}
