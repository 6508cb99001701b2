import fc from 'fast-check'
import { expect, it } from 'vitest'
import { marchIntoHoles, paintMarch } from '../../../../src/core/vision/completion/fast-marching'
import { telea } from '../../../../src/core/fill/fillers/telea'
import { indicesOf } from '../../../../src/core/base/picture/runs'
import { PixelState } from '../../../../src/core/base/picture/view'
import { holePsnr } from '../../../support/hole-psnr'
import {
  anyBits,
  anySize,
  colourAt,
  largestDifference,
  noise,
  noisePicture,
  paintPicture,
  paintPlane,
  SEEDED,
} from '../../../support/painted'
import openCv from './opencv-telea.json'

it("gives OpenCV's fill", () => {
  const size = { width: 64, height: 48 }
  const colour = (x: number, y: number) =>
    [0, 1, 2].map(
      (channel) => ((Math.floor(x / 11) * 5 + Math.floor(y / 7) * 3 + channel * 2) % 8) * 16 + x + y + ((x * y) % 7),
    )
  const isHole = (x: number, y: number) =>
    (x - 20) ** 2 + (y - 22) ** 2 < 130 || x >= 56 || ([44, 45].includes(x + (y >> 2)) && y > 5)
  const view = {
    picture: paintPicture(size, 8, (x, y) => (isHole(x, y) ? [0, 0, 0] : colour(x, y))),
    disparity: paintPlane(Float32Array, size, (x, y) => (isHole(x, y) ? -Infinity : 3)),
    state: paintPlane(Uint8Array, size, (x, y) => (isHole(x, y) ? PixelState.Hole : PixelState.Warped)),
  }
  const ours = telea.stage.compute!(view, { parameters: telea.options.parse({}) } as never)

  const holes = indicesOf(view.state, PixelState.Hole)
  const theirs = Buffer.from(openCv.holesInScanOrder, 'base64')
  expect(theirs).toHaveLength(holes.length * 3)
  holes.forEach((index, at) => view.picture.data.set(theirs.subarray(at * 3, at * 3 + 3), index * 4))
  const truth = paintPicture(size, 8, colour)
  expect(Math.abs(holePsnr([ours], [truth]) - holePsnr([view], [truth]))).toBeLessThan(0.3)
  expect(holePsnr([ours], [view.picture])).toBeGreaterThan(44)
})

it('marches at the distance from the contour, on both sides of it', () => {
  const radiusAt = (x: number, y: number) => Math.hypot(x - 30, y - 30)
  const state = paintPlane(Uint8Array, { width: 61, height: 61 }, (x, y) => Number(radiusAt(x, y) < 20))
  const { order, times } = marchIntoHoles(state, 5)
  expect([...order].sort((a, b) => a - b)).toEqual(indicesOf(state, PixelState.Hole))
  const errors = [...times.data.entries()]
    .map(([at, time]) => [20.4 - radiusAt(at % 61, Math.floor(at / 61)), time])
    .filter(([inset]) => inset > -5)
    .map(([inset, time]) => Math.abs(inset - time))
  expect(Math.max(...errors)).toBeLessThan(1.2)
})

it('paints each pixel with the plain weighted mean', () => {
  fc.assert(
    fc.property(anySize, anyBits, fc.integer({ min: 1, max: 6 }), fc.nat(999), (size, bits, radius, seed) => {
      const { width, height } = size
      const state = paintPlane(Uint8Array, size, (x, y) => Number(noise(x >> 2, y >> 1, seed) < 0.4))
      const picture = noisePicture(size, bits, seed)
      const disparity = paintPlane(Float32Array, size, (x, y) => 255 * noise(x, y, seed + 7))
      const march = marchIntoHoles(state, radius)
      paintMarch(march, picture, { disparity })

      const pending = new Set(march.order)
      const isDone = (x: number, y: number) =>
        x >= 0 && y >= 0 && x < width && y < height && !pending.has(y * width + x)
      const timeAt = (x: number, y: number) => march.times.data[y * width + x]
      const valuesAt = (at: number) => [...colourAt(picture, at), disparity.data[at]]
      for (const index of march.order) {
        const [x, y] = [index % width, Math.floor(index / width)]
        const [normalX, normalY] = [
          [1, 0],
          [0, 1],
        ].map(([dx, dy]) => {
          const [back, on] = [Number(isDone(x - dx, y - dy)), Number(isDone(x + dx, y + dy))]
          return (timeAt(x + on * dx, y + on * dy) - timeAt(x - back * dx, y - back * dy)) / Math.max(back + on, 1)
        })
        let [sums, total] = [[0, 0, 0, 0], 0]
        for (let dy = -radius; dy <= radius; dy++)
          for (let dx = -radius; dx <= radius; dx++) {
            if (dx * dx + dy * dy > radius * radius || !isDone(x + dx, y + dy)) continue
            const direction = Math.abs(dx * normalX + dy * normalY) + 1e-6
            const weight = direction / Math.hypot(dx, dy) ** 3 / (1 + Math.abs(timeAt(x + dx, y + dy) - timeAt(x, y)))
            sums = valuesAt(index + dy * width + dx).map((value, channel) => sums[channel] + weight * value)
            total += weight
          }
        expect(
          largestDifference(
            valuesAt(index),
            sums.map((sum) => sum / total),
          ),
        ).toBeLessThan(bits === 8 ? 0.51 : 0.01)
        pending.delete(index)
      }
    }),
    SEEDED,
  )
})
