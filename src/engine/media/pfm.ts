import { InputError } from '../../core/base/input-error'
import type { Raster } from './raster'
import { requireSaneSize } from './track-info'

/** Rows are stored bottom-up. Only the sign of the header's scale counts: negative is little-endian. */
export function decodePfm(bytes: Buffer, path: string): Raster {
  const header = /^P([Ff])\s+(?:#.*[\r\n]\s*)*(\d+)\s+(\d+)\s+([-+]?[\d.]+(?:[eE][-+]?\d+)?)[ \t]*(\r\n|\s)/.exec(
    bytes.toString('latin1', 0, 1024),
  )
  if (!header) throw new InputError(`${path} is not a PFM file: its header is not "Pf", the size and a scale.`)
  const [channels, width, height] = [header[1] === 'F' ? 3 : 1, Number(header[2]), Number(header[3])]
  const rowLength = width * channels
  const [needed, held] = [rowLength * height * 4, bytes.length - header[0].length]
  if (needed === 0) throw new InputError(`${path} holds no pixels: its size is ${width}x${height}.`)
  requireSaneSize(path, { width, height })
  if (held < needed) {
    throw new InputError(`${path} is cut short: ${width}x${height} needs ${needed} bytes and it holds ${held}.`)
  }
  const samples = new Float32Array(rowLength * height)
  const target = Buffer.from(samples.buffer)
  for (let y = 0; y < height; y++) {
    const start = header[0].length + (height - 1 - y) * rowLength * 4
    bytes.copy(target, y * rowLength * 4, start, start + rowLength * 4)
  }
  if (!header[4].startsWith('-')) target.swap32()
  return { width, height, channels, samples }
}
