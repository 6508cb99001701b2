import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { invert, transformPoint, type Matrix4 } from '../../../src/core/base/geometry/matrix4'
import { horizontalShift } from '../../../src/core/base/geometry/view-geometry'
import { createPlane, type Picture } from '../../../src/core/base/picture/plane'
import { PixelState, type SourceView, type WarpedView } from '../../../src/core/base/picture/view'
import { warpStage } from '../../../src/core/warp/warp-stage'
import { rimsOf } from '../../../src/core/warp/rims'
import { warpGeneral, warpRows } from '../../../src/core/warp/warp'
import {
  anyBits,
  anySize,
  colourAt,
  largestDifference,
  noise,
  noisePicture,
  paintedFootage,
  paintPicture,
  paintPlane,
  SEEDED,
  valuesOf,
  type Colour,
} from '../../support/painted'

const SIZE = { width: 61, height: 21 }
const wave = (x: number, y: number) => [128 + 100 * Math.sin(x / 4), 128 + 100 * Math.cos((x + y) / 5), 3 * x]
const sourceOf = (colour: (x: number, y: number) => Colour, disparity: (x: number, y: number) => number) => ({
  picture: paintPicture(SIZE, 16, colour),
  disparity: paintPlane(Float32Array, SIZE, disparity),
})
const holesInRow = ({ state }: WarpedView, y: number) =>
  [...Array(state.width).keys()].filter((x) => state.data[y * state.width + x] === PixelState.Hole)
const range = (from: number, to: number) => Array.from({ length: to - from }, (_, at) => from + at)

function catmullRom(picture: Picture, x: number, y: number) {
  const weight = (t: number) => (t < 1 ? 1.5 * t ** 3 - 2.5 * t ** 2 + 1 : -0.5 * t ** 3 + 2.5 * t ** 2 - 4 * t + 2)
  const clamp = (value: number, last: number) => Math.min(Math.max(value, 0), last)
  const sums = [0, 0, 0]
  for (const row of range(Math.floor(y) - 1, Math.floor(y) + 3))
    for (const column of range(Math.floor(x) - 1, Math.floor(x) + 3)) {
      const tap = colourAt(picture, clamp(row, picture.height - 1) * picture.width + clamp(column, picture.width - 1))
      tap.forEach(
        (level, channel) => (sums[channel] += level * weight(Math.abs(row - y)) * weight(Math.abs(column - x))),
      )
    }
  return sums.map((sum) => clamp(sum, 255))
}

/** A flat scene moved by (-across, -down): holes where the source has nothing, and one resampling elsewhere. */
function expectShifted(view: WarpedView, picture: Picture, across: number, down: number) {
  const { width, height } = picture
  const froms = Array.from(view.state.data, (_, at) => [(at % width) + across, Math.floor(at / width) + down])
  const isHole = froms.map(([x, y]) => x < -0.5 || y < -0.5 || x > width - 0.5 || y > height - 0.5)
  expect([...view.state.data]).toEqual(isHole.map(Number))
  const expected = froms.flatMap(([x, y], at) => (isHole[at] ? [0, 0, 0] : catmullRom(picture, x, y)))
  const found = froms.flatMap((_, at) => colourAt(view.picture, at))
  expect(largestDifference(found, expected)).toBeLessThan(picture.data.BYTES_PER_ELEMENT === 1 ? 0.51 : 0.01)
  expect(view.picture.data.every((level, at) => at % 4 < 3 || level === picture.data[3])).toBe(true)
}

const anyShift = fc.integer({ min: -30, max: 30 }).map((sevenths) => sevenths / 7)

describe.each([
  ['the row warp', (source: SourceView, sign = -1) => warpRows(source, sign, 0)],
  ['the general warp', (source: SourceView, sign = -1) => warpGeneral(source, horizontalShift(sign))],
])('%s', (_, warp) => {
  it('shifts by fractions of a pixel as plain cubic resampling does', () => {
    fc.assert(
      fc.property(anySize, anyBits, anyShift, (size, bits, shift) => {
        const picture = noisePicture(size, bits, 1)
        expectShifted(warp({ picture, disparity: paintPlane(Float32Array, size, () => shift) }), picture, shift, 0)
      }),
      SEEDED,
    )
  })

  it.each([
    [-1, range(14, 24), [...range(24, 32), 59, 60]],
    [1, range(34, 44), [0, 1, ...range(26, 34)]],
  ])('puts the nearer surface in front and leaves its hole open (direction %i)', (sign, figure, holes) => {
    const isFigure = (x: number) => x >= 24 && x < 34
    const source = sourceOf(
      (x) => (isFigure(x) ? [255, 0, 0] : [0, 90, 0]),
      (x) => (isFigure(x) ? 10 : 2),
    )
    const view = warp(source, sign)
    expect(range(0, 61).filter((x) => colourAt(view.picture, x)[0] > 0)).toEqual(figure)
    expect(holesInRow(view, 10)).toEqual(holes)
    expect(holes.map((x) => view.disparity.data[x])).toEqual(holes.map(() => -Infinity))
  })

  it.each([0.1, 0.45, 0.9])('opens no crack in a plane stretched by %f', (slope) => {
    const view = warp(sourceOf(wave, (x, y) => slope * (60 - x) + 0.05 * y))
    for (let y = 0; y < SIZE.height; y++) {
      expect(holesInRow(view, y).filter((x) => x < 59)).toEqual([])
      for (let x = 2; x < 55; x++) {
        const from = (x + slope * 60 + 0.05 * y) / (1 + slope)
        // The general warp keeps each source pixel's own disparity, which is up to one step off.
        expect(Math.abs(colourAt(view.picture, y * 61 + x)[2] / 3 - from)).toBeLessThan(slope + 0.05)
      }
    }
  })
})

