import { basename, resolve } from 'node:path'
import type { Track } from '../../contract/project'
import { InputError } from '../../core/base/input-error'
import type { Size } from '../../core/base/picture/plane'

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
  return { path: resolve(path), raw: { ...raw, startFrame: 0, ...rawFormatInName(path) } }
}

/** MPEG's files end in ffmpeg's name for their format: `_yuv420p10le.yuv`, `_gray16le.yuv`. */
export function rawFormatInName(path: string): Pick<NonNullable<Track['raw']>, 'bits' | 'chroma'> {
  const [, planes, bits = '8'] = /(yuv420p|yuv400p|gr[ae]y)(9|1[0-6])?(?:le)?\.yuv$/i.exec(path) ?? []
  return planes ? { bits: Number(bits), chroma: /420/.test(planes) ? '420' : '400' } : {}
}
