import { InputError } from '../../core/base/input-error'
import type { TrackInfo } from '../media/track-info'
import { describeLength, FRAMES_TO_FORGIVE_ONE } from './register-depth'

export interface Pairing {
  /** Of the shorter eye. */
  readonly frameCount: number
  readonly assumptions: string[]
}

/** Throws unless the two tracks can be the eyes of one pair. */
export function pairTracks(one: TrackInfo, other: TrackInfo): Pairing {
  const refuse = (describe: (eye: TrackInfo) => string): never => {
    throw new InputError(
      `${one.track.path} has ${describe(one)} and ${other.track.path} ${describe(other)}, so they are not the eyes of one pair.`,
    )
  }
  if (one.width !== other.width || one.height !== other.height) {
    refuse(({ width, height }: TrackInfo): string => `${width}x${height} pixels`)
  }
  const forgiven = one.kind === 'video' && one.frameCount >= FRAMES_TO_FORGIVE_ONE ? 1 : 0
  if (Math.abs(one.frameCount - other.frameCount) > forgiven) refuse(describeLength)
  if ((one.sampleType === 'uint8') !== (other.sampleType === 'uint8')) {
    refuse(({ sampleType }: TrackInfo): string => (sampleType === 'uint8' ? '8 bits' : 'more than 8 bits'))
  }
  const frameCount = Math.min(one.frameCount, other.frameCount)
  const note = `One eye is a frame longer; they are paired from the start, for ${frameCount} frames.`
  return { frameCount, assumptions: one.frameCount === other.frameCount ? [] : [note] }
}
