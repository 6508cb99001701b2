// MPO (CIPA DC-007): JPEGs end to end, listed in a TIFF directory in the first one's APP2 segment.
import { InputError } from '../../core/base/input-error'

const START_OF_SCAN = 0xda
const APP2 = 0xe2
const ENTRY_LIST = 0xb002
const STEREO_PICTURE = 0x020002

/** The stereo pictures from left to right: none in a plain JPEG, nor where a phone keeps previews and gain maps this way. */
export function mpoViews(bytes: Buffer, path: string): Buffer[] {
  const origin = directoryStart(bytes)
  if (origin === undefined) return []
  return entriesOf(bytes.subarray(origin), path)
    .filter(([attribute]: number[]): boolean => (attribute & 0xffffff) === STEREO_PICTURE)
    .map(([, length, offset]: number[], index: number): Buffer => {
      const start = offset === 0 ? 0 : origin + offset
      // Editors that rewrite the first picture leave its length stale, so only its start must be right.
      const view = bytes.subarray(start, start === 0 ? undefined : start + length)
      if (view.length > 2 && view.readUInt16BE() === 0xffd8) return view
      throw new InputError(`${path} is cut short or was edited: its picture ${index + 1} is not where its list says.`)
    })
}

/** Of more than two views, the first and the last. */
export function mpoEye(bytes: Buffer, path: string, eye: 'left' | 'right'): Buffer {
  const views = mpoViews(bytes, path)
  if (views.length < 2) throw new InputError(`${path} holds no stereo pair, so it has no ${eye} eye.`)
  return views[eye === 'left' ? 0 : views.length - 1]
}

function directoryStart(bytes: Buffer): number | undefined {
  for (let at = 2; at + 8 <= bytes.length && bytes[at] === 0xff && bytes[at + 1] !== START_OF_SCAN;) {
    if (bytes[at + 1] === APP2 && bytes.toString('latin1', at + 4, at + 8) === 'MPF\0') return at + 8
    at += bytes[at + 1] === 0xff ? 1 : 2 + bytes.readUInt16BE(at + 2)
  }
  return undefined
}

/** Each picture's attribute, length and offset. */
function entriesOf(tiff: Buffer, path: string): number[][] {
  const order = tiff.toString('latin1', 0, 2)
  const number = (at: number, length: number): number => {
    if (at + length <= tiff.length && /II|MM/.test(order)) {
      return order === 'II' ? tiff.readUIntLE(at, length) : tiff.readUIntBE(at, length)
    }
    throw new InputError(`${path} is damaged: its list of pictures cannot be read.`)
  }
  const directory = number(4, 4)
  for (let field = 0, at = directory + 2; field < number(directory, 2); field++, at += 12) {
    if (number(at, 2) !== ENTRY_LIST) continue
    const [count, list] = [Math.min(number(at + 4, 4) / 16, 4096), number(at + 8, 4)]
    return Array.from({ length: count }, (_: unknown, entry: number): number[] =>
      [0, 4, 8].map((offset: number): number => number(list + 16 * entry + offset, 4)),
    )
  }
  return []
}
