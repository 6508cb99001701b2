import type { Rate, Track } from '../../contract/project'
import { InputError } from '../../core/base/input-error'
import type { Picture, Size, StoredDepth } from '../../core/base/picture/plane'
import type { YuvMatrix } from '../../core/base/picture/yuv'

export type SampleType = 'uint8' | 'uint16' | 'float32'

/** When a video's frames are shown, and where decoding can start. */
export interface Timeline {
  readonly secondsPerTick: number
  /** The time of each readable frame, ascending. */
  readonly ticks: readonly number[]
  /** Frames that decode alone. Empty if the file's timestamps cannot find a frame, so that frames must be counted. */
  readonly keyFrames: readonly number[]
  readonly variable: boolean
}

export interface SideStream {
  readonly index: number
  readonly codec: string
  readonly startSeconds: number
}

export interface VideoDetails {
  readonly container: string
  readonly codec: string
  readonly streamIndex: number
  readonly pixelFormat: string
  readonly model: 'yuv' | 'rgb' | 'grey'
  readonly bits: number
  readonly matrix: YuvMatrix
  readonly fullRange: boolean
  /** As ffmpeg names them; undefined where the file does not say. */
  readonly primaries?: string
  readonly transfer?: string
  readonly timeline: Timeline
  readonly sound: readonly SideStream[]
  readonly subtitles: readonly SideStream[]
  readonly chapterCount: number
  /** Of the first frame, as the file states it. */
  readonly timecode?: string
  /** MV-HEVC that does not say which view is which eye. */
  readonly hasUnnamedViews?: boolean
}

export interface NumberedFile {
  readonly path: string
  readonly number: number
}

/** How a track's frames are made from another's. Both run inside `scoped`, and may return their frame. */
export interface Derivation {
  readonly from: TrackInfo
  picture(frame: Picture): Picture
  depth(frame: StoredDepth): StoredDepth
}

/** Width and height are upright: rotation tags and EXIF orientation have been applied. */
export interface TrackInfo extends Size {
  readonly track: Track
  readonly kind: 'video' | 'still' | 'sequence' | 'raw'
  /** For a video that is cut short, the number it should have; see `requireFrame`. */
  readonly frameCount: number
  /** The mean rate, where it varies. */
  readonly rate: Rate | null
  readonly sampleType: SampleType
  /** Whether it stores one channel, or one and alpha. */
  readonly isGrey: boolean
  /** The number in the first file's name; 0 for anything but a sequence. */
  readonly firstNumber: number
  readonly hasSound: boolean
  /** A pixel's width over its height. Readers return the pixels as they are stored. */
  readonly pixelAspect: number
  readonly assumptions: string[]
  /** Changes when the media does. */
  readonly fingerprint: string
  /** One a frame for stills and sequences; otherwise the one file. */
  readonly files: readonly NumberedFile[]
  readonly video?: VideoDetails
  readonly derived?: Derivation
}

export const LONGEST_SIDE = 16384

/** Call it before any memory is set aside for the pixels. */
export function requireSaneSize(path: string, { width, height }: Size): void {
  if (Math.max(width, height) <= LONGEST_SIDE) return
  throw new InputError(`${path} is ${width}x${height}, and the limit is ${LONGEST_SIDE} pixels a side. Scale it down.`)
}

/** A video that is cut short can still be rendered up to the cut. */
export function readableFrames({ video, frameCount }: TrackInfo): number {
  return Math.min(frameCount, video?.timeline.ticks.length ?? frameCount)
}

/** Throws unless the track holds this frame. */
export function requireFrame(info: TrackInfo, frame: number): void {
  const { track, frameCount } = info
  if (!Number.isInteger(frame) || frame < 0 || frame >= frameCount) {
    throw new InputError(`${track.path} has frames 0-${frameCount - 1}; there is no frame ${frame}.`)
  }
  const readable = readableFrames(info)
  if (frame >= readable) {
    throw new InputError(
      `${track.path} is cut short at frame ${readable} of ${frameCount}. ` +
        `Copy it again, or render frames before that with --frames.`,
    )
  }
}

/** Seconds from the first frame to this one: by the file's own clock where its rate varies, otherwise by `rate`. */
export function frameSeconds({ video }: TrackInfo, frame: number, rate: Rate): number {
  const period = rate.denominator / rate.numerator
  if (!video?.timeline.variable) return frame * period
  const { ticks, secondsPerTick } = video.timeline
  const known = Math.min(frame, ticks.length - 1)
  return (ticks[known] - ticks[0]) * secondsPerTick + (frame - known) * period
}
