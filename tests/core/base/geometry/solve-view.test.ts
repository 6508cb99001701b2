import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { viewSchema, type Camera, type DepthEncoding, type View } from '../../../../src/contract/project'
import { rotationAbout } from '../../../../src/core/base/geometry/matrix3'
import { IDENTITY, invert, transformPoint, type Point3 } from '../../../../src/core/base/geometry/matrix4'
import { mapDepth, robustRange, sampleDepth, type DepthFormat } from '../../../../src/core/base/geometry/nearness'
import { axesOf, calibrationOf, pointAt, type Pinhole } from '../../../../src/core/base/geometry/pinhole'
import { defaultTarget, pinholeAlong, rigOf } from '../../../../src/core/base/geometry/rig'
import { needsRange, solveView, type ViewSetup } from '../../../../src/core/base/geometry/solve-view'
import { cameraAtTarget } from '../../../../src/core/base/geometry/target'
import { horizontalShift } from '../../../../src/core/base/geometry/view-geometry'
import { viewSpace } from '../../../../src/core/base/geometry/view-space'

const picture = { width: 400, height: 300 }
const RUNS = { seed: 2013, numRuns: 200 }
const UNUSED = { far: NaN, near: NaN }
const depthOf = (encoding: DepthEncoding) => ({ track: { path: 'depth' }, encoding })
const METRIC: DepthEncoding = { kind: 'inverse-depth', near: 10, far: 100, axis: 'camera' }
const METRIC_RANGE = { far: 1 / 100, near: 1 / 10 }

function setupOf(cameras: Camera[], view: Partial<View> = {}, depth: Partial<DepthFormat> = {}): ViewSetup {
  const parsed = viewSchema.parse({ from: [cameras[0].name], to: { kind: 'other-eye' }, ...view })
  return { cameras, view: parsed, picture, depth: { width: picture.width, sampleType: 'uint8', ...depth } }
}

function cameraOf(name: string, pinhole: Pinhole, encoding?: DepthEncoding): Camera {
  return {
    name,
    picture: { path: name },
    calibration: calibrationOf(pinhole),
    ...(encoding && { depth: depthOf(encoding) }),
  }
}

function parallel(x: number, principalX = 200, turn: Point3 = [0, 0, 0]): Pinhole {
  const rotation = rotationAbout(turn)
  const centre: Point3 = [x * rotation[0], x * rotation[1], x * rotation[2]]
  return { intrinsics: [500, 0.3, principalX, 0, 501, 150, 0, 0, 1], rotation, centre }
}

/** With the disparity in pixels. */
function moved(setup: ViewSetup, stored: number, range = UNUSED, x = 199.5, y = 149.5): Point3 {
  const { mapping, unkeyed } = solveView(setup, range)
  const [toX, toY, disparity] = transformPoint(unkeyed.virtualFromSource, x, y, mapDepth(mapping, stored, x, y))
  return [toX, toY, disparity * unkeyed.pixelsPerUnit]
}

const parallax = (setup: ViewSetup, stored: number, range = UNUSED) => moved(setup, stored, range)[0] - 199.5

/** The textbook projection, sharing no code with the product: pixel x, pixel y and depth. */
function project({ intrinsics: k, rotation: r, centre }: Pinhole, world: Point3): Point3 {
  const [x, y, z] = [0, 3, 6].map((row) => [0, 1, 2].reduce((sum, i) => sum + r[row + i] * (world[i] - centre[i]), 0))
  return [(k[0] * x + k[1] * y) / z + k[2], (k[4] * y) / z + k[5], z]
}

function expectNear(actual: readonly number[], expected: readonly number[], digits = 3) {
  expected.forEach((value, index) => expect(actual[index]).toBeCloseTo(value, digits))
}

