// Guards what is already on disk, and puts finished files under their names only when all are whole.
import { rmdirSync, rmSync, statSync, type BigIntStats } from 'node:fs'
import { mkdir, readdir, rename } from 'node:fs/promises'
import { dirname, join, resolve } from 'node:path'
import type { Project, Track } from '../../contract/project'
import { InputError } from '../../core/base/input-error'
import { describeFileError } from '../media/file-errors'
import { filesOfPattern, parseFramePattern } from '../media/frame-files'
import type { NumberedFile } from '../media/track-info'
import { tracksOf } from '../project/media-paths'
import { flushFiles, makePartialFolder, removeAbandoned } from './partial-folder'

export class OutputExists extends InputError {}

/** How its message ends, by which it is known once it has crossed to another process. */
export const OUTPUT_EXISTS = 'already exists. Add --overwrite to replace it, or choose another name.'

/** An output may exist only with `overwrite`, and may never be any of the project's media, under whatever name or link. */
export async function refuseToReplace(paths: readonly string[], project: Project, overwrite: boolean): Promise<void> {
  const existing = paths.filter((path: string): boolean => statOf(path) !== undefined)
  if (existing.length === 0) return
  const inputs = new Set((await Promise.all(tracksOf(project).map(filesOf))).flat().map(identityOf))
  for (const path of existing) {
    if (inputs.has(identityOf(path)))
      throw new InputError(`${path} is one of the inputs, which are never replaced. Choose another name.`)
    if (!statOf(path)?.isFile())
      throw new InputError(`${path} is a folder or a device, not a file. Choose another name.`)
  }
  if (!overwrite) throw new OutputExists(`${existing[0]} ${OUTPUT_EXISTS}`)
}

/** `write` fills a hidden folder beside `output` with `names`. If it fails, nothing is left, not even new folders. */
export async function writeWhole(
  output: string,
  names: readonly string[],
  write: (folder: string) => Promise<void>,
): Promise<void> {
  const folder = dirname(resolve(output))
  let firstCreated: string | undefined
  let staging: string | undefined
  const tidy = (): void => {
    if (staging) rmSync(staging, { recursive: true, force: true })
    if (firstCreated) removeEmptyFolders(folder, firstCreated)
  }
  process.once('exit', tidy)
  try {
    firstCreated = await mkdir(folder, { recursive: true })
    await removeAbandoned(folder)
    staging = await makePartialFolder(folder, '.stereoloom')
    await write(staging)
    await flushFiles(staging, names)
    for (const name of names) await rename(join(staging, name), join(folder, name))
  } catch (error) {
    throw writingError(output, error, staging ? Error : InputError)
  } finally {
    process.off('exit', tidy)
    tidy()
  }
}

/** Words a file system's error for the user, and leaves any other as it is. */
export function writingError(output: string, error: unknown, Kind: new (message: string) => Error = Error): unknown {
  const { syscall, code } = error as NodeJS.ErrnoException
  if (!syscall) return error
  const remedy = code === 'ENOSPC' || code === 'EDQUOT' ? 'Make room, or choose' : 'Choose'
  return new Kind(`${output} cannot be written: ${describeFileError(error)}. ${remedy} another place.`)
}

export function removeEmptyFolders(deepest: string, shallowest: string): void {
  try {
    for (let folder = deepest; folder.length >= shallowest.length; folder = dirname(folder)) rmdirSync(folder)
  } catch {
    // It holds the output, or somebody else's files.
  }
}

/** Generous, and silent about missing media: it only has to cover whatever the track might read. */
async function filesOf({ path }: Track): Promise<string[]> {
  if (statOf(path)?.isDirectory()) return (await readdir(path)).map((name: string): string => join(path, name))
  const pattern = parseFramePattern(path)
  const files = pattern ? await filesOfPattern(pattern) : []
  return [path, ...files.map((file: NumberedFile): string => file.path)]
}

function statOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true, throwIfNoEntry: false })
  } catch {
    return undefined
  }
}

function identityOf(path: string): string {
  const stats = statOf(path)
  return stats?.ino ? `${stats.dev} ${stats.ino}` : resolve(path)
}
