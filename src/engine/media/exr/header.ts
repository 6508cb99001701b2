// The headers of an OpenEXR file, single- or multi-part.
import { InputError } from '../../../core/base/input-error'
import type { Size } from '../../../core/base/picture/plane'
import { requireSaneSize } from '../track-info'

const MAGIC = 20000630
const Flag = { Tiled: 0x200, MultiPart: 0x1000 } as const
const MOST_ENTRIES = 4096

const COMPRESSIONS = ['none', 'RLE', 'ZIPS', 'ZIP', 'PIZ', 'PXR24', 'B44', 'B44A', 'DWAA', 'DWAB'] as const
const LINES_A_CHUNK = [1, 1, 1, 16, 32, 16, 32, 32, 32, 256]

export interface Window extends Size {
  readonly x: number
  readonly y: number
}

export interface Channel {
  readonly name: string
  readonly type: 'uint' | 'half' | 'float'
  readonly isSubsampled: boolean
  /** Where in the file its name is. */
  readonly nameAt: number
}

export interface Part {
  readonly index: number
  readonly channels: readonly Channel[]
  readonly compression: (typeof COMPRESSIONS)[number]
  readonly data: Window
  readonly display: Window
  /** A tile, or some whole lines. */
  readonly chunk: Size
  readonly isTiled: boolean
  readonly isDeep: boolean
  readonly isMultiPart: boolean
  /** The first is the one whose channels have no view in their names. */
  readonly views: readonly string[]
  /** Where its table of chunk offsets starts. */
  readonly tableAt: number
  readonly pixelAspect: number
  readonly comments?: string
  readonly rate?: { readonly numerator: number; readonly denominator: number }
}

type Attributes = Map<string, Cursor>

export function damagedExr(path: string, cause: string): InputError {
  return new InputError(`${path} cannot be read as OpenEXR: ${cause}. Export it again.`)
}

/** Reads little-endian values, and refuses to pass its end. */
export class Cursor {
  constructor(
    private readonly bytes: Buffer,
    private readonly path: string,
    public at = 0,
    private readonly end = bytes.length,
  ) {}

  get isDone(): boolean {
    return this.at >= this.end
  }

  take(length: number): Buffer {
    if (!(length >= 0 && this.at + length <= this.end)) throw damagedExr(this.path, 'it is cut short or damaged')
    return this.bytes.subarray(this.at, (this.at += length))
  }

  integer(): number {
    return this.take(4).readInt32LE()
  }

  word(): string {
    const length = this.bytes.subarray(this.at, this.at + 256).indexOf(0)
    return this.take(length < 0 ? -1 : length + 1).toString('utf8', 0, length)
  }

  rest(): string {
    return this.take(this.end - this.at).toString()
  }

  /** The next value that has its length before it. */
  sized(): Cursor {
    const { length } = this.take(this.integer())
    return new Cursor(this.bytes, this.path, this.at - length, this.at)
  }
}

export function readExrParts(bytes: Buffer, path: string): Part[] {
  const cursor = new Cursor(bytes, path)
  if (cursor.integer() !== MAGIC) throw damagedExr(path, 'it does not begin as one')
  const flags = cursor.integer()
  const headers = [attributesAt(cursor)]
  while (flags & Flag.MultiPart && headers.length < MOST_ENTRIES) {
    const header = attributesAt(cursor)
    if (header.size === 0) break
    headers.push(header)
  }
  let tableAt = cursor.at
  return headers.map((header: Attributes, index: number): Part => {
    const part = { ...partOf(header, flags, path), index, tableAt }
    tableAt += 8 * Math.max(header.get('chunkCount')?.integer() ?? 0, 0)
    return part
  })
}

function attributesAt(cursor: Cursor): Attributes {
  const attributes: Attributes = new Map()
  for (let name = cursor.word(); name !== '' && attributes.size < MOST_ENTRIES; name = cursor.word()) {
    cursor.word()
    attributes.set(name, cursor.sized())
  }
  return attributes
}

function partOf(header: Attributes, flags: number, path: string): Omit<Part, 'index' | 'tableAt'> {
  const needed = (name: string): Cursor => {
    const value = header.get(name)
    if (!value) throw damagedExr(path, `its header has no ${name}`)
    return value
  }
  const [data, display] = ['dataWindow', 'displayWindow'].map((name: string): Window => windowAt(needed(name), path))
  const [method] = needed('compression').take(1)
  if (method >= COMPRESSIONS.length)
    throw damagedExr(path, `its compression, number ${method}, is not one that is read`)
  const type = header.get('type')?.rest() ?? ''
  const isTiled = Boolean(flags & Flag.Tiled) || type.includes('tile')
  const tiles = isTiled && needed('tiles')
  const chunk = tiles
    ? { width: tiles.integer(), height: tiles.integer() }
    : { width: data.width, height: LINES_A_CHUNK[method] }
  if (chunk.width < 1 || chunk.height < 1) throw damagedExr(path, 'its tiles have no size')
  const aspect = header.get('pixelAspectRatio')?.take(4).readFloatLE() ?? 1
  const perSecond = header.get('framesPerSecond')
  const rate = perSecond && { numerator: perSecond.integer(), denominator: perSecond.integer() }
  return {
    ...{ data, display, chunk, isTiled },
    channels: channelsAt(needed('channels'), path),
    compression: COMPRESSIONS[method],
    isDeep: type.startsWith('deep'),
    isMultiPart: Boolean(flags & Flag.MultiPart),
    views: header.has('view') ? [needed('view').rest()] : textsAt(header.get('multiView')),
    comments: header.get('comments')?.rest(),
    pixelAspect: aspect > 0.01 && aspect < 100 ? aspect : 1,
    rate: rate && rate.numerator > 0 && rate.denominator > 0 ? rate : undefined,
  }
}

function windowAt(cursor: Cursor, path: string): Window {
  const [x, y] = [cursor.integer(), cursor.integer()]
  const window = { x, y, width: cursor.integer() - x + 1, height: cursor.integer() - y + 1 }
  if (window.width < 1 || window.height < 1) throw damagedExr(path, 'it holds no pixels')
  requireSaneSize(path, window)
  return window
}

function channelsAt(cursor: Cursor, path: string): Channel[] {
  const channels: Channel[] = []
  for (;;) {
    const [nameAt, name] = [cursor.at, cursor.word()]
    if (name === '') return channels
    const type = (['uint', 'half', 'float'] as const)[cursor.integer()]
    if (!type || channels.length === MOST_ENTRIES) throw damagedExr(path, 'its list of channels is damaged')
    const [, across, down] = [cursor.integer(), cursor.integer(), cursor.integer()]
    channels.push({ name, type, nameAt, isSubsampled: across !== 1 || down !== 1 })
  }
}

function textsAt(cursor: Cursor | undefined): string[] {
  const texts: string[] = []
  while (cursor && !cursor.isDone && texts.length < MOST_ENTRIES) texts.push(cursor.sized().rest())
  return texts
}
