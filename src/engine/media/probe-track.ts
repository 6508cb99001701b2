import { createHash } from 'node:crypto'
import { statSync, type Stats } from 'node:fs'
import { resolve } from 'node:path'
import type { Track } from '../../contract/project'
import { InputError } from '../../core/base/input-error'
import { statusOf } from '../file-stamp'
import { decodeStill } from './decode-still'
import { halfOf } from './derived/half'
import { panoramaView } from './derived/panorama'
import { describeFileError } from './file-errors'
import { framesOfFolder, framesOfPattern, isStillName, parseFramePattern } from './frame-files'
import { requireViewDecoder } from './mv-hevc'
import { probeVideo } from './probe-video'
import { describeRaw, rawFrameBytes } from './raw-format'
import { requireSaneSize, type NumberedFile, type TrackInfo } from './track-info'

export type { SampleType, TrackInfo } from './track-info'

/** Finds out what a track is, decoding at most one frame. What is wrong with it is an `InputError`. */
export async function probeTrack(track: Track): Promise<TrackInfo> {
  const stored = await probeStored(track)
  const part = track.half ? halfOf(stored, track.half) : stored
  return track.panorama ? panoramaView(part, track.panorama) : part
}

async function probeStored(track: Track): Promise<TrackInfo> {
  const { path, raw } = track
  const assumptions: string[] = []
  const sequence = await sequenceFiles(path, assumptions)
  const files = sequence ?? [{ path, number: 0 }]
  const common = {
    track,
    files,
    assumptions,
    fingerprint: fingerprintOf(track, files),
    firstNumber: files[0].number,
    rate: null,
    hasSound: false,
    isGrey: false,
    pixelAspect: 1,
  }
  if (raw) {
    requireSaneSize(path, raw)
    const frameCount = rawFrameCount(path, raw, assumptions)
    const sampleType = (raw.bits ?? 8) > 8 ? 'uint16' : 'uint8'
    return { ...common, kind: 'raw', width: raw.width, height: raw.height, frameCount, sampleType }
  }
  if (/\.yuv$/i.test(path)) {
    throw new InputError(`${path} is raw YUV, which does not say its size. Open the configuration file that names it.`)
  }
  if (!sequence && !isStillName(path)) {
    if (track.eye) await requireViewDecoder(path)
    return { ...common, kind: 'video', ...(await probeVideo(path, assumptions)) }
  }
  const { width, height, samples, channels, hasOwnProfile, ...stated } = await decodeStill(
    files[0].path,
    'depth',
    track,
  )
  if (hasOwnProfile) {
    assumptions.push(
      `${path} has a colour profile, which is neither applied nor passed on: its values are taken as sRGB.`,
    )
  }
  const sampleType = samples instanceof Float32Array ? 'float32' : samples instanceof Uint16Array ? 'uint16' : 'uint8'
  return {
    ...common,
    kind: sequence ? 'sequence' : 'still',
    width,
    height,
    frameCount: files.length,
    sampleType,
    isGrey: channels < 3,
    pixelAspect: stated.pixelAspect ?? 1,
    rate: (sequence && stated.rate) ?? null,
  }
}

/** The file that holds a track's first frame, checked to be one that can be read. */
export async function firstFileOf(path: string): Promise<string> {
  const [first] = (await sequenceFiles(path, [])) ?? [{ path, number: 0 }]
  readableFile(first.path)
  return first.path
}

/** A sequence's files in order, or the track's one file. */
export async function filesOfTrack(path: string): Promise<string[]> {
  return (await sequenceFiles(path, []))?.map((file: NumberedFile): string => file.path) ?? [path]
}

/** A file that is really called `100%d.png` is that file, not a pattern. */
async function sequenceFiles(path: string, assumptions: string[]): Promise<NumberedFile[] | undefined> {
  const pattern = parseFramePattern(path)
  if (pattern && !statusOf(path)) return framesOfPattern(path, pattern)
  return statOf(path).isDirectory() ? framesOfFolder(path, assumptions) : undefined
}

function statOf(path: string): Stats {
  try {
    return statSync(path)
  } catch (error) {
    throw new InputError(`${path} cannot be opened: ${describeFileError(error)}. Check the path.`)
  }
}

function readableFile(path: string): Stats {
  const stats = statOf(path)
  if (!stats.isFile()) throw new InputError(`${path} is not an ordinary file, so its frames cannot be read twice.`)
  if (stats.size === 0) throw new InputError(`${path} is empty. Copy or export it again.`)
  return stats
}

function fingerprintOf(track: Track, files: readonly NumberedFile[]): string {
  const hash = createHash('sha1').update(
    JSON.stringify([track.raw, track.eye, track.channel, track.negated, track.packedFloats]),
  )
  for (const { path } of files) {
    const stats = readableFile(path)
    hash.update(`${resolve(path)} ${stats.size} ${stats.mtimeMs}\n`)
  }
  return hash.digest('base64')
}

function rawFrameCount(path: string, raw: NonNullable<Track['raw']>, assumptions: string[]): number {
  const { size } = statOf(path)
  const frameBytes = rawFrameBytes(raw)
  const held = Math.floor(size / frameBytes)
  const frames = `frames of ${describeRaw(raw)}`
  if (held <= raw.startFrame) {
    throw new InputError(
      `${path} holds ${held} ${frames}, so it has no frame ${raw.startFrame}. Check the size and the start frame.`,
    )
  }
  if (size % frameBytes !== 0) assumptions.push(`${path} is not a whole number of ${frames}; its end is left out.`)
  return Math.min(held - raw.startFrame, raw.frameCount ?? Infinity)
}
