import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { IDENTITY, transformPoint, type Matrix4, type Point3 } from '../../../../src/core/base/geometry/matrix4'
import { backgroundMotion } from '../../../../src/core/vision/motion/background-motion'
import { fitMotion } from '../../../../src/core/vision/motion/fit-motion'
import { pyramidOf } from '../../../../src/core/vision/motion/pyramid'
import { scoped } from '../../../../src/core/base/runtime/heap'
import { LeastSquares } from '../../../../src/core/base/solver/least-squares'
import { noise, paintPicture, paintPlane, SEEDED, smoothNoise } from '../../../support/painted'

const SIZE = { width: 320, height: 200 }
const within = (limit: number) => fc.integer({ min: -100, max: 100 }).map((step) => (step / 100) * limit)
const points = [...Array(200).keys()].map((at): Point3 => [
  320 * noise(at, 0),
  200 * noise(at, 1),
  2 + 30 * noise(at, 2),
])

function largestError(found: Matrix4, truth: Matrix4) {
  const errors = points.map((point) => {
    const wanted = transformPoint(truth, ...point)
    return Math.hypot(...transformPoint(found, ...point).map((value, axis) => value - wanted[axis]))
  })
  return Math.max(...errors)
}

describe('the motion of the background', () => {
  it('is recovered from matches of which a third follow a figure', () => {
    const move = fc.tuple(within(0.05), within(0.05), within(0.5), within(0.5), within(20), within(1e-4), within(2e-3))
    const recovers = ([zoom, roll, side, up, pan, turn, forward]: number[]) => {
      const truth = [1 + zoom, -roll, side, pan, roll, 1 + zoom, up, 0, 0, 0, 1, 0, turn, 0, forward, 1]
      const matches = points.map((from, at) => {
        const [x, y, disparity] = transformPoint(truth, ...from)
        return { from, to: [at % 3 ? x : x + 6, y, disparity] as const }
      })
      expect(largestError(fitMotion(matches, SIZE).motion, truth)).toBeLessThan(0.15)
    }
    fc.assert(fc.property(move, recovers), SEEDED)
  })

  const frameOf = (level: (x: number, y: number) => number) => ({
    pyramid: pyramidOf(paintPicture(SIZE, 8, (x, y) => Array(3).fill(level(x, y)))),
    disparity: paintPlane(Float32Array, SIZE, () => 4),
  })
  const wall = (x: number, y: number, seed = 0) =>
    90 * smoothNoise(x + 99, y + 99, 6, seed) + 140 * smoothNoise(x + 99, y + 99, 23, seed)
  const between = (before: (x: number, y: number) => number, after: typeof before) =>
    scoped(() => backgroundMotion(frameOf(before), frameOf(after)))

  it.each([
    [0.4, -0.3],
    [-7.5, 2.25],
    [38, -14],
  ])('is tracked through a shift of %f, %f and a change of brightness', (across, down) => {
    const motion = between(wall, (x, y) => wall(x - across, y - down) + 12)!
    const [x, y] = transformPoint(motion, 100, 80, 4)
    expect(Math.hypot(x - 100 - across, y - 80 - down)).toBeLessThan(0.1)
  })

  it('is exactly none under a locked camera, whatever the noise', () => {
    const motion = between(
      (x, y) => wall(x, y) + 6 * noise(x, y, 1),
      (x, y) => wall(x, y) + 6 * noise(x, y, 2),
    )!
    expect(largestError(motion, IDENTITY)).toBeLessThan(1e-6)
  })

  it('is lost, not made up, between unrelated pictures', () => {
    expect(between(wall, (x, y) => wall(x, y, 7))).toBeNull()
  })
})

it('solves a least-squares problem, and leaves at zero what it does not settle', () => {
  const problem = new LeastSquares([1e-12, 1e-12, 1])
  for (const x of [0, 1, 2, 3]) problem.add([x, 1, 0], 2 * x - 5, 1 + x)
  expect(problem.solve()).toEqual([expect.closeTo(2), expect.closeTo(-5), 0])
})
