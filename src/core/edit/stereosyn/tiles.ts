// The first guess of a texture: pieces from random places of the sample.
import { bitDepthOf, copyColour, createPicture, peakOf, type Picture, type Size } from '../../base/picture/plane'
import { resizedTo8Bits, type BytePicture } from '../../base/picture/resize'
import { positionHash } from '../../base/runtime/position-hash'

/** Pixels each way over which a guide's colour is compared with the sample's. */
const BROAD = 12
const GUIDED_TILE = 32
const TRIES = 40

/** The index of the top left corner of a tile somewhere in the sample. */
function randomCorner(sample: Size, tile: Size, bits: number): number {
  return ((bits >>> 16) % (sample.height - tile.height)) * sample.width + (bits % (sample.width - tile.width))
}

/** Calls `visit` with each pixel's index, its tile's number, and how far it lies from a corner in the sample. */
function forEachTiled(
  size: Size,
  tile: Size,
  sampleWidth: number,
  visit: (index: number, tile: number, step: number) => void,
): void {
  for (let y = 0, index = 0; y < size.height; y++) {
    const [row, down] = [Math.floor(y / tile.height) * size.width, (y % tile.height) * sampleWidth]
    for (let x = 0; x < size.width; x++) visit(index++, row + Math.floor(x / tile.width), down + (x % tile.width))
  }
}

export function tiledWith(sample: Picture, size: Size, seed: number): Picture {
  const tiled = createPicture(size, bitDepthOf(sample))
  const tile = { width: sample.width >> 1, height: sample.height >> 1 }
  forEachTiled(size, tile, sample.width, (index: number, number: number, step: number): void =>
    copyColour(tiled, index, sample, randomCorner(sample, tile, positionHash(number, seed)) + step),
  )
  return tiled
}

/**
 * The guide's colours with the grain of places in the sample that have about those colours. From a plain guide alone,
 * the search would pick the sample's plainest patch everywhere.
 */
export function tiledAfter(guide: BytePicture, sample: Picture, seed: number): Picture {
  const tiled = createPicture(guide, bitDepthOf(sample))
  const tile = { width: Math.min(GUIDED_TILE, sample.width >> 1), height: Math.min(GUIDED_TILE, sample.height >> 1) }
  const small = { width: Math.ceil(sample.width / BROAD), height: Math.ceil(sample.height / BROAD) }
  const broad = resizedTo8Bits(resizedTo8Bits(sample, small), sample).data
  const probes = [0, tile.height].flatMap((y: number): number[] => [y * sample.width, y * sample.width + tile.width])
  const bestCorner = (index: number, key: number): number => {
    let [best, least] = [0, Infinity]
    for (let attempt = 0; attempt < TRIES; attempt++) {
      const corner = randomCorner(sample, tile, positionHash(key, TRIES * seed + attempt))
      let cost = 0
      for (const probe of probes)
        for (let channel = 0; channel < 3; channel++)
          cost += (broad[4 * (corner + probe) + channel] - guide.data[4 * index + channel]) ** 2
      if (cost < least) [best, least] = [corner, cost]
    }
    return best
  }
  const corners = new Map<number, number>()
  const peak = peakOf(sample)
  forEachTiled(guide, tile, sample.width, (index: number, number: number, step: number): void => {
    // One piece for each rough colour in a tile.
    let key = number
    for (let channel = 0; channel < 3; channel++) key = 8 * key + (guide.data[4 * index + channel] >> 5)
    if (!corners.has(key)) corners.set(key, bestCorner(index, key))
    const from = 4 * (corners.get(key)! + step)
    for (let channel = 0; channel < 3; channel++) {
      const lift = ((guide.data[4 * index + channel] - broad[from + channel]) * peak) / 255
      tiled.data[4 * index + channel] = Math.min(Math.max(sample.data[from + channel] + lift, 0), peak)
    }
    tiled.data[4 * index + 3] = peak
  })
  return tiled
}
