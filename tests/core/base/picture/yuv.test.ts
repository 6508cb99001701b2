import fc from 'fast-check'
import { expect, it } from 'vitest'
import { createPicture } from '../../../../src/core/base/picture/plane'
import {
  pictureFromYuv,
  RAW_YUV,
  YUV_MATRICES,
  yuvByteLength,
  yuvFromPicture,
  type YuvFormat,
} from '../../../../src/core/base/picture/yuv'
import { allocate, scoped } from '../../../../src/core/base/runtime/heap'

const sizes = fc.record({ width: fc.integer({ min: 1, max: 50 }), height: fc.integer({ min: 1, max: 5 }) })
const formats = fc.record<YuvFormat>({
  subsampling: fc.constantFrom('420', '420', '422', '444'),
  bits: fc.constantFrom(8, 8, 10, 16),
  matrix: fc.constantFrom('bt709', 'smpte170m', 'bt2020nc'),
  fullRange: fc.boolean(),
})
const settings = { seed: 2, numRuns: 150 }

function scramble(data: Uint8Array | Uint16Array, levels: number, seed: number) {
  for (let at = 0; at < data.length; at++) data[at] = ((seed = Math.imul(seed, 1664525) + 1013904223) >>> 12) % levels
}

/** The standards' definitions, and where each pixel's samples lie. */
function reference(yuv: Uint8Array, { width, height }: { width: number; height: number }, format: YuvFormat) {
  const [kr, kb] = YUV_MATRICES[format.matrix]
  const [unit, top] = [2 ** (format.bits - 8), 2 ** format.bits - 1]
  const [black, lumaSpan, chromaSpan] = format.fullRange ? [0, top, top] : [16 * unit, 219 * unit, 224 * unit]
  const [across, down] = { 420: [2, 2], 422: [2, 1], 444: [1, 1] }[format.subsampling]
  const [chromaWidth, chromaHeight] = [Math.ceil(width / across), Math.ceil(height / down)]
  const samples = format.bits > 8 ? new Uint16Array(yuv.buffer, yuv.byteOffset, yuv.length / 2) : yuv
  const placesOf = (pixel: number) => {
    const u =
      width * height + Math.floor(Math.floor(pixel / width) / down) * chromaWidth + Math.floor((pixel % width) / across)
    return [pixel, u, u + chromaWidth * chromaHeight]
  }
  const decode = ([y, u, v]: number[]) => {
    const luma = (y - black) / lumaSpan
    const red = luma + (2 * (1 - kr) * (v - 128 * unit)) / chromaSpan
    const blue = luma + (2 * (1 - kb) * (u - 128 * unit)) / chromaSpan
    return [red, (luma - kr * red - kb * blue) / (1 - kr - kb), blue, 1].map((value) => Math.min(Math.max(value, 0), 1))
  }
  const encode = ([red, green, blue]: number[]) => {
    const luma = kr * red + (1 - kr - kb) * green + kb * blue
    const chroma = [(blue - luma) / (1 - kb), (red - luma) / (1 - kr)].map(
      (value) => 128 * unit + (value * chromaSpan) / 2,
    )
    return [black + luma * lumaSpan, ...chroma]
  }
  return { samples, placesOf, decode, encode }
}

it('decodes YUV as the standards define it', () => {
  const check = fc.property(sizes, formats, fc.nat(), (size, format, seed) =>
    scoped(() => {
      const yuv = allocate(Uint8Array, yuvByteLength(size, format))
      const { samples, placesOf, decode } = reference(yuv, size, format)
      scramble(samples, 2 ** format.bits, seed)
      const peak = format.bits > 8 ? 65535 : 255
      return pictureFromYuv(yuv, size, format).data.every((level, at) => {
        const truth = decode(placesOf(at >> 2).map((place) => samples[place]))[at % 4]
        return Math.abs(level - truth * peak) < 0.56
      })
    }),
  )
  fc.assert(check, settings)
})

it('encodes YUV as the standards define it, averaging chroma', () => {
  const check = fc.property(sizes, formats, fc.constantFrom(8, 16), fc.nat(), (size, format, depth, seed) =>
    scoped(() => {
      const picture = createPicture(size, depth)
      scramble(picture.data, 2 ** depth, seed)
      const { samples, placesOf, encode } = reference(yuvFromPicture(picture, format), size, format)
      const terms = Array.from(samples, (): number[] => [])
      for (let pixel = 0; pixel < size.width * size.height; pixel++) {
        const codes = encode([0, 1, 2].map((channel) => picture.data[pixel * 4 + channel] / (2 ** depth - 1)))
        placesOf(pixel).forEach((place, plane) => terms[place].push(codes[plane]))
      }
      return terms.every((codes, at) => Math.abs(samples[at] - codes.reduce((a, b) => a + b) / codes.length) < 0.53)
    }),
  )
  fc.assert(check, settings)
})

it('returns every raw luma value, even where the colour lies outside RGB', () => {
  scoped(() => {
    const size = { width: 256, height: 128 }
    const yuv = allocate(Uint8Array, yuvByteLength(size, RAW_YUV))
    scramble(yuv, 256, 3)
    const back = yuvFromPicture(pictureFromYuv(yuv, size, RAW_YUV, true), RAW_YUV)
    expect(back.slice(0, 256 * 128).filter((level, at) => level !== yuv[at])).toHaveLength(0)
  })
})
