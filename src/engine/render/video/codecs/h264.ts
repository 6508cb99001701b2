import type { Packing } from '../../../../core/output/layout/layout'
import type { EncoderChoice, VideoCodec } from './codec'
import { largeFrameParameters } from './large-frames'

/** By the number that the frame packing message gives each. */
const FRAME_PACKINGS: readonly (Packing | undefined)[] = [
  'checkerboard_lr',
  'col_interleaved_lr',
  'row_interleaved_lr',
  'left_right',
  'top_bottom',
]

export const h264: VideoCodec = {
  name: 'h264',
  label: 'H.264',
  encoder: 'libx264',
  bitDepths: [8, 10],
  bitsAPixel: 0.12,
  sampling: '420',
  takesCrf: true,
  tagsStereo: true,
  options(choice: EncoderChoice): string[] {
    const { crf, preset, packing, nominalRate } = choice
    const type = FRAME_PACKINGS.indexOf(packing)
    // At 10 bits a CRF of 0 is not lossless.
    const quality = crf === 0 ? ['-qp', '0'] : ['-crf', `${crf}`]
    const own = [
      ...(type < 0 ? [] : [`frame-packing=${type}`]),
      ...(nominalRate ? [`fps=${nominalRate}`] : []),
      ...largeFrameParameters(choice, ['sliced-threads=1', 'sync-lookahead=0']),
    ].join(':')
    return [...quality, '-preset', preset, ...(own ? ['-x264-params', own] : [])]
  },
}
