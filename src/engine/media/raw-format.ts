// The bytes of headerless YUV.
import type { Track } from '../../contract/project'
import { RAW_YUV, yuvByteLength, yuvPlanes, type YuvFormat } from '../../core/base/picture/yuv'

export type Raw = NonNullable<Track['raw']>

export function rawFormat({ bits = 8, colour }: Raw): YuvFormat {
  return { ...RAW_YUV, bits, ...(colour && { matrix: colour, fullRange: false }) }
}

export function rawLumaBytes(raw: Raw): number {
  return yuvPlanes(raw, rawFormat(raw))[0].bytes
}

export function rawFrameBytes(raw: Raw): number {
  return raw.chroma === '400' ? rawLumaBytes(raw) : yuvByteLength(raw, rawFormat(raw))
}

export function describeRaw({ width, height, bits = 8, chroma = '420' }: Raw): string {
  return `${width}x${height} ${bits > 8 ? `${bits}-bit ` : ''}YUV ${[...chroma].join(':')}`
}
