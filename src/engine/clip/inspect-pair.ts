// What a look at a few frames of a pair tells.
import type { DepthRange } from '../../core/base/geometry/nearness'
import type { Picture } from '../../core/base/picture/plane'
import { free } from '../../core/base/runtime/heap'
import type { DepthOptions } from '../../core/depth/estimate-inputs'
import type { Inspection } from '../../core/depth/matching/describe-pair'
import type { Eye } from '../../core/depth/matching/match-pair'
import type { DepthSource } from '../../core/depth/sources/depth-source'
import { openPictureReader, type TrackReader } from '../media/open-reader'
import { readableFrames, type TrackInfo } from '../media/track-info'
import { remembered, type PictureTrack } from './camera-tracks'
import { spreadFrames } from './inspect-depth'
import { pairTracks, type Pairing } from './pair-tracks'

export interface InspectedPair extends Pairing {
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
  const pairing = pairTracks(own.info, partner.info)
  const eyes = eye === 'left' ? [own.info, partner.info] : [partner.info, own.info]
  const known = inspections.get(own) ?? inspections.set(own, new Map()).get(own)!
  const inspect = (frames: number[]): Promise<Inspection[]> =>
    remembered(known, frames.join(), (): Promise<Inspection[]> => inspectFrames(eyes, frames, source, options))
  const length = Math.min(...eyes.map(readableFrames))
  // The middle, because clips often fade in from black.
  const [middle] = await inspect([Math.floor(length / 2)])
  const assumptions = [...middle.assumptions, ...pairing.assumptions]
  const range = async (): Promise<DepthRange> => {
    const found = await inspect(spreadFrames(length))
    const ends = (end: keyof DepthRange): number[] => found.map((each: Inspection): number => each.range[end])
    return { far: Math.min(...ends('far')), near: Math.max(...ends('near')) }
  }
  return { frameCount: pairing.frameCount, assumptions, range }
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
