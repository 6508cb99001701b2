import type { Packing } from '../../../../core/output/layout/layout'
import type { Size } from '../../../../core/base/picture/plane'
import type { YuvFormat } from '../../../../core/base/picture/yuv'
import type { CheckedSettings } from '../../render-job'

export interface EncoderChoice extends Pick<CheckedSettings, 'crf' | 'preset'> {
  readonly size: Size
  readonly muxer: string
  readonly isFullChroma: boolean
  /** It will be joined to others, which another build of the encoder may have made. */
  readonly isPiece: boolean
  /** Of uneven frames. Older ffmpegs tell the encoder their clock's rate instead, for which it picks a level that few players have. */
  readonly nominalRate?: string
  /** Undefined where the stream is to have no stereo tag. */
  readonly packing: Packing | undefined
}

export interface VideoCodec {
  /** As `--codec` takes it. */
  readonly name: string
  readonly label: string
  /** As ffmpeg names it. */
  readonly encoder: string
  readonly bitDepths: readonly number[]
  /** Its usual sampling. 4:4:4 takes over where the size or the layout needs it. */
  readonly sampling: YuvFormat['subsampling'] | 'rgb'
  /** Roughly what ordinary footage takes; at a CRF of 18 if it `takesCrf`. */
  readonly bitsAPixel: number
  readonly subsamplesOddSizes?: boolean
  readonly isLimitedRangeOnly?: boolean
  /** From ffmpeg 7.1 on it crashes on the unpadded rows that come from a pipe, so each frame is copied first. */
  readonly needsAlignedRows?: boolean
  readonly smallest?: Size
  readonly takesCrf?: boolean
  /** Whether its own stream can say how the eyes are packed. */
  readonly tagsStereo?: boolean
  options(choice: EncoderChoice): string[]
}
