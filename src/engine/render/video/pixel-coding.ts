// The samples that an encoder is given, and the tags that say what they mean.
import type { YuvFormat, YuvMatrix } from '../../../core/base/picture/yuv'
import { yuvPixelFormat } from '../../media/pixel-format'
import type { RenderJob } from '../render-job'
import type { VideoCodec } from './codecs/codec'

export interface PixelCoding {
  readonly coding: YuvFormat | 'rgba'
  /** As ffmpeg names what it is sent, and what it stores. */
  readonly sent: string
  readonly stored: string
  /** The four characters by which ffmpeg knows what it is sent. */
  readonly code: string
  readonly isFullChroma: boolean
  readonly tags: readonly string[]
  readonly notices: readonly string[]
}

const PRIMARIES_OF_MATRIX: Partial<Record<YuvMatrix, string>> = {
  bt2020nc: 'bt2020',
  smpte170m: 'smpte170m',
  bt470bg: 'bt470bg',
}
/** ffprobe prints two of the curves by names that ffmpeg does not take. */
const TRANSFER_NAMES: Record<string, string> = { bt470m: 'gamma22', bt470bg: 'gamma28' }

export function pixelCodingFor(job: RenderJob, codec: VideoCodec): PixelCoding {
  const { bits, keepsColour, clip } = job
  const source = keepsColour ? clip.pictureInfo.video : undefined
  // A YUV source keeps its matrix and range, so that its own eye passes through unchanged.
  const yuvSource = source?.model === 'yuv' ? source : undefined
  const matrix = yuvSource?.matrix ?? (source?.primaries === 'bt2020' ? 'bt2020nc' : 'bt709')
  const transfer = source?.transfer ?? 'bt709'
  const tagsOf = (space: string, fullRange: boolean): string[] => [
    ...['-colorspace', space, '-color_range', fullRange ? 'pc' : 'tv'],
    ...['-color_primaries', source?.primaries ?? PRIMARIES_OF_MATRIX[matrix] ?? 'bt709'],
    ...['-color_trc', TRANSFER_NAMES[transfer] ?? transfer],
  ]
  if (codec.sampling === 'rgb') {
    const [sent, stored, code] = bits > 8 ? ['rgba64le', 'gbrp16le', 'RBA@'] : ['rgba', 'bgr0', 'RGBA']
    return { coding: 'rgba', sent, stored, code, isFullChroma: true, tags: tagsOf('rgb', true), notices: [] }
  }
  const reason = needForFullChroma(job, codec)
  const fullRange = !codec.isLimitedRangeOnly && (yuvSource?.fullRange ?? false)
  const coding: YuvFormat = { subsampling: reason ? '444' : codec.sampling, bits, matrix, fullRange }
  const doubt = codec.sampling === '420' ? ', which some players cannot show' : ''
  return {
    coding,
    sent: yuvPixelFormat(coding),
    stored: yuvPixelFormat(coding),
    code: planarCode(coding),
    isFullChroma: coding.subsampling === '444',
    tags: tagsOf(matrix, fullRange),
    notices: reason ? [`${reason}, so the video is 4:4:4${doubt}.`] : [],
  }
}

function needForFullChroma({ size: { width, height }, arrangement }: RenderJob, codec: VideoCodec): string | undefined {
  if (codec.sampling === '444') return undefined
  if (arrangement.isInterleaved) return 'Interleaved eyes must not share their colour'
  const isOdd = width % 2 === 1 || (codec.sampling === '420' && height % 2 === 1)
  return isOdd && !codec.subsamplesOddSizes ? `${width}x${height} is an odd size` : undefined
}

function planarCode({ subsampling, bits }: YuvFormat): string {
  if (bits === 8) return { 420: 'I420', 422: 'Y42B', 444: '444P' }[subsampling]
  return `Y3${String.fromCharCode({ 420: 11, 422: 10, 444: 0 }[subsampling], bits)}`
}
