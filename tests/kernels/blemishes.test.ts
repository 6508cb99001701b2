import fc from 'fast-check'
import { expect, it } from 'vitest'
import { createPlane } from '../../src/core/base/picture/plane'
import { allocateFilled, allocateFrom } from '../../src/core/base/runtime/heap'
import { kernels } from '../../src/core/base/runtime/kernels'
import { FLOW_STEPS } from '../../src/kernels/generated/constants'
import { anySize, check, noise, paintPlane, upTo } from '../support/painted'

const cases = fc.tuple(anySize, fc.nat(999))
const bytes = (size, value) => paintPlane(Uint8Array, size, value)
const dirty = (size) => createPlane(Uint8Array, size, 77)
const at = ({ width, height, data }, x, y) => data[Math.min(Math.max(y, 0), height - 1) * width + x]
const square = (reach) =>
  upTo((2 * reach + 1) ** 2).map((n) => [(n % (2 * reach + 1)) - reach, Math.floor(n / (2 * reach + 1)) - reach])
const levels = (size, seed) => bytes(size, (x, y) => 256 * noise(x, y, seed))
const patchy = (size, seed) =>
  bytes(size, (x, y) => Number(noise(x >> 2, y, seed) < 0.7 && noise(x, y, seed + 1) < 0.8))

it('marks steps in depth, and holes', () => {
  check(cases, ([size, seed]) => {
    const disparity = paintPlane(Float32Array, size, (x, y) =>
      noise(x, y, seed) < 0.1 ? -Infinity : Math.floor(6 * noise(x, y, seed + 1)),
    )
    const mask = dirty(size)
    kernels.markDepthSteps({ disparity, step: 3, mask })
    const isLevel = (x, y, dx, dy) => Math.abs(at(disparity, x - dx, y - dy) - at(disparity, x + dx, y + dy)) <= 3
    const expected = bytes(size, (x, y) =>
      Number(x >= 2 && x < size.width - 2 && !(isLevel(x, y, 2, 0) && isLevel(x, y, 0, 2))),
    )
    expect(mask.data).toEqual(expected.data)
  })
})

it('dilates a mask by a square', () => {
  check(cases, ([size, seed]) => {
    const [mask, dilated, reach] = [bytes(size, (x, y) => Number(noise(x, y, seed) < 0.03)), dirty(size), seed % 4]
    kernels.dilateMask({ mask, reach, scratch: allocateFilled(Uint8Array, size.width + 2 * reach + 16, 1), dilated })
    const isMarked = (x, y) => x >= 0 && x < size.width && at(mask, x, y) === 1
    expect(dilated.data).toEqual(
      bytes(size, (x, y) => Number(square(reach).some(([dx, dy]) => isMarked(x + dx, y + dy)))).data,
    )
  })
})

it("maps the pixels that are far from their neighbours' median", () => {
  check(cases, ([size, seed]) => {
    const [luma, band, map] = [levels(size, seed), patchy(size, seed + 1), dirty(size)]
    kernels.mapSpecks({ luma, band, tolerance: 40, map })
    const expected = bytes(size, (x, y) => {
      if (x < 1 || y < 1 || x > size.width - 2 || y > size.height - 2 || !at(band, x, y)) return 0
      const around = square(1).map(([dx, dy]) => at(luma, x + dx, y + dy))
      const gap = Math.abs(at(luma, x, y) - around.sort((a, b) => a - b)[4])
      return gap > 40 ? gap : 0
    })
    expect(map.data).toEqual(expected.data)
  })
})

it.each([1, 0.5])('maps the pixels that a flow at a scale of %d does not explain', (scale) => {
  check(cases, ([size, seed]) => {
    const [luma, before, band, map] = [levels(size, seed), levels(size, seed + 1), patchy(size, seed + 2), dirty(size)]
    const [flowWidth, flowHeight] = [size.width, size.height].map((side) => Math.max(Math.floor(side * scale), 1))
    const steps = upTo(2 * flowWidth * flowHeight).map((n) => Math.round(200 * (noise(n, 0, seed) - 0.5)))
    const vectors = allocateFrom(Int16Array, steps)
    kernels.mapUnexplained({ luma, before, vectors, flowWidth, flowHeight, scale, band, tolerance: 40, map })
    const expected = bytes(size, (x, y) => {
      const cellOf = (place, count) => Math.min(Math.floor((place + 0.5) * scale), count - 1)
      const cell = cellOf(y, flowHeight) * flowWidth + cellOf(x, flowWidth)
      const [u, v] = [x, y].map((place, axis) => place + steps[2 * cell + axis] / FLOW_STEPS / scale)
      if (!at(band, x, y) || u < 0 || v < 0 || u > size.width - 1 || v > size.height - 1) return 0
      const along = (row) => at(before, Math.floor(u), row) * (1 - (u % 1)) + at(before, Math.ceil(u), row) * (u % 1)
      const exact = Math.abs(at(luma, x, y) - along(Math.floor(v)) * (1 - (v % 1)) - along(Math.ceil(v)) * (v % 1))
      const gap = exact % 1 === 0.5 ? 2 * Math.round(exact / 2) : Math.round(exact)
      return gap > 40 ? gap : 0
    })
    expect(map.data).toEqual(expected.data)
  })
})
