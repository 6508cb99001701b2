// The pixels of OpenEXR files that are uncompressed, RLE or ZIP: what compositors write, and what we do.
import { promisify } from 'node:util'
import { inflate } from 'node:zlib'
import type { Raster } from '../raster'
import type { Selection } from './channels'
import { Cursor, damagedExr, type Channel, type Part, type Window } from './header'

/** Deflate's best. A chunk that claims more is damaged, which shows before any memory is set aside. */
const GREATEST_RATIO = 1100
const CHUNKS_AT_ONCE = 16

interface Chunk extends Window {
  readonly packed: Buffer
  readonly length: number
}

let halves: Float32Array | undefined

const sampleBytes = ({ type }: Channel): number => (type === 'half' ? 2 : 4)
const bytesOf = (channels: readonly Channel[]): number =>
  channels.reduce((sum: number, channel: Channel): number => sum + sampleBytes(channel), 0)

export function isPlainlyCoded({ compression, channels }: Part): boolean {
  return /none|RLE|ZIP/.test(compression) && !channels.some(({ isSubsampled }: Channel): boolean => isSubsampled)
}

/** At the size of the display window. Pixels outside the data window are `blank`. */
export async function decodeChunks(bytes: Buffer, path: string, chosen: Selection, blank: number): Promise<Raster> {
  const { part, channels } = chosen
  const chunks = chunksOf(bytes, path, part)
  const { width, height } = part.display
  const samples = new Float32Array(width * height * channels.length).fill(blank)
  const place = async (chunk: Chunk): Promise<void> => spread(await unpacked(chunk, part, path), chunk, chosen, samples)
  for (let first = 0; first < chunks.length; first += CHUNKS_AT_ONCE) {
    await Promise.all(chunks.slice(first, first + CHUNKS_AT_ONCE).map(place))
  }
  return { width, height, channels: channels.length, samples }
}

/** Of a file with several levels of tiles, the finest, which comes first. */
function chunksOf(bytes: Buffer, path: string, part: Part): Chunk[] {
  const { data, chunk: size } = part
  const table = new Cursor(bytes, path, part.tableAt)
  const pixelBytes = bytesOf(part.channels)
  const chunks: Chunk[] = []
  for (let top = 0; top < data.height; top += size.height) {
    for (let left = 0; left < data.width; left += size.width) {
      const cursor = new Cursor(bytes, path, Number(table.take(8).readBigUInt64LE()))
      const label = part.isTiled ? [left / size.width, top / size.height, 0, 0] : [data.y + top]
      const isInPlace = [...(part.isMultiPart ? [part.index] : []), ...label].every(
        (expected: number): boolean => cursor.integer() === expected,
      )
      const packed = cursor.take(isInPlace ? cursor.integer() : -1)
      const [width, height] = [Math.min(size.width, data.width - left), Math.min(size.height, data.height - top)]
      const length = width * height * pixelBytes
      if (length > packed.length * GREATEST_RATIO) throw damagedExr(path, `line ${data.y + top} is damaged`)
      chunks.push({ x: data.x + left, y: data.y + top, width, height, packed, length })
    }
  }
  return chunks
}

async function unpacked({ packed, length, y }: Chunk, { compression }: Part, path: string): Promise<Uint8Array> {
  if (packed.length >= length) return new Uint8Array(packed.subarray(0, length))
  const steps =
    compression === 'RLE'
      ? expandedRuns(packed, length)
      : await promisify(inflate)(packed, { maxOutputLength: length, chunkSize: length + 64 }).catch((): null => null)
  if (steps?.length !== length) throw damagedExr(path, `line ${y} is damaged`)
  // Even bytes, then odd ones, as differences.
  const raw = new Uint8Array(length)
  let [from, value] = [0, 128]
  for (const parity of [0, 1]) {
    for (let to = parity; to < length; to += 2) raw[to] = value = (value + steps[from++] - 128) & 255
  }
  return raw
}

/** A negative count is that many plain bytes; another repeats the next byte once more than it says. */
function expandedRuns(packed: Buffer, length: number): Uint8Array | null {
  const bytes = Buffer.alloc(length)
  let to = 0
  for (let from = 0; from < packed.length;) {
    const count = packed.readInt8(from++)
    const run = count < 0 ? -count : count + 1
    if (to + run > length || from + (count < 0 ? run : 1) > packed.length) return null
    if (count < 0) packed.copy(bytes, to, from, (from += run))
    else bytes.fill(packed[from++], to, to + run)
    to += run
  }
  return to === length ? bytes : null
}

/** Each line of a chunk holds its channels one after the other. */
function spread(raw: Uint8Array, chunk: Chunk, { part, channels }: Selection, samples: Float32Array): void {
  const { display } = part
  const view = new DataView(raw.buffer)
  const floatOfHalf = (halves ??= halfTable())
  const [first, end] = [Math.max(display.x - chunk.x, 0), Math.min(display.x + display.width - chunk.x, chunk.width)]
  const [stride, lineBytes] = [channels.length, chunk.length / chunk.height]
  channels.forEach((channel: Channel, slot: number): void => {
    const start = chunk.width * bytesOf(part.channels.slice(0, part.channels.indexOf(channel)))
    for (let line = 0; line < chunk.height; line++) {
      const row = chunk.y + line - display.y
      if (row < 0 || row >= display.height) continue
      const from = line * lineBytes + start
      let to = (row * display.width + chunk.x + first - display.x) * stride + slot
      if (channel.type === 'half') {
        for (let x = first; x < end; x++, to += stride) samples[to] = floatOfHalf[view.getUint16(from + 2 * x, true)]
      } else if (channel.type === 'float') {
        for (let x = first; x < end; x++, to += stride) samples[to] = view.getFloat32(from + 4 * x, true)
      } else {
        for (let x = first; x < end; x++, to += stride) samples[to] = view.getUint32(from + 4 * x, true)
      }
    }
  })
}

function halfTable(): Float32Array {
  return new Float32Array(65536).map((_: number, bits: number): number => {
    const [sign, exponent, mantissa] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, bits & 1023]
    if (exponent === 31) return mantissa === 0 ? sign * Infinity : NaN
    return sign * (exponent === 0 ? mantissa : 1024 + mantissa) * 2 ** (Math.max(exponent, 1) - 25)
  })
}
