// OpenEXR files of every structure, written from the specification apart from the product's reader and writer.
import { deflateSync } from 'node:zlib'

export interface ExrPart {
  /** 32-bit floats, by name. */
  channels: Record<string, (x: number, y: number) => number>
  /** Left, top, right and bottom, inclusive. */
  data?: number[]
  display?: number[]
  compression?: 'none' | 'rle' | 'zips' | 'zip'
  tile?: number
  multiView?: string[]
  view?: string
}

const text = (words: string) => Buffer.from(`${words}\0`)
const ints = (...values: number[]) => Buffer.from(Int32Array.from(values).buffer)
const attribute = (name: string, type: string, value: Buffer) =>
  Buffer.concat([text(name), text(type), ints(value.length), value])
const METHODS = ['none', 'rle', 'zips', 'zip']

function packed(raw: Buffer, compression: string) {
  const sorted = [...raw.filter((_, at) => at % 2 === 0), ...raw.filter((_, at) => at % 2 === 1)]
  const steps = Buffer.from(sorted.map((byte, at) => (at === 0 ? byte : byte - sorted[at - 1] + 128)))
  const runs = () => {
    const pieces = steps.toString('latin1').match(/([^])\1{0,127}/g)!
    return Buffer.from(pieces.flatMap((run) => [run.length > 1 ? run.length - 1 : -1, run.charCodeAt(0)]))
  }
  const result = compression === 'none' ? raw : compression === 'rle' ? runs() : deflateSync(steps)
  return result.length < raw.length ? result : raw
}

export function exrFile(...parts: ExrPart[]) {
  const isMultiPart = parts.length > 1
  const built = parts.map((part, index) => {
    const { display = [0, 0, 23, 19], data = display, compression = 'zip', tile } = part
    const names = Object.keys(part.channels).sort()
    const [across, down] = tile ? [tile, tile] : [Infinity, compression === 'zip' ? 16 : 1]
    const chunks: Buffer[] = []
    for (let top = data[1]; top <= data[3]; top += down) {
      for (let left = data[0]; left <= data[2]; left += across) {
        const values: number[] = []
        for (let y = top; y < Math.min(top + down, data[3] + 1); y++) {
          for (const name of names) {
            for (let x = left; x < Math.min(left + across, data[2] + 1); x++) values.push(part.channels[name](x, y))
          }
        }
        const bytes = packed(Buffer.from(Float32Array.from(values).buffer), compression)
        const label = tile ? [(left - data[0]) / tile, (top - data[1]) / tile, 0, 0] : [top]
        chunks.push(Buffer.concat([ints(...(isMultiPart ? [index] : []), ...label, bytes.length), bytes]))
      }
    }
    const views = part.multiView?.flatMap((view) => [ints(view.length), Buffer.from(view)])
    const header = [
      attribute(
        'channels',
        'chlist',
        Buffer.concat([...names.flatMap((name) => [text(name), ints(2, 0, 1, 1)]), text('')]),
      ),
      attribute('compression', 'compression', Buffer.of(METHODS.indexOf(compression))),
      attribute('dataWindow', 'box2i', ints(...data)),
      attribute('displayWindow', 'box2i', ints(...display)),
      tile ? attribute('tiles', 'tiledesc', Buffer.concat([ints(tile, tile), Buffer.of(0)])) : [],
      views ? attribute('multiView', 'stringvector', Buffer.concat(views)) : [],
      part.view ? attribute('view', 'string', Buffer.from(part.view)) : [],
      isMultiPart ? attribute('chunkCount', 'int', ints(chunks.length)) : [],
      isMultiPart ? attribute('type', 'string', Buffer.from(tile ? 'tiledimage' : 'scanlineimage')) : [],
      text(''),
    ].flat()
    return { header, chunks }
  })
  const flags = isMultiPart ? 0x1000 : parts[0].tile ? 0x200 : 0
  const head = Buffer.concat([
    ints(20000630, 2 | flags),
    ...built.flatMap(({ header }) => header),
    ...(isMultiPart ? [text('')] : []),
  ])
  const chunks = built.flatMap((part) => part.chunks)
  let offset = head.length + 8 * chunks.length
  const table = chunks.map((chunk) => ints((offset += chunk.length) - chunk.length, 0))
  return Buffer.concat([head, ...table, ...chunks])
}
