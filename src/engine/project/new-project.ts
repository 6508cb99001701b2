import {
  PROJECT_VERSION,
  projectSchema,
  type Camera,
  type Project,
  type Rate,
  type Target,
} from '../../contract/project'
import { DEFAULT_METHOD } from '../../core/fill/fillers/registry'

/** What must be known of a new project; the rest takes defaults. */
export interface ProjectOutline {
  readonly name: string
  readonly cameras: Camera[]
  readonly from: string
  readonly to: Target
  readonly rate?: Rate
}

export function newProject({ name, cameras, from, to, rate }: ProjectOutline): Project {
  const view = { from: [from], to }
  return projectSchema.parse({
    format: 'stereoloom',
    version: PROJECT_VERSION,
    name,
    rate,
    cameras,
    view,
    method: DEFAULT_METHOD,
  })
}
