import { basename, resolve } from 'node:path'
import type { Track } from '../../contract/project'
import { InputError } from '../../core/input-error'
import type { Size } from '../../core/picture/plane'

/** A track that no configuration describes. Raw YUV takes its size from the user, or else from its name. */
export function looseTrack(path: string, size: Size | undefined): Track {
  if (!/\.yuv$/i.test(path)) return { path: resolve(path) }
  const named = /([1-9]\d{1,4})x([1-9]\d{1,4})/i.exec(basename(path))
  const raw = size ?? (named && { width: Number(named[1]), height: Number(named[2]) })
  if (!raw)
    throw new InputError(`${path} is raw video, which does not store its size. Give it with --size WIDTHxHEIGHT.`)
  return { path: resolve(path), raw: { ...raw, startFrame: 0 } }
}