const between = (min: number, max: number) => fc.integer({ min: 0, max: 1e4 }).map((n) => min + ((max - min) * n) / 1e4)
const triple = (size: number) => fc.tuple(between(-size, size), between(-size, size), between(-size, size))
const anyPinhole = fc
  .tuple(between(300, 900), between(0.9, 1.1), between(-2, 2), triple(30), triple(0.25), triple(3))
  .map(([focal, aspect, skew, [cx, cy], turn, centre]): Pinhole => {
    const intrinsics = [focal, skew, 200 + cx, 0, focal * aspect, 150 + cy, 0, 0, 1]
    return { intrinsics, rotation: rotationAbout(turn), centre }
  })
const anyPoint = fc.tuple(between(-8, 8), between(-8, 8), between(20, 80))
const storedFor = (z: number) => (255 * (1 / z - 1 / 100)) / (1 / 10 - 1 / 100)
const TO_B = { to: { kind: 'camera', name: 'b' } } as const

describe('calibrated cameras', () => {
  it('move a pixel to where its 3D point projects, for either depth axis and either sign of the world', () => {
    const axes = fc.constantFrom('camera' as const, 'world' as const)
    fc.assert(
      fc.property(anyPinhole, anyPinhole, anyPoint, axes, fc.constantFrom(1, -1), (a, b, point, axis, sign) => {
        const signed = (p: Pinhole): Pinhole => ({
          ...p,
          centre: [sign * p.centre[0], sign * p.centre[1], sign * p.centre[2]],
        })
        const encoding: DepthEncoding = { kind: 'inverse-depth', near: 10 * sign, far: 100 * sign, axis }
        const setup = setupOf([cameraOf('a', signed(a), encoding), cameraOf('b', signed(b))], TO_B)
        const [[x, y, z], expected] = [project(a, point), project(b, point)]
        const landed = moved(setup, storedFor(axis === 'camera' ? z : point[2]), UNUSED, x, y)
        expectNear(landed, expected.slice(0, 2))
        const baseline = Math.hypot(...a.centre.map((value, i) => value - b.centre[i]))
        if (baseline > 0) expect(landed[2]).toBeCloseTo((a.intrinsics[0] * baseline) / expected[2], 4)
      }),
      RUNS,
    )
  })

  it('give an exact horizontal shift when parallel, however the rig is turned', () => {
    fc.assert(
      fc.property(between(0.1, 5), fc.constantFrom(1, -1), triple(1), (distance, side, turn) => {
        const cameras = [
          cameraOf('a', parallel(1, 200, turn), METRIC),
          cameraOf('b', parallel(1 + side * distance, 207, turn)),
        ]
        const { virtualFromSource, eye } = solveView(setupOf(cameras, TO_B), UNUSED).unkeyed
        expect(virtualFromSource).toEqual(horizontalShift(-side, 7))
        expect(eye).toBe(side > 0 ? 'right' : 'left')
      }),
      RUNS,
    )
  })

  it("move nothing at strength 0 or at the source's own pose, and keep depths in order", () => {
    fc.assert(
      fc.property(anyPinhole, anyPinhole, (a, b) => {
        const cameras = [cameraOf('a', a, METRIC), cameraOf('b', b)]
        const own = { to: { kind: 'camera', name: 'a' } } as const
        for (const view of [
          { ...TO_B, strength: 0, convergence: 0.3 },
          own,
          { ...own, strength: 3 },
          { strength: 0 },
        ]) {
          const setup = setupOf(cameras, view)
          expect(solveView(setup, METRIC_RANGE).unkeyed.virtualFromSource).toEqual(IDENTITY)
          expect(moved(setup, 200, METRIC_RANGE)[2]).toBeGreaterThan(moved(setup, 100, METRIC_RANGE)[2])
        }
      }),
      RUNS,
    )
  })

  it('take strength and convergence', () => {
    const cameras = [cameraOf('a', parallel(0), METRIC), cameraOf('b', parallel(2, 210))]
    const setup = setupOf(cameras, { ...TO_B, strength: 5, convergence: 0.25 })
    expectNear([parallax(setup, 0, METRIC_RANGE), parallax(setup, 255, METRIC_RANGE)], [5, -15])
    const toedIn = [cameras[0], cameraOf('b', parallel(2, 210, [0, 0.1, 0]))]
    expect(parallax(setupOf(toedIn, { ...TO_B, convergence: 0.2 }), 51, METRIC_RANGE)).toBeCloseTo(0, 6)
    expectNear(
      [0, 255].map((stored) => parallax(setupOf(cameras), stored, METRIC_RANGE)),
      [5, -5],
    )
  })

  it('are ordered from left to right, with positions between and beyond them', () => {
    const turned = (x: number): Pinhole => ({ ...parallel(x, 200 + x), rotation: rotationAbout([0, x / 20, 0]) })
    const cameras = [cameraOf('middle', turned(0), METRIC), cameraOf('right', turned(4)), cameraOf('left', turned(-2))]
    const rig = rigOf(cameras)
    expect(rig.cameras.map(({ name }) => name)).toEqual(['left', 'middle', 'right'])
    for (const [position, x] of [
      [1.5, 2],
      [0.5, -1],
      [-1, -4],
      [3, 8],
    ]) {
      const { intrinsics, rotation, centre } = pinholeAlong(rig, position)
      expectNear([...intrinsics, ...rotation, ...centre], Object.values(turned(x)).flat(), 9)
      const world = pointAt(turned(0), 199.5, 149.5, 40)
      const setup = setupOf(cameras, { to: { kind: 'position', position } })
      expectNear(moved(setup, storedFor(40)), project(turned(x), world).slice(0, 2))
    }
    expect(defaultTarget(cameras, 'middle')).toEqual({ kind: 'camera', name: 'right' })
    expect(defaultTarget(cameras, 'right')).toEqual({ kind: 'camera', name: 'middle' })
    const atTarget = (view: Partial<View>) => cameraAtTarget(cameras, setupOf(cameras, view).view)?.name
    expect([0, 0.5, 3].map((position) => atTarget({ to: { kind: 'position', position } }))).toEqual([
      'left',
      undefined,
      undefined,
    ])
    expect(atTarget({ to: { kind: 'camera', name: 'right' }, strength: 2 })).toBeUndefined()
    expect(atTarget({})).toBeUndefined()
  })

  it('refuse a depth range that is back to front or crosses zero', () => {
    for (const [near, far] of [
      [100, 10],
      [-1, 10],
      [0, 10],
      [5, 5],
    ]) {
      const cameras = [cameraOf('a', parallel(0), { kind: 'inverse-depth', near, far, axis: 'camera' })]
      expect(() => solveView(setupOf(cameras), METRIC_RANGE)).toThrow(/Camera a has nearest depth/)
    }
  })
})

