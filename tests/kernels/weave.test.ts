// The tracking, reprojection and texture kernels against plain loops.
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { transformPoint } from '../../src/core/base/geometry/matrix4'
import { createPlane } from '../../src/core/base/picture/plane'
import { rangesOfSquares } from '../../src/core/base/picture/square-ranges'
import { allocate, allocateFilled, allocateFrom, scoped } from '../../src/core/base/runtime/heap'
import { kernels } from '../../src/core/base/runtime/kernels'
import { kernelMatrix } from '../../src/core/base/geometry/projection'
import { anyBits, anySize, check, colourAt, noise, noisePicture, paintPlane, sum, upTo } from '../support/painted'

const bytes = (size: { width: number; height: number }, top = 255) =>
  paintPlane(Uint8Array, size, (x, y) => top * noise(x, y))

it('halves a plane', () =>
  check(anySize, (size) => {
    const plane = bytes(size)
    const half = createPlane(Uint8Array, { width: size.width >> 1, height: size.height >> 1 })
    kernels.halveBytes({ plane, half })
    const wanted = upTo(half.data.length).map((at) => {
      const corner = 2 * Math.floor(at / half.width) * size.width + 2 * (at % half.width)
      return Math.round(sum([0, 1, size.width, size.width + 1].map((step) => plane.data[corner + step])) / 4)
    })
    expect([...half.data]).toEqual(wanted)
  }))

it('measures the weaker direction of a corner', () =>
  check(fc.tuple(fc.integer({ min: 1, max: 7 }), fc.integer({ min: 1, max: 7 })), ([left, top]) => {
    const luma = bytes({ width: 20, height: 20 })
    const { data } = luma
    const window = upTo(144).map((at) => (top + Math.floor(at / 12)) * 20 + left + (at % 12))
    const moment = (a: number, b: number) =>
      sum(window.map((at) => (data[at + a] - data[at - a]) * (data[at + b] - data[at - b]))) / 4 / 144
    const [xx, xy, yy] = [moment(1, 1), moment(1, 20), moment(20, 20)]
    expect(kernels.cornerStrength({ luma, width: 20, left, top })).toBeCloseTo(
      (xx + yy - Math.hypot(xx - yy, 2 * xy)) / 2,
      1,
    )
  }))

it('finds the range of each square, passing over NaN', () =>
  check(fc.tuple(anySize, fc.constantFrom(4, 16)), ([size, side]) => {
    const plane = paintPlane(Float32Array, size, (x, y) => (noise(x, y, 1) < 0.4 ? NaN : noise(x, y)))
    const ranges = rangesOfSquares(plane, side)
    const wanted = upTo(ranges.width * ranges.height).flatMap((square) => {
      const squareOf = (at: number) =>
        Math.floor(at / size.width / side) * ranges.width + Math.floor((at % size.width) / side)
      const values = plane.data.filter((value, at) => squareOf(at) === square && !Number.isNaN(value))
      return [Math.min(...values), Math.max(...values)]
    })
    expect([...ranges.data]).toEqual(wanted)
  }))

it('lists every tile that lands on an open one, and few others', () =>
  check(fc.tuple(fc.integer({ min: -30, max: 30 }), fc.nat(47)), ([pan, open]) => {
    const background = paintPlane(Float32Array, { width: 128, height: 96 }, (x, y) => 9 * noise(x >> 3, y >> 3))
    const matrix = [1.02, 0.05, -1, pan, -0.05, 1.02, 0, 3, 0, 0, 1, 0, 0, 0, 0, 1]
    const floors = allocateFilled(Float32Array, 48, Infinity).fill(-Infinity, open, open + 1)
    const tiles = allocate(Int32Array, 48)
    const count = kernels.tilesThatLand({
      ranges: rangesOfSquares(background, 16),
      columns: 8,
      rows: 6,
      matrix: kernelMatrix(matrix),
      floors,
      tiles,
    })
    const landing = upTo(background.data.length).filter((at) => {
      const [x, y] = transformPoint(matrix, at % 128, at >> 7, background.data[at]).map(Math.round)
      return x >> 4 === open % 8 && y >> 4 === open >> 3
    })
    expect([...tiles.subarray(0, count)]).toEqual(
      expect.arrayContaining([...new Set(landing.map((at) => (at >> 11) * 8 + ((at % 128) >> 4)))]),
    )
    expect(count).toBeLessThanOrEqual(9)
  }))

