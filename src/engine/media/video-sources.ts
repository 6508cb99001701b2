// What to ask ffmpeg for, and how its bytes become pictures and depth.
import type { Picture, StoredDepth } from '../../core/base/picture/plane'
import { lumaLevels, pictureFromYuv, yuvByteLength, type YuvFormat } from '../../core/base/picture/yuv'
import { cloneArray } from '../../core/base/runtime/heap'
import { kernels } from '../../core/base/runtime/kernels'
import type { DepthLevels, FrameSource } from './frame-source'
import { describePixelFormat, yuvPixelFormat } from './pixel-format'
import { samplesIn } from './raster'
import type { VideoInfo } from './video-decoder'
import { VideoFrames } from './video-frames'

/** Naming the same range on both sides makes ffmpeg repack YUV without changing its levels. */
const REPACK = 'scale=in_range=tv:out_range=tv'

export function videoPictures(info: VideoInfo): FrameSource<Picture> {
  const { width, height, video, sampleType } = info
  const deep = video.bits > 8
  if (video.model !== 'yuv') {
    const raw = { filters: [], pixelFormat: deep ? 'rgba64le' : 'rgba', frameBytes: width * height * (deep ? 8 : 4) }
    return new VideoFrames(info, raw, (bytes: Uint8Array): Picture => {
      const picture = { width, height, data: cloneArray(samplesIn(bytes, sampleType) as Picture['data']) }
      kernels.makeOpaque({ picture, count: width * height })
      return picture
    })
  }
  const { subsampling } = describePixelFormat(video.pixelFormat)
  const { bits, matrix, fullRange } = video
  const yuv: YuvFormat = { subsampling: subsampling ?? '444', bits, matrix, fullRange }
  const raw = {
    filters: subsampling ? [] : [REPACK, `format=${planarTwin(info)}`],
    pixelFormat: subsampling ? video.pixelFormat : planarTwin(info),
    frameBytes: yuvByteLength(info, yuv),
  }
  return new VideoFrames(info, raw, (bytes: Uint8Array): Picture => pictureFromYuv(bytes, info, yuv))
}

export function videoDepth(info: VideoInfo, levels: DepthLevels): FrameSource<StoredDepth> {
  const { width, height, video, sampleType } = info
  const deep = video.bits > 8
  const bits = video.model === 'rgb' && deep ? 16 : video.bits
  const [black, white] = lumaLevels(bits, video.fullRange || levels === 'as-stored')
  const raw = {
    filters: greyFilters(info),
    pixelFormat: deep ? `gray${bits}le` : 'gray',
    frameBytes: width * height * (deep ? 2 : 1),
  }
  return new VideoFrames(info, raw, (bytes: Uint8Array): StoredDepth => {
    const depth = { width, height, data: cloneArray(samplesIn(bytes, sampleType) as Uint8Array | Uint16Array) }
    if (white !== (deep ? 65535 : 255)) kernels.stretchLevels({ plane: depth, count: width * height, black, white })
    return depth
  })
}

function planarTwin({ video }: VideoInfo): string {
  const name = yuvPixelFormat({ ...video, subsampling: '444' })
  return video.pixelFormat.startsWith('yuvj') ? name.replace('yuv', 'yuvj') : name
}

/** One plane is copied out, because a conversion to grey would stretch or round the levels. */
function greyFilters(info: VideoInfo): string[] {
  const { model, bits, pixelFormat } = info.video
  if (model === 'grey') return []
  if (model === 'rgb') return [`format=${bits > 8 ? 'rgb48le' : 'rgb24'}`, 'extractplanes=r']
  const repack = describePixelFormat(pixelFormat).subsampling ? [] : [REPACK, `format=${planarTwin(info)}`]
  return [...repack, 'extractplanes=y']
}
