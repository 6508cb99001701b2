// Frames of stills, sequences and raw YUV, which need no running decoder.
import { open } from 'node:fs/promises'
import { InputError } from '../../core/base/input-error'
import { createPlane, type Picture, type StoredDepth } from '../../core/base/picture/plane'
import { pictureFromYuv, yuvByteLength } from '../../core/base/picture/yuv'
import { allocate, free } from '../../core/base/runtime/heap'
import { kernels } from '../../core/base/runtime/kernels'
import { decodeStill } from './decode-still'
import { describeFileError } from './file-errors'
import type { FrameSource } from './frame-source'
import { depthFromRaster, pictureFromRaster, SAMPLE_ARRAYS, type Raster } from './raster'
import { rawFormat, rawFrameBytes, rawLumaBytes } from './raw-format'
import type { TrackInfo } from './track-info'

export function filePictures(info: TrackInfo): FrameSource<Picture> {
  return {
    async read(frame: number): Promise<Picture> {
      const { raw } = info.track
      if (!raw) return pictureFromRaster(await readStill(info, frame, 'picture'))
      const format = rawFormat(raw)
      const yuv = allocate(Uint8Array, yuvByteLength(info, format))
      try {
        // Grey frames store no colour, which is then left neutral.
        const stored = rawFrameBytes(raw)
        if (format.bits > 8)
          new Uint16Array(yuv.buffer, yuv.byteOffset, yuv.length / 2).fill(2 ** (format.bits - 1), stored / 2)
        else yuv.fill(128, stored)
        await readRaw(info, frame, yuv.subarray(0, stored))
        return pictureFromYuv(yuv, info, format, format.fullRange)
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
      const { raw } = info.track
      if (!raw) return depthFromRaster(await readStill(info, frame, 'depth'))
      const { bits } = rawFormat(raw)
      const depth = bits > 8 ? createPlane(Uint16Array, info) : createPlane(Uint8Array, info)
      try {
        await readRaw(info, frame, new Uint8Array(depth.data.buffer, depth.data.byteOffset, rawLumaBytes(raw)))
      } catch (error) {
        free(depth)
        throw error
      }
      if (bits % 8 !== 0) kernels.stretchLevels({ plane: depth, count: width * height, black: 0, white: 2 ** bits - 1 })
      return depth
    },
  }
}

async function readStill(info: TrackInfo, frame: number, use: 'picture' | 'depth'): Promise<Raster> {
  const { path } = info.files[frame]
  const raster = await decodeStill(path, use, info.track)
  const found = `${raster.width}x${raster.height} at ${8 * raster.samples.BYTES_PER_ELEMENT} bits`
  const expected = `${info.width}x${info.height} at ${8 * SAMPLE_ARRAYS[info.sampleType].BYTES_PER_ELEMENT} bits`
  if (found !== expected) {
    throw new InputError(`${path} is ${found}, but the first frame is ${expected}. Export all frames alike.`)
  }
  return raster
}

/** Fills `bytes` from the start of a frame. */
async function readRaw(info: TrackInfo, frame: number, bytes: Uint8Array): Promise<void> {
  const { path, raw } = info.track
  const position = (raw!.startFrame + frame) * rawFrameBytes(raw!)
  const { length } = bytes
  try {
    const file = await open(path)
    const { bytesRead } = await file.read(bytes, 0, length, position).finally((): Promise<void> => file.close())
    if (bytesRead < length) throw new Error('it is cut short')
  } catch (error) {
    throw new InputError(`${path} cannot be read at frame ${frame}: ${describeFileError(error)}.`)
  }
}