it('measures texture, without the steps across depth edges', () =>
  scoped(() => {
    const size = { width: 29, height: 14 }
    const luma = bytes(size, 40)
    const disparity = paintPlane(Float32Array, size, (x) => (x < 12 ? 2 : 9))
    const [steps, texture] = [createPlane(Uint8Array, size), createPlane(Uint8Array, size)]
    kernels.measureTexture({ luma, disparity, tear: 3, steps, texture })
    const step = (at: number) =>
      at % 29 === 11
        ? 0
        : Math.min(Math.abs(luma.data[at + 1] - luma.data[at]) + Math.abs(luma.data[at + 29] - luma.data[at]), 48)
    const inner = upTo(29 * 14).filter((at) => at % 29 >= 2 && at % 29 < 26 && at >= 3 * 29 && at < 11 * 29)
    const wanted = inner.map((at) => sum(upTo(16).map((tap) => step(at + ((tap >> 2) - 2) * 29 + (tap & 3) - 2))) >> 2)
    expect(inner.map((at) => texture.data[at])).toEqual(wanted)
  }))

it('measures steps in colour', () =>
  check(fc.tuple(anyBits, fc.constantFrom(1, 2)), ([bits, spread]) => {
    const picture = noisePicture({ width: 20, height: 1 }, bits, 1)
    const steps = allocate(Float32Array, 9)
    kernels.colourSteps({ picture, index: 4, count: 9, spread, steps })
    const across = (gap: number, reach: number, channel: number) =>
      colourAt(picture, 4 + gap + reach)[channel] - colourAt(picture, 5 + gap - reach)[channel]
    const wanted = upTo(9).map((gap) =>
      Math.sqrt(
        sum(upTo(3).map((channel) => Math.abs(across(gap, spread, channel) + across(gap, 2 * spread, channel) / 2))),
      ),
    )
    expect([...steps]).toEqual(wanted.map((value) => expect.closeTo(value, 3)))
  }))

it('matches a square to the background that an exhaustive search finds, and votes it in', () =>
  check(anyBits, (bits) => {
    const size = { width: 32, height: 12 }
    const picture = noisePicture(size, bits, 5)
    // The square at (20, 4) is a hole; the columns left of 4 are nearer than it may take.
    const isHole = (x: number, y: number) => x >= 20 && x < 28 && y >= 4
    const disparity = paintPlane(Float32Array, size, (x, y) => (isHole(x, y) ? -Infinity : x < 4 ? 9 : 1))
    const draft = createPlane(Uint32Array, size)
    kernels.draftOf({ picture, texture: createPlane(Uint8Array, size, 0), count: 32 * 12, draft })
    const levels = new Uint8Array(draft.data.buffer, draft.data.byteOffset, 4 * 32 * 12)
    const square = (corner: number) => upTo(64).map((at) => corner + (at >> 3) * 32 + (at & 7))
    const holes = square(4 * 32 + 20)
    const differences = (corner: number, channel: number) =>
      square(corner).map((at, pixel) => levels[holes[pixel] * 4 + channel] - levels[at * 4 + channel])
    const distance = (corner: number) =>
      sum(
        upTo(3)
          .flatMap((channel) => differences(corner, channel))
          .map((value) => value ** 2),
      )
    const [best] = upTo(5 * 32)
      .filter((at) => at % 32 >= 4 && at % 32 <= 12)
      .sort((a, b) => distance(a) - distance(b))

    const patch = allocateFrom(Int32Array, [20, 4, -1, -1, new Int32Array(Float32Array.of(5).buffer)[0]])
    const [neighbours, query] = [allocateFilled(Int32Array, 4, -1), allocate(Uint8Array, 1024)]
    const ranges = rangesOfSquares(disparity, 4)
    kernels.matchSquares({
      draft,
      disparity,
      ranges,
      patches: patch,
      neighbours,
      count: 1,
      side: 8,
      pass: 0,
      radius: 16,
      tries: 40000,
      knownWeight: 3,
      textureWeight: 0,
      coherence: 1,
      query,
    })
    expect(patch[3] * 32 + patch[2]).toBe(best)

    const slots = paintPlane(Int32Array, size, (x, y) => holes.indexOf(y * 32 + x))
    const sums = allocateFilled(Float32Array, 4 * 64)
    const edgeCover = allocateFilled(Float32Array, 64)
    kernels.voteSquares({
      picture,
      disparity,
      patches: patch,
      count: 1,
      side: 8,
      largestMisfit: 0,
      slots,
      edgeCover,
      sums,
    })
    const shift =
      sum(
        square(best).map((at, pixel) =>
          (pixel + (pixel >> 3)) % 2 ? 0 : colourAt(picture, holes[pixel])[0] - colourAt(picture, at)[0],
        ),
      ) / 32
    const wanted = square(best).map((at) => expect.closeTo(colourAt(picture, at)[0] + shift, 1))
    expect(upTo(64).map((slot) => sums[4 * slot] / sums[4 * slot + 3])).toEqual(wanted)
  }))
