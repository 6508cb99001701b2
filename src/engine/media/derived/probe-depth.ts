// Geometry takes depth whose values grow evenly with 1/z along the camera's axis. These tracks are converted to that.
import type { DepthEncoding, Panorama, Track } from '../../../contract/project'
import { WHITE } from '../../../core/base/geometry/nearness'
import { createPlane, type Picture, type StoredDepth } from '../../../core/base/picture/plane'
import { probeTrack, type TrackInfo } from '../probe-track'
import { rayLength } from './panorama'

type Conversion = (stored: number, x: number, y: number) => number

export async function probeDepth(track: Track, encoding: DepthEncoding): Promise<TrackInfo> {
  const stored = await probeTrack(track)
  const convert = conversionOf(stored, encoding)
  if (!convert) return stored
  const depth = ({ width, height, data }: StoredDepth): StoredDepth => {
    const converted = createPlane(Float32Array, { width, height })
    for (let y = 0, at = 0; y < height; y++) {
      for (let x = 0; x < width; x++, at++) converted.data[at] = convert(data[at], x, y)
    }
    return converted
  }
  return {
    ...stored,
    sampleType: 'float32',
    fingerprint: `${stored.fingerprint} ${JSON.stringify(encoding)}`,
    derived: { from: stored, picture: (frame: Picture): Picture => frame, depth },
  }
}

function conversionOf({ track, sampleType }: TrackInfo, encoding: DepthEncoding): Conversion | undefined {
  const { panorama } = track
  if (encoding.kind === 'distance') {
    const { scale } = encoding
    const inverse = (stored: number): number => (stored > 0 ? scale / stored : NaN)
    return panorama ? alongAxis(panorama, inverse) : inverse
  }
  if (encoding.kind !== 'inverse-depth' || !panorama) return undefined
  const { near, far, zeroIsUnknown } = encoding
  const span = 1 / near - 1 / far
  const inverse = alongAxis(panorama, (stored: number): number =>
    stored === 0 && zeroIsUnknown ? NaN : (stored / WHITE[sampleType]) * span + 1 / far,
  )
  return (stored: number, x: number, y: number): number => (inverse(stored, x, y) - 1 / far) / span
}

/** A panorama's depth is the distance along each ray. */
function alongAxis(panorama: Panorama, inverseDistance: (stored: number) => number): Conversion {
  return (stored: number, x: number, y: number): number => inverseDistance(stored) * rayLength(panorama, x, y)
}
