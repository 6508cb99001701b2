import { existsSync } from 'node:fs'
import { readdir, rm, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { DEFAULT_METHOD } from '../../core/fill/fillers/registry'
import { InputError } from '../../core/base/input-error'
import { SAMPLE_SHAPE, type SampleShape } from '../../core/top/sample/sample-footage'
import { cacheFolder } from '../cache-folder'
import { DRAFT_PREFIX, SAMPLE_MEDIA, SAMPLE_PROJECT, writeSample, type SampleOptions } from './write-sample'

/** Raise it whenever the scene or its files change, so that cached copies are made again. */
const SAMPLE_VERSION = 1
const ABANDONED_AFTER_MS = 60 * 60 * 1000

/**
 * The path of the sample project in the user's cache, rendered on first use. Files arrive by renaming and the project
 * comes last, so a killed process leaves nothing that looks finished, and two that race write the same frames.
 */
export async function ensureSample(options: SampleOptions = {}, shape: SampleShape = SAMPLE_SHAPE): Promise<string> {
  const folder = folderFor(shape)
  await removeAbandonedDrafts(folder)
  const cached = cachedSample(shape)
  if (cached) return cached
  try {
    return await writeSample(folder, shape, options)
  } catch (error) {
    if (!(error instanceof InputError && error.cause)) throw error
    throw new InputError(`${error.message} Set STEREOLOOM_CACHE to a folder that you can write to.`, { cause: error })
  }
}

/** The sample project's path, if it has been rendered. */
export function cachedSample(shape: SampleShape = SAMPLE_SHAPE): string | undefined {
  const folder = folderFor(shape)
  const isWhole = [...SAMPLE_MEDIA, SAMPLE_PROJECT].every((file: string): boolean => existsSync(join(folder, file)))
  return isWhole ? join(folder, SAMPLE_PROJECT) : undefined
}

/** The project names the default method, so a new default needs a new copy. */
function folderFor({ width, height, frameCount }: SampleShape): string {
  return join(cacheFolder(), `sample-${SAMPLE_VERSION}-${DEFAULT_METHOD}-${width}x${height}x${frameCount}`)
}

async function removeAbandonedDrafts(folder: string): Promise<void> {
  try {
    for (const name of await readdir(folder)) {
      const path = join(folder, name)
      if (name.startsWith(DRAFT_PREFIX) && Date.now() - (await stat(path)).mtimeMs > ABANDONED_AFTER_MS) {
        await rm(path, { recursive: true, force: true })
      }
    }
  } catch {
    // There is no folder yet, another process was quicker, or the cache is read-only: none of them stops the sample.
  }
}