describe('disparity', () => {
  const pair = ['left', 'right'].map((name): Camera => ({ name, depth: depthOf({ kind: 'disparity', scale: 4 }) }))

  it("is used exactly, in pixels of its track's size", () => {
    expect(needsRange(setupOf(pair))).toBe(false)
    expect(parallax(setupOf(pair), 40)).toBe(-10)
    expect(parallax(setupOf(pair, {}, { width: 200 }), 40)).toBe(-20)
    expect(parallax(setupOf(pair, { to: { kind: 'position', position: 0.5 } }), 40)).toBe(-5)
    expect(cameraAtTarget(pair, setupOf(pair).view)?.name).toBe('right')
  })

  it('of the right eye gives the left', () => {
    const setup = setupOf(pair, { from: ['right'] })
    expect([parallax(setup, 40), solveView(setup, UNUSED).unkeyed.eye]).toEqual([10, 'left'])
    expect(cameraAtTarget(pair, setup.view)?.name).toBe('left')
  })

  it('is scaled by strength and shifted by convergence, each by itself', () => {
    const ends = (view: Partial<View>) =>
      [40, 200].map((stored) => parallax(setupOf(pair, view), stored, { far: 10, near: 50 }))
    expectNear(ends({ strength: 5 }), [-5, -25])
    expectNear(ends({ convergence: 1 }), [40, 0])
    expectNear(ends({ strength: 5, convergence: 0.5 }), [10, -10])
    expectNear(ends({ strength: 0, convergence: 0.5 }), [0, 0])
  })

  it('of a flat scene stays finite under strength', () => {
    expect(parallax(setupOf(pair, { strength: 3 }), 40, { far: 10, near: 10 })).toBe(-10)
    expect(parallax(setupOf(pair, { strength: 0 }), 40, { far: 10, near: 10 })).toBe(0)
  })

  it('has a range that ignores unknown and stray values', () => {
    const data = Uint8Array.from({ length: 1000 }, (_, at) => (at < 300 ? 0 : at === 300 ? 255 : at < 700 ? 40 : 80))
    const { mapping: depth } = solveView(setupOf(pair), UNUSED)
    expect(robustRange(sampleDepth({ width: 50, height: 20, data }, depth, picture))).toEqual({ far: 10, near: 20 })
  })
})

