import { readFile } from 'node:fs/promises'
import type { Track } from '../../contract/project'
import { InputError } from '../../core/base/input-error'
import { causeOf, runChild } from './children'
import { decodeColmapDepth } from './colmap-depth'
import { decodeExr } from './exr/decode-exr'
import { fileInput, toolPath } from './ffmpeg-tools'
import { runFfprobe, type ProbedStream } from './ffprobe'
import { describeFileError } from './file-errors'
import { loadSharp } from './load-sharp'
import { mpoEye } from './mpo'
import { decodePfm } from './pfm'
import { describePixelFormat } from './pixel-format'
import { samplesIn, type Raster } from './raster'
import { requireSaneSize } from './track-info'

const BEYOND_SHARP = /\.(bmp|tga|dpx|p[gp]m)$/i
const ONE_IMAGE = ['-f', 'image2', '-pattern_type', 'none']

/** What to take from a file that holds more than one picture. */
type Choice = Pick<Track, 'eye' | 'channel' | 'negated' | 'packedFloats'>

/** Upright, with the stored values: colour profiles are not applied. A picture is asked for as RGBA, which is quicker. */
export async function decodeStill(path: string, use: 'picture' | 'depth', choice: Choice = {}): Promise<Raster> {
  if (BEYOND_SHARP.test(path)) return decodeWithFfmpeg(path)
  const bytes = await readStillFile(path)
  if (/\.pfm$/i.test(path)) return decodePfm(bytes, path)
  if (/\.exr$/i.test(path)) return decodeExr(bytes, path, choice)
  if (/\.bin$/i.test(path)) return decodeColmapDepth(bytes, path)
  const raster = await decodeWithSharp(choice.eye ? mpoEye(bytes, path, choice.eye) : bytes, path, use)
  return choice.packedFloats ? unpackedFloats(raster, path) : raster
}

export function readStillFile(path: string): Promise<Buffer> {
  return readFile(path).catch((error: unknown): never => {
    throw new InputError(`${path} cannot be read: ${describeFileError(error)}.`)
  })
}

function unpackedFloats({ width, height, channels, samples }: Raster, path: string): Raster {
  if (channels !== 4 || !(samples instanceof Uint8Array))
    throw unreadable(path, 'it is not 8-bit RGBA, so it packs no floats')
  const bytes = new Uint8Array(samples)
  for (let at = 0; at < bytes.length; at += 4) {
    bytes[at] = samples[at + 2]
    bytes[at + 2] = samples[at]
  }
  return { width, height, channels: 1, samples: new Float32Array(bytes.buffer) }
}

async function decodeWithSharp(bytes: Buffer, path: string, use: 'picture' | 'depth'): Promise<Raster> {
  const sharp = await loadSharp()
  try {
    const image = sharp(bytes, { autoOrient: true, ignoreIcc: true, failOn: 'error', limitInputPixels: false })
    const { depth, channels, space, ...stored } = await image.metadata()
    requireSaneSize(path, stored)
    if (depth !== 'uchar' && depth !== 'ushort' && depth !== 'float')
      throw new Error(`its samples are of type ${depth}`)
    if (depth === 'float') image.pipelineColourspace(space).toColourspace(space)
    else if (use === 'depth' && channels < 3) image.toColourspace(depth === 'ushort' ? 'grey16' : 'b-w')
    else image.toColourspace(depth === 'ushort' ? 'rgb16' : 'srgb')
    if (use === 'picture' && depth !== 'float') image.ensureAlpha()
    const { data, info } = await image.raw({ depth }).toBuffer({ resolveWithObject: true })
    const samples = samplesIn(data, ({ uchar: 'uint8', ushort: 'uint16', float: 'float32' } as const)[depth])
    const { width, height } = info
    // A profile names itself in ASCII or in UTF-16.
    const hasOwnProfile =
      channels >= 3 && stored.icc?.toString('latin1').replaceAll('\0', '').includes('sRGB') === false
    return { width, height, channels: samples.length / (width * height), samples, hasOwnProfile }
  } catch (error) {
    if (error instanceof InputError) throw error
    throw unreadable(path, (error as Error).message.split('\n')[0])
  }
}

async function decodeWithFfmpeg(path: string): Promise<Raster> {
  const stream: ProbedStream | undefined = (await runFfprobe(path, ONE_IMAGE)).streams[0]
  if (!stream?.width || !stream.height || !stream.pix_fmt) throw unreadable(path, 'it is damaged')
  const { width, height } = stream
  requireSaneSize(path, { width, height })
  const { bits, model } = describePixelFormat(stream.pix_fmt)
  // Floats are taken as they are stored, because ffmpeg's conversions clamp them to 0..1.
  const floatFormat = model === 'grey' ? 'grayf32le' : stream.pix_fmt.replace('f16', 'f32')
  const format = bits === 32 ? floatFormat : bits > 8 ? 'rgb48le' : 'rgb24'
  const output = ['-frames:v', '1', '-pix_fmt', format, '-f', 'rawvideo', 'pipe:1']
  const result = await runChild(toolPath('ffmpeg'), ['-v', 'error', ...ONE_IMAGE, ...fileInput(path), ...output])
  if (!result.succeeded || result.output.length === 0) throw unreadable(path, causeOf(result))
  const samples = samplesIn(result.output, bits === 32 ? 'float32' : bits > 8 ? 'uint16' : 'uint8')
  if (bits < 32) return { width, height, channels: 3, samples }
  if (model === 'grey') return { width, height, channels: 1, samples }
  const count = width * height
  const planeOfChannel = [2, 0, 1]
  const interleaved = new Float32Array(count * 3).map(
    (_: number, at: number): number => samples[planeOfChannel[at % 3] * count + Math.floor(at / 3)],
  )
  return { width, height, channels: 3, samples: interleaved }
}

function unreadable(path: string, cause: string): InputError {
  return new InputError(`${path} cannot be read as a picture: ${cause.replace(/[.:\s]+$/, '')}. Export it again.`)
}
