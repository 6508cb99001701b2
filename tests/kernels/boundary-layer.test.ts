import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { horizontalShift } from '../../src/core/base/geometry/view-geometry'
import { EXACT_DEPTH, treatmentOf } from '../../src/core/base/picture/depth-treatment'
import { clonePlane } from '../../src/core/base/picture/plane'
import { allocate, allocateFrom } from '../../src/core/base/runtime/heap'
import { compositeBoundary, layersOf } from '../../src/core/warp/boundary-layer'
import { LayerPixel } from '../../src/kernels/generated/constants'
import { checkOnDirt } from '../support/dirty-heap'
import { allLevels, anyHoledCase, clamp, holedView, levelOf, stored, weighted } from '../support/holed-view'
import { largestDifference, noise, noisePicture, paintPlane, smoothNoise, upTo } from '../support/painted'

const TOLERANCE = 0.75
const NO_SOFTENING = { softening: 0, leastShear: 1 }

it('composites in order over what is neither a hole nor nearer, and gives the object its depth', () =>
  checkOnDirt(fc.tuple(anyHoledCase, fc.boolean()), ([given, isReversed]) => {
    const view = holedView(given)
    const { picture, disparity } = view
    // As many as the view has pixels, so that many fall on one another.
    const layer = upTo(disparity.data.length).map((number) => {
      const random = (what: number) => noise(number, what, given.seed)
      const alpha = clamp(1.4 * random(0) - 0.2)
      const colour = upTo(3).map((channel) => alpha * 255 * levelOf(picture) * random(1 + channel))
      const index = Math.floor(random(4) * disparity.data.length)
      return { colour, alpha, depth: Math.fround(11 * random(5)), isObject: random(6) < 0.5, index }
    })
    const pixels = allocate(Float32Array, layer.length * LayerPixel.Words)
    const words = new Int32Array(pixels.buffer, pixels.byteOffset, pixels.length)
    layer.forEach(({ colour, alpha, depth, isObject, index }, number) => {
      pixels.set([...colour, alpha, depth, Number(isObject)], number * LayerPixel.Words)
      words[number * LayerPixel.Words + LayerPixel.Index] = index
    })
    const [colours, depths] = [allLevels(picture), [...disparity.data]]
    for (const { colour, alpha, depth, isObject, index } of isReversed ? layer.toReversed() : layer) {
      if (depths[index] === -Infinity || depths[index] > depth + TOLERANCE) continue
      colours[index] = weighted([1, colour], [1 - alpha, colours[index]]).map(Math.round)
      if (isObject && depths[index] < depth - TOLERANCE) depths[index] = depth
    }
    compositeBoundary(view, { pixels, isReversed, ...NO_SOFTENING })
    expect(largestDifference(allLevels(picture).flat(), colours.flat())).toBeLessThanOrEqual(1)
    expect([...disparity.data]).toEqual(depths)
    expect(new Set(picture.data.filter((_, at) => at % 4 === 3))).toEqual(new Set([255 * levelOf(picture)]))
  }))

it('softens a view with its four neighbours, as far as the depth two pixels away differs', () =>
  checkOnDirt(anyHoledCase, ({ bits, seed, ...size }) => {
    const { width, height } = size
    const picture = noisePicture(size, bits, seed)
    const disparity = paintPlane(Float32Array, size, (x, y) => 6 * smoothNoise(x, y, 7, seed))
    const colours = allLevels(picture)
    const expected = colours.map((own, at) => {
      const [x, y] = [at % width, Math.floor(at / width)]
      if (Math.min(x, y, width - 1 - x, height - 1 - y) < 2) return own
      const change = Math.max(
        ...[2, 2 * width].map((by) => Math.abs(disparity.data[at + by] - disparity.data[at - by])),
      )
      const share = (0.6 * clamp(change / 0.8 - 1)) / 6
      const round = [-1, 1, -width, width].map((by): [number, number[]] => [share, colours[at + by]])
      return stored(picture, weighted([1 - 4 * share, own], ...round))
    })
    const pixels = allocateFrom(Float32Array, [])
    compositeBoundary({ picture, disparity }, { pixels, isReversed: false, softening: 0.6, leastShear: 0.8 })
    expect(largestDifference(allLevels(picture).flat(), expected.flat())).toBeLessThan(0.6)
  }))

describe('cutting the layer out of any depth', () => {
  const control = fc.constantFrom(0, 0.5, 1, 3, 32)
  const anyLayering = fc.record({
    given: anyHoledCase,
    settings: fc.record({ grow: control, softness: control }),
    rampWidth: fc.constantFrom(1, 3),
    cell: fc.constantFrom(1, 3, 9),
    view: fc.constantFrom(
      horizontalShift(-1),
      horizontalShift(0.37, -2.2),
      [1.1, 0.05, -1, 0.3, -0.04, 1.1, 0.2, -0.6, 0, 0, 1, 0, 0.001, 0, 0, 1],
    ),
  })

  it('lists only finite pixels within the view, and leaves only background beneath them', () =>
    checkOnDirt(anyLayering, ({ given: { bits, seed, ...size }, settings, rampWidth, cell, view }) => {
      const disparity = paintPlane(Float32Array, size, (x, y) => 4 * Math.floor(3 * smoothNoise(x, y, cell, seed)))
      const before = clonePlane(disparity)
      const source = { picture: noisePicture(size, bits, seed), disparity }
      const layers = layersOf({ ...source, treatment: treatmentOf(rampWidth, size, settings) }, view, 1.5)
      const { pixels } = layers.boundary
      const words = new Int32Array(pixels.slice().buffer)
      const faulty = upTo(pixels.length / LayerPixel.Words).filter((number) => {
        const at = number * LayerPixel.Words
        const [alpha, index] = [pixels[at + LayerPixel.Alpha], words[at + LayerPixel.Index]]
        const isFinite = pixels.subarray(at, at + LayerPixel.Index).every(Number.isFinite)
        return !(isFinite && alpha >= 0 && alpha < 1.001 && index >= 0 && index < disparity.data.length)
      })
      expect(faulty).toEqual([])
      const cut = upTo(disparity.data.length).filter((at) => Number.isNaN(layers.main.data[at]))
      const completed = layers.complete().data
      expect(completed.every(Number.isFinite)).toBe(true)
      expect(cut.filter((at) => completed[at] > before.data[at])).toEqual([])
      expect(disparity.data).toEqual(before.data)
    }))

  it('gives a flat picture back unchanged', () =>
    checkOnDirt(anyLayering, ({ given: { bits, seed, ...size }, cell, view }) => {
      const disparity = paintPlane(Float32Array, size, (x, y) => 4 * Math.floor(3 * smoothNoise(x, y, cell, seed)))
      const picture = noisePicture(size, bits, seed)
      picture.data.fill(200)
      for (const treatment of [EXACT_DEPTH, treatmentOf(3, size)]) {
        const { boundary } = layersOf({ picture, disparity, treatment }, view, 1.5)
        compositeBoundary({ picture, disparity: paintPlane(Float32Array, size, () => 0) }, boundary)
        expect(new Set(picture.data)).toEqual(new Set([200]))
      }
    }))
})
