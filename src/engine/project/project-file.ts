import { mkdir } from 'node:fs/promises'
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path'
import writeFileAtomic from 'write-file-atomic'
import { PROJECT_VERSION, projectSchema, type Camera, type Edit, type Project } from '../../contract/project'
import { InputError } from '../../core/base/input-error'
import { MAX_CAMERAS } from '../import/camera-file'
import { parseJson } from '../import/json-file'
import { readText } from '../import/text-file'
import { describeFileError } from '../media/file-errors'
import { mediaExists, withMediaPaths } from './media-paths'
import { upgrade, type StoredProject } from './migrations'

/** Media paths come back absolute. The file is only read, whatever its version. */
export async function loadProject(path: string): Promise<Project> {
  const stored = parseStored(path, await readText(path))
  if (stored.version > PROJECT_VERSION) {
    throw new InputError(
      `${path} was saved by a newer Stereoloom (format ${stored.version}; this one reads up to ${PROJECT_VERSION}). ` +
        'Update Stereoloom to open it.',
    )
  }
  const folder = dirname(resolve(path))
  return withMediaPaths(checked(path, upgrade(stored)), (media: string): string => {
    const asWritten = resolve(folder, media)
    return media.includes('\\') && !mediaExists(asWritten) ? resolve(folder, media.replaceAll('\\', '/')) : asWritten
  })
}

/** Replaces the file in one step, so that a crash leaves the old project or the new one. */
export async function saveProject(project: Project, path: string): Promise<void> {
  const folder = dirname(resolve(path))
  const stored = withMediaPaths(checked(path, project), (media: string): string =>
    (isAbsolute(media) ? relative(folder, media) || '.' : media).replaceAll(sep, '/'),
  )
  try {
    await mkdir(folder, { recursive: true })
    await writeFileAtomic(path, `${JSON.stringify(stored, null, 2)}\n`)
  } catch (error) {
    throw new InputError(`Cannot save ${path}: ${describeFileError(error)}. Choose another place.`, { cause: error })
  }
}

function parseStored(path: string, text: string): StoredProject {
  const json = parseJson(path, text, 'Stereoloom project')
  const { format, version } = (json ?? {}) as Record<string, unknown>
  if (format !== 'stereoloom')
    throw new InputError(`${path} is not a Stereoloom project: "format" is not "stereoloom".`)
  if (!Number.isInteger(version) || (version as number) < 1) {
    throw new InputError(`${path} is damaged: "version" must be a whole number from 1.`)
  }
  return json as StoredProject
}

function checked(path: string, candidate: unknown): Project {
  const { cameras } = candidate as Partial<Project>
  if (Array.isArray(cameras) && cameras.length > MAX_CAMERAS)
    throw new InputError(`${path} has more than ${MAX_CAMERAS} cameras.`)
  const { data, error } = projectSchema.safeParse(candidate)
  if (error) {
    const [issue] = error.issues
    throw new InputError(`${path} is not a valid project, at ${issue.path.join('.')}: ${issue.message}.`)
  }
  const names = {
    cameras: data.cameras.map(({ name }: Camera): string => name),
    edits: data.edits.map(({ id }: Edit): string => id),
  }
  for (const [things, list] of Object.entries(names)) {
    const seen = new Set<string>()
    const repeated = list.find((name: string): boolean => seen.size === seen.add(name).size)
    if (repeated !== undefined) throw new InputError(`${path} has two ${things} named "${repeated}". Rename one.`)
  }
  return data
}
