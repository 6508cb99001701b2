import type { Camera, Project } from '../../contract/project'
import type { DepthSource } from '../../core/depth/sources/depth-source'
import { depthSources } from '../../core/depth/sources/registry'
import { InputError } from '../../core/base/input-error'
import { modelProfiles, type ModelProfile } from '../../core/graph/models/profiles'
import { recordOf } from '../models/model-store'
import { methodOptionsOf } from './method-options'
import type { OpenRender } from './open-render'

/** By the hashes of the files that are installed now. */
export function modelsUsedBy(project: Project): string[] {
  const names = [
    methodOptionsOf(project).model,
    ...project.cameras.map(
      ({ estimate }: Camera): unknown =>
        depthSources.find(({ name }: DepthSource): boolean => name === estimate?.source)?.model,
    ),
  ]
  return modelProfiles.flatMap((profile: ModelProfile): string[] =>
    names.includes(profile.name) ? [recordOf(profile)?.sha256 ?? 'missing'] : [],
  )
}

/** A model that is installed during a render is used at once, so frames are kept only after this check. */
export function requireSameModels({ project, models, settings }: OpenRender): void {
  if (modelsUsedBy(project).join() === models.join()) return
  throw new InputError(`A model was replaced during the render of ${settings.output}. Render it again.`)
}
