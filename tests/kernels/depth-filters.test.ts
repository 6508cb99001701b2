import fc from 'fast-check'
import { expect, it } from 'vitest'
import type { FloatPlane, Size } from '../../src/core/base/picture/plane'
import { kernels } from '../../src/core/base/runtime/kernels'
import { dilated, smoothedWithinSurfaces } from '../../src/core/depth/clean-depth'
import { checkOnDirt } from '../support/dirty-heap'
import { clamp } from '../support/holed-view'
import { anySize, largestDifference, noise, paintPlane, smoothNoise, sum, upTo } from '../support/painted'

const anyCase = fc.record({ size: anySize, seed: fc.nat(99) })
const roughDepth = ({ size, seed }: { size: Size; seed: number }) =>
  paintPlane(Float32Array, size, (x, y) => (smoothNoise(x, y, 5, seed) > 0.5 ? 6 : -3) + 2 * noise(x, y, seed))

/** Down the columns and then along the rows. `tap(0)` is the pixel's own value. */
function separably(plane: FloatPlane, filter: (tap: (away: number) => number) => number) {
  const { width, height } = plane
  const pass = ({ data }: FloatPlane, across: number, down: number) =>
    paintPlane(Float32Array, plane, (x, y) =>
      filter((away) => data[clamp(y + away * down, 0, height - 1) * width + clamp(x + away * across, 0, width - 1)]),
    )
  return pass(pass(plane, 0, 1), 1, 0)
}

function expectClose(actual: ArrayLike<number>, expected: ArrayLike<number>) {
  expect(largestDifference(actual, expected)).toBeLessThan(1e-4)
}

it('dilates and erodes by a square, whose outermost ring counts by the fraction of the radius', () =>
  checkOnDirt(
    fc.tuple(anyCase, fc.constantFrom(0.3, 1, 1.5, 2, 3, 4.25, 13), fc.boolean()),
    ([given, size, erodes]) => {
      const plane = roughDepth(given)
      const expected = separably(plane, (tap) => {
        const within = (reach: number) =>
          Math[erodes ? 'min' : 'max'](...upTo(2 * reach + 1).map((at) => tap(at - reach)))
        return within(Math.floor(size)) + (size % 1) * (within(Math.ceil(size)) - within(Math.floor(size)))
      })
      expectClose(dilated(plane, erodes ? -size : size).data, expected.data)
    },
  ))

it('smooths by pairs of taps, as far as both lie on the surface', () =>
  checkOnDirt(fc.tuple(anyCase, fc.constantFrom(1, 2, 3, 4, 9), fc.constantFrom(1.5, Infinity)), (given) => {
    const [plane, radius, tolerance] = [roughDepth(given[0]), given[1], given[2]]
    const expected = separably(plane, (tap) => {
      const pairs = upTo(radius).map((at) => [tap(-at - 1), tap(at + 1)])
      const weights = pairs.map((pair) => clamp(1 - Math.max(...pair.map((v) => Math.abs(v - tap(0)))) / tolerance))
      return (tap(0) + sum(pairs.map((pair, at) => weights[at] * sum(pair)))) / (1 + 2 * sum(weights))
    })
    expectClose(smoothedWithinSurfaces(plane, radius, tolerance).data, expected.data)
  }))

it('smooths neither a slope nor a step out of place', () =>
  checkOnDirt(fc.integer({ min: 1, max: 6 }), (radius) => {
    const plane = paintPlane(Float32Array, { width: 41, height: 3 }, (x) => x / 8 + (x > 20 ? 5 : 0))
    const inside = ({ data }: FloatPlane) => data.subarray(41 + radius, 82 - radius)
    expectClose(inside(smoothedWithinSurfaces(plane, radius, 1.5)), inside(plane))
  }))

it('keeps a large rise, takes back a small one, and part of one between', () =>
  checkOnDirt(anyCase, (given) => {
    const plane = roughDepth(given)
    const grown = paintPlane(Float32Array, plane, (x, y) => plane.data[y * plane.width + x] + noise(x, y, 200))
    const expected = plane.data.map((own, at) => own + (grown.data[at] - own) * clamp((grown.data[at] - own) / 0.3 - 1))
    kernels.keepLargeRises({ plane, least: 0.3, grown })
    expectClose(grown.data, expected)
  }))

it('lifts what stands above the opened plane by more than noise, up to a limit', () =>
  checkOnDirt(anyCase, (given) => {
    const plane = roughDepth(given)
    const opened = paintPlane(Float32Array, plane, (x, y) => plane.data[y * plane.width + x] - 4 * noise(x, y, 200))
    const expected = plane.data.map((own, at) => own + clamp(0.5 * (own - opened.data[at] - 0.4), 0, 1.5))
    kernels.liftRidges({ plane, noise: 0.4, share: 0.5, most: 1.5, opened })
    expectClose(opened.data, expected)
  }))
