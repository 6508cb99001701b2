// OpenEXR in linear light, as scan lines with ZIP compression. Neither sharp nor older ffmpegs can write it.
import { promisify } from 'node:util'
import { deflate } from 'node:zlib'
import { layoutNote } from '../../../core/depth/input/layout-note'
import type { CodedFrame } from '../../../core/output/layout/layout-stage'
import { HDR_LIGHT } from '../../../core/base/picture/hdr'
import { srgbToLinear } from '../../../core/base/picture/srgb'
import type { OutputFormat, RenderJob } from '../render-job'
import { stillFormat, type StillEncoder } from './sequence'

const MAGIC_AND_VERSION = [20000630, 2]
const ZIP = 3
const LINES_A_BLOCK = 16
const BT2020_CHROMATICITIES = [0.708, 0.292, 0.17, 0.797, 0.131, 0.046, 0.3127, 0.329]

/** The bits of halves or of floats. */
type Samples = Uint16Array | Uint32Array

export const exr: OutputFormat = stillFormat({
  title: 'OpenEXR',
  extensions: ['.exr'],
  bitDepths: [16, 32],
  encoderFor(job: RenderJob): StillEncoder {
    if (job.arrangement.measure) {
      const encode = (frame: CodedFrame): Promise<Buffer> =>
        exrFile(
          job,
          ['Y'],
          4,
          (first: number, end: number): Samples =>
            new Uint32Array(frame.data.buffer, 4 * first * frame.width, (end - first) * frame.width),
        )
      return {
        coding: 'floats',
        notices: job.arrangement.showsDepth ? ['The depth is disparity in pixels.'] : [],
        encode,
      }
    }
    const light = lightBits(job)
    return {
      coding: 'rgba',
      notices: job.hdr ? [`The ${job.hdr} values become linear light, with 203 cd/m² at 1.`] : [],
      encode: (frame: CodedFrame): Promise<Buffer> =>
        exrFile(job, ['B', 'G', 'R'], light.BYTES_PER_ELEMENT, (first: number, end: number): Samples =>
          colourLines(frame, light, first, end),
        ),
    }
  },
})

/** By 16-bit level. */
function lightBits({ hdr, bits }: RenderJob): Samples {
  const toLight = hdr ? HDR_LIGHT[hdr] : srgbToLinear
  const light = new Float32Array(65536).map((_: number, level: number): number => toLight(level / 65535))
  return bits === 32 ? new Uint32Array(light.buffer) : Uint16Array.from(light, halfBits)
}

/** For values from 0 to the largest half. A mantissa that rounds up carries into the exponent. */
function halfBits(value: number): number {
  const exponent = Math.max(Math.floor(Math.log2(value)), -14)
  return (exponent + 14) * 1024 + Math.round(value * 2 ** (10 - exponent))
}

/** Each line holds its blues, then its greens, then its reds. */
function colourLines({ width, data }: CodedFrame, light: Samples, first: number, end: number): Samples {
  const length = 3 * width * (end - first)
  const lines = light instanceof Uint16Array ? new Uint16Array(length) : new Uint32Array(length)
  for (let y = first, to = 0; y < end; y++) {
    for (let channel = 2; channel >= 0; channel--) {
      for (let from = 4 * y * width + channel, x = 0; x < width; x++, from += 4) lines[to++] = light[data[from]]
    }
  }
  return lines
}

async function exrFile(
  job: RenderJob,
  channels: readonly string[],
  sampleBytes: number,
  lines: (first: number, end: number) => Samples,
): Promise<Buffer> {
  const { height } = job.size
  const head = header(job, channels, sampleBytes)
  const offsets = new BigUint64Array(Math.ceil(height / LINES_A_BLOCK))
  const blocks: Uint8Array[] = []
  let offset = head.length + offsets.byteLength
  for (let first = 0; first < height; first += LINES_A_BLOCK) {
    const block = await zipped(bytesOf(lines(first, Math.min(first + LINES_A_BLOCK, height))))
    offsets[first / LINES_A_BLOCK] = BigInt(offset)
    blocks.push(integers(first, block.length), block)
    offset += 8 + block.length
  }
  return Buffer.concat([head, bytesOf(offsets), ...blocks])
}

/** Even bytes, then odd ones, as differences. A block that would not shrink is stored as it is. */
async function zipped(raw: Uint8Array): Promise<Uint8Array> {
  const steps = new Uint8Array(raw.length)
  let [to, previous] = [0, 128]
  for (const parity of [0, 1]) {
    for (let from = parity; from < raw.length; from += 2) {
      steps[to++] = raw[from] - previous + 128
      previous = raw[from]
    }
  }
  const packed = await promisify(deflate)(steps, { level: 2, chunkSize: Math.max(raw.length, 64) })
  return packed.length < raw.length ? packed : raw
}

function header(
  { size, clip, keepsColour, notedLayout }: RenderJob,
  channels: readonly string[],
  sampleBytes: number,
): Buffer {
  const { pixelAspect, video } = clip.pictureInfo
  const window = integers(0, 0, size.width - 1, size.height - 1)
  const list = channels.flatMap((name: string): Uint8Array[] => [text(name), integers(sampleBytes / 2, 0, 1, 1)])
  const isWide = keepsColour && video?.primaries === 'bt2020'
  return Buffer.concat([
    integers(...MAGIC_AND_VERSION),
    attribute('channels', 'chlist', Buffer.concat([...list, text('')])),
    ...(isWide ? [attribute('chromaticities', 'chromaticities', floats(...BT2020_CHROMATICITIES))] : []),
    ...(notedLayout ? [attribute('comments', 'string', Buffer.from(layoutNote(notedLayout, size)))] : []),
    attribute('compression', 'compression', Uint8Array.of(ZIP)),
    attribute('dataWindow', 'box2i', window),
    attribute('displayWindow', 'box2i', window),
    attribute('framesPerSecond', 'rational', integers(clip.rate.numerator, clip.rate.denominator)),
    attribute('lineOrder', 'lineOrder', Uint8Array.of(0)),
    attribute('pixelAspectRatio', 'float', floats(pixelAspect)),
    attribute('screenWindowCenter', 'v2f', floats(0, 0)),
    attribute('screenWindowWidth', 'float', floats(1)),
    text(''),
  ])
}

function attribute(name: string, type: string, value: Uint8Array): Buffer {
  return Buffer.concat([text(name), text(type), integers(value.length), value])
}

const text = (words: string): Uint8Array => Buffer.from(`${words}\0`)
const integers = (...values: number[]): Uint8Array => bytesOf(Int32Array.from(values))
const floats = (...values: number[]): Uint8Array => bytesOf(Float32Array.from(values))

function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength)
}
