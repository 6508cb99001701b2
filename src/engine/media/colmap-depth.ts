import { InputError } from '../../core/base/input-error'
import { samplesIn, type Raster } from './raster'
import { requireSaneSize } from './track-info'

/** COLMAP's dense depth: `width&height&1&`, then little-endian floats from the top row down. */
export function decodeColmapDepth(bytes: Buffer, path: string): Raster {
  const header = /^([1-9]\d*)&([1-9]\d*)&1&/.exec(bytes.toString('latin1', 0, 64))
  if (!header) throw new InputError(`${path} is not a COLMAP depth map: it does not begin with width&height&1&.`)
  const [width, height] = [Number(header[1]), Number(header[2])]
  requireSaneSize(path, { width, height })
  const [needed, floats] = [4 * width * height, bytes.subarray(header[0].length)]
  if (floats.length < needed) {
    throw new InputError(
      `${path} is cut short: ${width}x${height} needs ${needed} bytes and it holds ${floats.length}.`,
    )
  }
  return { width, height, channels: 1, samples: samplesIn(floats.subarray(0, needed), 'float32') }
}
