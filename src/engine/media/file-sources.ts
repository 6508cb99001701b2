// Frames of stills, sequences and raw YUV, which need no running decoder.
import { open } from 'node:fs/promises'
import { InputError } from '../../core/input-error'
import type { Picture } from '../../core/picture/plane'
import { pictureFromYuv, RAW_YUV, yuvByteLength } from '../../core/picture/yuv'
import type { StoredDepth } from '../../core/pipeline/footage'
import { allocate, free } from '../../core/runtime/heap'
import { decodeStill } from './decode-still'
import { describeFileError } from './file-errors'
import type { FrameSource } from './frame-source'
import { depthFromRaster, pictureFromRaster, SAMPLE_ARRAYS, type Raster } from './raster'
import type { TrackInfo } from './track-info'

export function filePictures(info: TrackInfo): FrameSource<Picture> {
  return {
    async read(frame: number): Promise<Picture> {
      if (info.kind !== 'raw') return pictureFromRaster(await readStill(info, frame, 'picture'))
      const yuv = await readRaw(info, frame, yuvByteLength(info, RAW_YUV))
      try {
        return pictureFromYuv(yuv, info, RAW_YUV, true)
      } finally {
        free(yuv)
      }
    },
  }
}

export function fileDepth(info: TrackInfo): FrameSource<StoredDepth> {
  const { width, height } = info
  return {
    async read(frame: number): Promise<StoredDepth> {
      if (info.kind === 'raw') return { width, height, data: await readRaw(info, frame, width * height) }
      return depthFromRaster(await readStill(info, frame, 'depth'))
    },
  }
}

async function readStill(info: TrackInfo, frame: number, use: 'picture' | 'depth'): Promise<Raster> {
  const { path } = info.files[frame]
  const raster = await decodeStill(path, use)
  const found = `${raster.width}x${raster.height} at ${8 * raster.samples.BYTES_PER_ELEMENT} bits`
  const expected = `${info.width}x${info.height} at ${8 * SAMPLE_ARRAYS[info.sampleType].BYTES_PER_ELEMENT} bits`
  if (found !== expected) {
    throw new InputError(`${path} is ${found}, but the first frame is ${expected}. Export all frames alike.`)
  }
  return raster
}

/** The first `length` bytes of a frame. */
async function readRaw(info: TrackInfo, frame: number, length: number): Promise<Uint8Array> {
  const { path, raw } = info.track
  const position = ((raw?.startFrame ?? 0) + frame) * yuvByteLength(info, RAW_YUV)
  const bytes = allocate(Uint8Array, length)
  try {
    const file = await open(path)
    const { bytesRead } = await file.read(bytes, 0, length, position).finally((): Promise<void> => file.close())
    if (bytesRead < length) throw new Error('it is cut short')
    return bytes
  } catch (error) {
    free(bytes)
    throw new InputError(`${path} cannot be read at frame ${frame}: ${describeFileError(error)}.`)
  }
}
