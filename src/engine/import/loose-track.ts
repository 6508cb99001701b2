import { basename, resolve } from 'node:path'
import type { Track } from '../../contract/project'
import { InputError } from '../../core/input-error'
import type { Size } from '../../core/picture/plane'

const SIZE_IN_NAME = /([1-9]\d{1,4})x([1-9]\d{1,4})/i
const isRaw = (path: string): boolean => /\.yuv$/i.test(path)

export const lacksSize = (path: string): boolean => isRaw(path) && !SIZE_IN_NAME.test(basename(path))

/** A track that no configuration describes. Raw YUV takes its size from the user, or else from its name. */
export function looseTrack(path: string, size: Size | undefined): Track {
  if (!isRaw(path)) return { path: resolve(path) }
  const named = SIZE_IN_NAME.exec(basename(path))
  const raw = size ?? (named && { width: Number(named[1]), height: Number(named[2]) })
  if (!raw)
    throw new InputError(`${path} is raw video, which does not store its size. Give it with --size WIDTHxHEIGHT.`)
  return { path: resolve(path), raw: { ...raw, startFrame: 0 } }
}
