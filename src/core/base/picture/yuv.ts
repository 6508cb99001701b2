import { allocate } from '../runtime/heap'
import { kernels } from '../runtime/kernels'
import { createPicture, type Picture, type Size } from './plane'

/** The luma weights of red and blue, under ffmpeg's names for the matrices. */
export const YUV_MATRICES = {
  bt709: [0.2126, 0.0722],
  smpte170m: [0.299, 0.114],
  bt470bg: [0.299, 0.114],
  bt2020nc: [0.2627, 0.0593],
  smpte240m: [0.212, 0.087],
  fcc: [0.3, 0.11],
} as const

export type YuvMatrix = keyof typeof YUV_MATRICES

/** Planes Y, U and V end to end. Samples of more than 8 bits are little-endian words. */
export interface YuvFormat {
  readonly subsampling: '420' | '422' | '444'
  readonly bits: number
  readonly matrix: YuvMatrix
  readonly fullRange: boolean
}

/** Headerless files say nothing of their range. Taking it as full, in and out, keeps every luma value. */
export const RAW_YUV: YuvFormat = { subsampling: '420', bits: 8, matrix: 'smpte170m', fullRange: true }

/** Y, U and V. */
export function yuvPlanes({ width, height }: Size, format: YuvFormat): { rows: number; bytes: number }[] {
  const plane = (shiftX: number, shiftY: number): { rows: number; bytes: number } => {
    const rows = (height + shiftY) >> shiftY
    return { rows, bytes: rows * ((width + shiftX) >> shiftX) * (format.bits > 8 ? 2 : 1) }
  }
  const chroma = plane(...chromaShifts(format))
  return [plane(0, 0), chroma, chroma]
}

export function yuvByteLength(size: Size, format: YuvFormat): number {
  const [luma, chroma] = yuvPlanes(size, format)
  return luma.bytes + 2 * chroma.bytes
}

/** With `keepLuma`, a colour that RGB cannot hold loses saturation instead of being clipped. */
export function pictureFromYuv(yuv: Uint8Array, size: Size, format: YuvFormat, keepLuma = false): Picture {
  const picture = createPicture(size, format.bits > 8 ? 16 : 8)
  kernels.yuvToRgba({ yuv, ...coding(format), keepLuma, picture })
  return picture
}

export function yuvFromPicture(picture: Picture, format: YuvFormat): Uint8Array {
  const yuv = allocate(Uint8Array, yuvByteLength(picture, format))
  kernels.rgbaToYuv({ picture, ...coding(format), yuv })
  return yuv
}

/** The luma codes of black and white. */
export function lumaLevels(bits: number, fullRange: boolean): [black: number, white: number] {
  return fullRange ? [0, 2 ** bits - 1] : [16 << (bits - 8), 235 << (bits - 8)]
}

function chromaShifts({ subsampling }: YuvFormat): [x: number, y: number] {
  return [subsampling === '444' ? 0 : 1, subsampling === '420' ? 1 : 0]
}

type Coding = Omit<Parameters<typeof kernels.rgbaToYuv>[0], 'picture' | 'yuv'>

function coding(format: YuvFormat): Coding {
  const { bits, fullRange, matrix } = format
  const [black, white] = lumaLevels(bits, fullRange)
  const [kr, kb] = YUV_MATRICES[matrix]
  const [shiftX, shiftY] = chromaShifts(format)
  const chromaSpan = fullRange ? white : 224 << (bits - 8)
  return { bits, shiftX, shiftY, kr, kb, black, lumaSpan: white - black, chromaSpan }
}