describe('the general warp', () => {
  it('shifts down as well as across', () => {
    fc.assert(
      fc.property(anySize, anyBits, anyShift, anyShift, (size, bits, across, down) => {
        const source = { picture: noisePicture(size, bits, 2), disparity: paintPlane(Float32Array, size, () => 1) }
        const matrix = [1, 0, -across, 0, 0, 1, -down, 0, 0, 0, 1, 0, 0, 0, 0, 1]
        expectShifted(warpGeneral(source, matrix), source.picture, across, down)
      }),
      SEEDED,
    )
  })

  it('equals the row warp on a horizontal shift of flat layers', () => {
    fc.assert(
      fc.property(anySize, anyBits, fc.constantFrom(-1, 1), fc.nat(), (size, bits, sign, seed) => {
        const layer = (x: number, y: number) => 0.25 + 4 * Math.floor(3 * noise(x >> 2, y >> 1, seed))
        const source = { picture: noisePicture(size, bits, seed), disparity: paintPlane(Float32Array, size, layer) }
        const [rows, general] = [warpRows(source, sign, 2), warpGeneral(source, horizontalShift(sign, 2))]
        expect(largestDifference(general.state.data, rows.state.data)).toBe(0)
        expect(largestDifference(general.disparity.data, rows.disparity.data)).toBe(0)
        expect(largestDifference(general.picture.data, rows.picture.data)).toBeLessThanOrEqual(1)
      }),
      SEEDED,
    )
  })

  it('zooms, rolls and tilts a plane without cracks', () => {
    const matrix: Matrix4 = [1.5, -0.3, -1, -6, 0.3, 1.5, 0.2, -14, 0, 0, 1, 0, 0.002, 0, 0, 1]
    const view = warpGeneral(
      sourceOf(wave, () => 3),
      matrix,
    )
    const errors = [...view.state.data.keys()].flatMap((at) => {
      const [x, y] = [at % 61, Math.floor(at / 61)]
      const [fromX, fromY] = transformPoint(
        invert([1.5, -0.3, 0, -9, 0.3, 1.5, 0, -13.4, 0, 0, 1, 0, 0.002, 0, 0, 1]),
        x,
        y,
        0,
      )
      const isInside = fromX >= 1 && fromY >= 1 && fromX <= 59 && fromY <= 19
      return isInside ? [largestDifference(colourAt(view.picture, at), wave(fromX, fromY))] : []
    })
    expect(errors.length).toBeGreaterThan(1000)
    expect(Math.max(...errors)).toBeLessThan(0.5)
  })
})

describe('the warp stage', () => {
  it.each([
    ['rows', horizontalShift(-1)],
    ['general', horizontalShift(-1).with(7, 0.01)],
  ])('leaves no ghost of a soft outline on the background (%s)', async (_, virtualFromSource) => {
    const cover = (x: number) => (x < 24 ? 0 : x < 34 ? 1 : ([0.4, 0.15][x - 34] ?? 0))
    const [view] = await valuesOf(
      paintedFootage({
        ...SIZE,
        virtualFromSource,
        colour: (x) => [255 * cover(x), 90 * (1 - cover(x)), 0],
        disparity: (x) => (cover(x) === 1 ? 14 : 2),
      }),
      warpStage,
      null,
    )
    const background = range(610, 671).filter((at) => Math.abs(view.disparity.data[at] - 2) < 1)
    expect(background.length).toBeGreaterThanOrEqual(61 - 10 - 12 - 2 - 2)
    expect(Math.max(...background.map((at) => colourAt(view.picture, at)[0]))).toBe(0)
  })
})

it("a rim at the picture's side stays in its row", () => {
  const disparity = createPlane(Float32Array, { width: 6, height: 2 }, 9)
  disparity.data[0] = disparity.data[6] = 0
  expect([...rimsOf(disparity, disparity).data]).toEqual([1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0])
})
