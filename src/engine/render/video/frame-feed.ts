// How raw frames and their times reach the encoder's standard input.
import { isOldFfmpeg } from '../../media/ffmpeg-tools'
import { frameSeconds } from '../../media/track-info'
import type { RenderJob } from '../render-job'
import type { PixelCoding } from './pixel-coding'

export interface FrameFeed {
  readonly input: readonly string[]
  readonly output: readonly string[]
  /** What goes before a frame's bytes. */
  header?(frame: number, byteLength: number): Uint8Array
}

const TICKS_A_SECOND = 90_000

/** Whether the frames play at their own times, which a rate given by the user overrides. */
export function playsAtOwnRate({ clip: { rate, pictureInfo } }: Pick<RenderJob, 'clip'>): boolean {
  const own = pictureInfo.rate ?? rate
  return own.numerator * rate.denominator === rate.numerator * own.denominator
}

export async function frameFeed(job: RenderJob, pixels: PixelCoding): Promise<FrameFeed> {
  const { clip, size } = job
  if (clip.pictureInfo.video?.timeline.variable && playsAtOwnRate(job))
    return timedFeed(job, pixels, await isOldFfmpeg())
  const picture = ['-pix_fmt', pixels.sent, '-s', `${size.width}x${size.height}`]
  const rate = `${clip.rate.numerator}/${clip.rate.denominator}`
  return { input: ['-f', 'rawvideo', ...picture, '-framerate', rate], output: [] }
}

/** IVF is the simplest container that gives each frame a time. */
function timedFeed(
  { clip: { pictureInfo, rate }, range, size }: RenderJob,
  pixels: PixelCoding,
  isOld: boolean,
): FrameFeed {
  const file = Buffer.alloc(32)
  file.write('DKIF')
  file.writeUInt16LE(file.length, 6)
  file.write(pixels.code, 8, 'latin1')
  file.writeUInt16LE(size.width, 12)
  file.writeUInt16LE(size.height, 14)
  file.writeUInt32LE(TICKS_A_SECOND, 16)
  file.writeUInt32LE(1, 20)
  const start = frameSeconds(pictureInfo, range.first, rate)
  // Old versions end an MP4 before its last frame, unless frames stay in order and ticks are long enough to count as one.
  const clock = isOld ? ['-enc_time_base:v', '1:960', '-bf', '0'] : ['-enc_time_base:v', `1:${TICKS_A_SECOND}`]
  return {
    input: ['-f', 'ivf', '-c:v', 'rawvideo'],
    output: ['-r', `${rate.numerator}/${rate.denominator}`, ...clock],
    header(frame: number, byteLength: number): Uint8Array {
      const header = Buffer.alloc(12)
      header.writeUInt32LE(byteLength)
      header.writeBigUInt64LE(BigInt(Math.round((frameSeconds(pictureInfo, frame, rate) - start) * TICKS_A_SECOND)), 4)
      return frame === range.first ? Buffer.concat([file, header]) : header
    },
  }
}
