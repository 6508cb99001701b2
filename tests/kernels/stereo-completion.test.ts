import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { frameOfPlace, indexOfPlace } from '../../src/core/vision/patches/patch-match'
import { completionOptions } from '../../src/core/vision/patches/stereo/options'
import { PairField, volumeOf } from '../../src/core/vision/patches/stereo/pair-field'
import { horizontalShift } from '../../src/core/base/geometry/view-geometry'
import { labOf } from '../../src/core/base/picture/lab'
import { createPlane } from '../../src/core/base/picture/plane'
import { kernels } from '../../src/core/base/runtime/kernels'
import { noise, paintPicture, paintPlane, SEEDED, smoothNoise } from '../support/painted'

const SIZE = { width: 96, height: 48 }
const DISPARITY = 6

/** Holes of 16 by 16 that hide the same piece of a wall, with noise for a first guess. */
function holedPair(options: object) {
  const eyes = [0, 1].map((eye) => {
    const isHole = (x: number, y: number) => x + eye * DISPARITY >= 40 && x + eye * DISPARITY < 56 && y >= 16 && y < 32
    const colour = (x: number, y: number) =>
      [0, 1, 2].map(
        (channel) => 255 * (isHole(x, y) ? noise(x, y, eye) : smoothNoise(x + eye * DISPARITY, y, 5, channel)),
      )
    const holes = paintPlane(Uint8Array, SIZE, (x, y) => Number(isHole(x, y)))
    const disparity = paintPlane(Float32Array, SIZE, () => DISPARITY)
    return { pixels: labOf(paintPicture(SIZE, 8, colour)), disparity, holes, barred: holes }
  })
  return new PairField(
    eyes,
    volumeOf(eyes, 2),
    horizontalShift(-1),
    1,
    completionOptions.parse({ patchRadius: 2, ...options }),
  )
}

const squaredGap = (a: number, b: number) =>
  [0, 8, 16].reduce((sum, shift) => sum + (((a >> shift) & 255) - ((b >> shift) & 255)) ** 2, 0)

describe('stereo completion', () => {
  it('stores slopes as signed square roots', () => {
    const slope = fc.integer({ min: -30, max: 30 }).map((tenths) => tenths / 16)
    fc.assert(
      fc.property(slope, slope, (across, down) => {
        const size = { width: 7, height: 6 }
        const slopes = createPlane(Uint32Array, size)
        const plane = paintPlane(Float32Array, size, (x, y) => across * x + down * y)
        kernels.measureSlopes({ disparity: plane, left: 0, top: 0, right: 7, bottom: 6, slopes })
        const byte = (value: number) => Math.round(128 + Math.sign(value) * 64 * Math.sqrt(Math.abs(value)))
        expect(new Set(slopes.data)).toEqual(new Set([byte(across) + 256 * byte(down)]))
      }),
      SEEDED,
    )
  })

  it('costs a match as Eq. 5 does, with the counterpart in the other eye', () => {
    const pair = holedPair({})
    pair.sweep(32)
    const distance = (eye: number, centre: number, match: number) => {
      const [here, there] = [pair.eyes[eye], pair.eyes[frameOfPlace(match)]].map(({ pixels }) => pixels.data)
      const offsets = Array.from({ length: 25 }, (_, at) => (Math.floor(at / 5) - 2) * SIZE.width + (at % 5) - 2)
      return 0.85 * offsets.reduce((sum, at) => sum + squaredGap(here[centre + at], there[indexOfPlace(match) + at]), 0)
    }
    expect(pair.order.places).toHaveLength(2 * 20 * 20)
    for (const place of pair.order.places) {
      const [eye, centre] = [frameOfPlace(place), indexOfPlace(place)]
      const match = pair.field.matches[eye].data[centre]
      const other = distance(1 - eye, centre + (eye ? DISPARITY : -DISPARITY), match)
      expect(
        pair.field.distances[eye].data[centre] / (0.8 * (0.65 * distance(eye, centre, match) + 0.35 * other)),
      ).toBeCloseTo(1, 4)
    }
  })

  it('scans both eyes in one order, from the outside in', () => {
    const { places, insets } = holedPair({}).order
    const depths = [...places].map((place) => insets[frameOfPlace(place)].data[indexOfPlace(place)])
    expect(depths).toEqual(depths.toSorted((a, b) => a - b))
    expect(new Set(places.subarray(0, 8).map(frameOfPlace))).toEqual(new Set([0, 1]))
  })
})
