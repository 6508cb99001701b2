// Whether two tracks are the eyes of one pair, and what a look at a few of its frames tells.
import type { DepthOptions, DepthSource, Inspection } from '../../core/depth/sources/depth-source'
import type { DepthRange } from '../../core/geometry/nearness'
import { InputError } from '../../core/input-error'
import type { Eye } from '../../core/matching/match-pair'
import type { Picture } from '../../core/picture/plane'
import { free } from '../../core/runtime/heap'
import { openPictureReader, type TrackReader } from '../media/open-reader'
import type { TrackInfo } from '../media/probe-track'
import { remembered, type PictureTrack } from './camera-tracks'
import { readableFrames, spreadFrames } from './inspect-depth'
import { describeLength } from './register-depth'

export interface InspectedPair {
  readonly assumptions: string[]
  /** Over frames spread evenly through the whole pair, so that it does not depend on what is rendered. */
  range(): Promise<DepthRange>
}

/** By the source camera's open track, so that a change of view looks at nothing again. */
const inspections = new WeakMap<PictureTrack, Map<string, Promise<Inspection[]>>>()

export async function inspectPair(
  own: PictureTrack,
  partner: PictureTrack,
  eye: Eye,
  source: DepthSource,
  options: DepthOptions,
): Promise<InspectedPair> {
  requireAlike(own.info, partner.info)
  const eyes = eye === 'left' ? [own.info, partner.info] : [partner.info, own.info]
  const known = inspections.get(own) ?? inspections.set(own, new Map()).get(own)!
  const inspect = (frames: number[]): Promise<Inspection[]> =>
    remembered(known, frames.join(), (): Promise<Inspection[]> => inspectFrames(eyes, frames, source, options))
  const length = Math.min(...eyes.map(readableFrames))
  // The middle, because clips often fade in from black.
  const assumptions = [...(await inspect([Math.floor(length / 2)]))[0].assumptions]
  if (own.info.frameCount !== partner.info.frameCount) {
    const shorter = Math.min(own.info.frameCount, partner.info.frameCount)
    assumptions.push(`One eye is a frame longer; they are paired from the start, for ${shorter} frames.`)
  }
  const range = async (): Promise<DepthRange> => {
    const found = await inspect(spreadFrames(length))
    const ends = (end: keyof DepthRange): number[] => found.map((each: Inspection): number => each.range[end])
    return { far: Math.min(...ends('far')), near: Math.max(...ends('near')) }
  }
  return { assumptions, range }
}

/** Reads with decoders of its own, so that the clip's stay where playback left them. */
async function inspectFrames(
  eyes: TrackInfo[],
  frames: number[],
  source: DepthSource,
  options: DepthOptions,
): Promise<Inspection[]> {
  const readers = eyes.map(openPictureReader)
  const found: Inspection[] = []
  try {
    for (const frame of frames) {
      const reads = readers.map((reader: TrackReader<Picture>): Promise<Picture> => reader.read(frame))
      try {
        const [left, right] = await Promise.all(reads)
        found.push(source.inspect!(left, right, options))
      } finally {
        free(await Promise.allSettled(reads))
      }
    }
    return found
  } finally {
    await Promise.all(readers.map((reader: TrackReader<Picture>): Promise<void> => reader.close()))
  }
}

export function requireAlike(one: TrackInfo, other: TrackInfo): void {
  const refuse = (describe: (eye: TrackInfo) => string): never => {
    throw new InputError(
      `${one.track.path} has ${describe(one)} and ${other.track.path} ${describe(other)}, so they are not the eyes of one pair.`,
    )
  }
  if (one.width !== other.width || one.height !== other.height) {
    refuse(({ width, height }: TrackInfo): string => `${width}x${height} pixels`)
  }
  const forgiven = one.kind === 'video' && one.frameCount >= 24 ? 1 : 0
  if (Math.abs(one.frameCount - other.frameCount) > forgiven) refuse(describeLength)
  if ((one.sampleType === 'uint8') !== (other.sampleType === 'uint8')) {
    refuse(({ sampleType }: TrackInfo): string => (sampleType === 'uint8' ? '8 bits' : 'more than 8 bits'))
  }
}
