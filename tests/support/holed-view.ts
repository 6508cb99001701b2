// Small random views with holes, and the arithmetic on colours that plain references to the fill's kernels share.
import fc from 'fast-check'
import type { BitDepth, Picture, Size } from '../../src/core/base/picture/plane'
import { PixelState, type WarpedView } from '../../src/core/base/picture/view'
import { anyBits, noise, paintPicture, paintPlane, smoothNoise, sum, upTo } from './painted'

export interface HoledCase extends Size {
  bits: BitDepth
  seed: number
}

export const anyHoledCase = fc.record({
  width: fc.integer({ min: 1, max: 53 }),
  height: fc.integer({ min: 1, max: 21 }),
  bits: anyBits,
  seed: fc.nat(99),
})

export const clamp = (value: number, least = 0, most = 1) => Math.min(Math.max(value, least), most)

/** Red, green and blue, in the picture's own levels. */
export const levelsAt = ({ data }: Picture, index: number) => [...data.subarray(4 * index, 4 * index + 3)]
export const levelOf = ({ data }: Picture) => (data.BYTES_PER_ELEMENT === 2 ? 257 : 1)
export const dot = (a: number[], b: number[]) => sum(a.map((value, at) => value * b[at]))
export const squareOf = (colour: number[]) => dot(colour, colour)
/** The sum of colours, each times its weight. */
export const weighted = (...terms: [number, number[]][]) =>
  upTo(3).map((channel) => sum(terms.map(([weight, colour]) => weight * colour[channel])))
export const minus = (a: number[], b: number[]) => weighted([1, a], [-1, b])
export const stored = (picture: Picture, colour: number[]) =>
  colour.map((level) => clamp(level, 0, 255 * levelOf(picture)))
export const allLevels = (picture: Picture) => upTo(picture.width * picture.height).map((at) => levelsAt(picture, at))

export const wallColour = (x: number, y: number, seed: number) =>
  upTo(3).map((channel) => 60 + 90 * smoothNoise(x + 50, y + 50, 4, seed + channel) + 12 * noise(x + 50, y, seed))

/** Two surfaces, with ragged holes that reach the sides, and now and then a row that is all hole. */
export function holedView({ bits, seed, ...size }: HoledCase): WarpedView {
  const isHole = (x: number, y: number) => noise(0, y, seed) < 0.05 || smoothNoise(x, y, 6, seed + 7) > 0.62
  const depthAt = (x: number, y: number) => (smoothNoise(x, y, 14, seed + 8) > 0.7 ? 9 : 2) + noise(x, y, seed) / 2
  return {
    picture: paintPicture(size, bits, (x, y) => (isHole(x, y) ? [0, 0, 0] : wallColour(x, y, seed))),
    disparity: paintPlane(Float32Array, size, (x, y) => (isHole(x, y) ? -Infinity : depthAt(x, y))),
    state: paintPlane(Uint8Array, size, (x, y) => (isHole(x, y) ? PixelState.Hole : PixelState.Warped)),
  }
}

/** What `listHoleRuns` lists, in the order of its words. */
export function plainRuns({ state, disparity }: WarpedView, tolerance = 1.5) {
  const { width, height } = state
  const runs = []
  for (let y = 0, slot = 0; y < height; y++) {
    const row = state.data.subarray(y * width, (y + 1) * width).join('')
    const depthAt = (x: number) => (x >= 0 && x < width ? disparity.data[y * width + x] : Infinity)
    for (const { index: x, 0: text } of row.matchAll(new RegExp(`${PixelState.Hole}+`, 'g'))) {
      const { length } = text
      const [edge, outward] = depthAt(x - 1) < depthAt(x + length) ? [x - 1, -1] : [x + length, 1]
      const depth = depthAt(edge)
      const probes = upTo(9).findIndex((k) => k === 8 || !(Math.abs(depthAt(edge + k * outward) - depth) < tolerance))
      runs.push({ start: y * width + x, length, slot, edge: y * width + edge, outward, probes, depth, x, y })
      slot += length
    }
  }
  return runs
}
