import { X264_PRESETS } from '../../render-job'
import type { EncoderChoice, VideoCodec } from './codec'

/** For each of x264's presets. */
const SPEEDS = [5, 5, 5, 4, 4, 3, 2, 1, 0, 0]

export const vp9: VideoCodec = {
  name: 'vp9',
  label: 'VP9',
  encoder: 'libvpx-vp9',
  bitDepths: [8, 10],
  bitsAPixel: 0.08,
  sampling: '420',
  subsamplesOddSizes: true,
  takesCrf: true,
  options: ({ crf, preset }: EncoderChoice): string[] => [
    // Its scale ends at 63 where x264's ends at 51.
    ...(crf === 0 ? ['-lossless', '1'] : ['-crf', `${Math.round((crf * 63) / 51)}`, '-b:v', '0']),
    ...['-cpu-used', `${SPEEDS[X264_PRESETS.indexOf(preset)]}`, '-row-mt', '1'],
  ],
}