describe('relative depth', () => {
  it.each([
    [false, 'uint8', 255, [5, -5]],
    [true, 'uint8', 255, [-5, 5]],
    [false, 'uint16', 65535, [5, -5]],
  ] as const)(
    'spans the default strength about the screen (inverted: %s, %s)',
    (invert, sampleType, white, expected) => {
      const setup = setupOf([{ name: 'left', depth: depthOf({ kind: 'relative', invert }) }], {}, { sampleType })
      expectNear(
        [0, white].map((stored) => parallax(setup, stored, { far: 0, near: 1 })),
        expected,
      )
    },
  )
})

describe('the space of a view', () => {
  it('takes the pixels of both views back to their 3D point, whatever the strength', () => {
    const settings = fc.record({ strength: fc.option(between(0, 4)), convergence: fc.option(between(0, 1)) })
    fc.assert(
      fc.property(anyPinhole, anyPinhole, anyPoint, settings, (a, b, point, given) => {
        fc.pre(Math.hypot(...a.centre.map((value, i) => value - b.centre[i])) > 1)
        const setup = setupOf([cameraOf('a', a, METRIC), cameraOf('b', b)], { ...TO_B, ...given })
        const space = viewSpace(setup, METRIC_RANGE)
        const [x, y, z] = project(a, point)
        const { mapping, unkeyed } = solveView(setup, METRIC_RANGE)
        const disparity = mapDepth(mapping, storedFor(z), x, y)
        const landed = transformPoint(unkeyed.virtualFromSource, x, y, disparity)
        expectNear(transformPoint(space.worldFromSource, x, y, disparity), point)
        expectNear(transformPoint(space.worldFromVirtual, ...landed), point)
        expectNear(project(space.target, point), landed.slice(0, 2))
        expectNear([space.nearDepth, space.farDepth], [10, 100])
      }),
      RUNS,
    )
  })

  it('gives uncalibrated footage a pair of cameras that explain its parallax', () => {
    const setup = setupOf([{ name: 'left', depth: depthOf({ kind: 'relative', invert: false }) }])
    const space = viewSpace(setup, { far: 0, near: 1 })
    expectNear([space.strength, space.convergence, space.nearDepth, space.farDepth], [2.5, 0.5, 1, 4])
    expect(axesOf(space.target).forward).toEqual([0, 0, 1])
    const onScreen = pointAt(space.source, 30, 40, space.screenDepth!)
    expectNear(project(space.target, onScreen), [30, 40])
    expectNear(project(space.target, pointAt(space.source, 30, 40, 1)), [25, 40])
    expectNear(transformPoint(invert(space.worldFromSource), ...onScreen), [30, 40, 5])
  })
})

it('takes calibrated cameras in the order of their poses, even where the depth has no unit in the world', () => {
  const cameras = [cameraOf('right', parallel(1), { kind: 'disparity', scale: 1 }), cameraOf('left', parallel(0))]
  for (const to of [
    { kind: 'camera', name: 'left' },
    { kind: 'position', position: 0 },
  ] as const) {
    const setup = setupOf(cameras, { to })
    expect(parallax(setup, 8)).toBe(8)
    expect(cameraAtTarget(cameras, setup.view)?.name).toBe('left')
  }
})
