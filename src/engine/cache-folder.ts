import { resolve } from 'node:path'
import envPaths from 'env-paths'

/** Where everything that can be made again is kept: STEREOLOOM_CACHE, or the system's place for it. It may not exist yet. */
export function cacheFolder(): string {
  return resolve(process.env.STEREOLOOM_CACHE || envPaths('stereoloom', { suffix: '' }).cache)
}
