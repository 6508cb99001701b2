import type { YuvFormat } from '../../core/base/picture/yuv'
import type { VideoDetails } from './track-info'

export interface PixelFormatTraits extends Pick<VideoDetails, 'model' | 'bits'> {
  /** Defined for the planar formats that our kernels convert. */
  readonly subsampling?: YuvFormat['subsampling']
}

/** What one of ffmpeg's pixel format names says. Floats count as 32 bits, and fewer than 8 as 8. */
export function describePixelFormat(name: string): PixelFormatTraits {
  const model = /^(gray|ya|mono)/.test(name) ? 'grey' : /rgb|bgr|gbr|pal8|xyz|bayer/.test(name) ? 'rgb' : 'yuv'
  const planar = /^yuvj?(420|422|444)p(\d+le)?$/.exec(name)
  return { model, bits: bitsOf(name), subsampling: planar?.[1] as YuvFormat['subsampling'] | undefined }
}

export function yuvPixelFormat({ subsampling, bits }: YuvFormat): string {
  return `yuv${subsampling}p${bits > 8 ? `${bits}le` : ''}`
}

function bitsOf(name: string): number {
  if (/f(16|32)[lb]e$/.test(name)) return 32
  if (/(48|64)[lb]e$/.test(name)) return 16
  return Number(/(9|10|12|14|16)[lb]e$/.exec(name)?.[1] ?? 8)
}
