// The pinhole view straight ahead in an equirectangular frame.
import type { Panorama } from '../../../contract/project'
import {
  bitDepthOf,
  createPicture,
  createPlane,
  type Picture,
  type StoredDepth,
} from '../../../core/base/picture/plane'
import { allocateFrom, type HeapArrayType } from '../../../core/base/runtime/heap'
import { kernels } from '../../../core/base/runtime/kernels'
import { requireSaneSize, type TrackInfo } from '../track-info'

const DEGREES = 180 / Math.PI

export function panoramaView(whole: TrackInfo, panorama: Panorama): TrackInfo {
  const { width, height } = panorama
  requireSaneSize(whole.track.path, panorama)
  let places: Float32Array | undefined
  return {
    ...whole,
    width,
    height,
    pixelAspect: 1,
    fingerprint: `${whole.fingerprint} ${JSON.stringify(panorama)}`,
    derived: {
      from: whole,
      picture(frame: Picture): Picture {
        const view = createPicture(panorama, bitDepthOf(frame))
        const map = allocateFrom(Float32Array, (places ??= placesIn(whole, panorama)))
        const count = width * height
        kernels.remapPicture({ source: frame, places: map, count, target: view })
        return view
      },
      depth(frame: StoredDepth): StoredDepth {
        const view = createPlane(frame.data.constructor as HeapArrayType<StoredDepth['data']>, panorama)
        const map = (places ??= placesIn(whole, panorama))
        for (let at = 0; at < view.data.length; at++) {
          view.data[at] = frame.data[Math.round(map[2 * at + 1]) * frame.width + Math.round(map[2 * at])]
        }
        return view
      },
    },
  }
}

/** Distance along a pixel's ray over depth along the axis. */
export function rayLength({ width, height, focal }: Panorama, x: number, y: number): number {
  const [right, down] = [(x - (width - 1) / 2) / focal, (y - (height - 1) / 2) / focal]
  return Math.sqrt(1 + right * right + down * down)
}

/** An x and a y in the frame for each pixel of the view. Longitude grows to the left, latitude upwards. */
function placesIn(frame: TrackInfo, { width, height, focal, longitudes, latitudes }: Panorama): Float32Array {
  const place = (angle: number, [least, most]: number[], length: number): number =>
    Math.min(Math.max(((most - angle * DEGREES) / (most - least)) * length - 0.5, 0), length - 1) || 0
  const places = new Float32Array(2 * width * height)
  for (let x = 0; x < width; x++) {
    const left = (width - 1) / 2 - x
    const [column, level] = [place(Math.atan2(left, focal), longitudes, frame.width), Math.hypot(left, focal)]
    for (let y = 0; y < height; y++) {
      places[2 * (y * width + x)] = column
      places[2 * (y * width + x) + 1] = place(Math.atan2((height - 1) / 2 - y, level), latitudes, frame.height)
    }
  }
  return places
}
