import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { viewKeySchema } from '../../../../src/contract/budget'
import type { Camera, View } from '../../../../src/contract/project'
import { fitToBudget } from '../../../../src/core/analysis/budget/fit'
import type { FrameDepth } from '../../../../src/core/analysis/budget/frame-depth'
import { parallaxOf } from '../../../../src/core/analysis/budget/measure'
import { placeFrames, placementsOf } from '../../../../src/core/analysis/budget/placement'
import { apparentDistance, budgetOf, limitsOf } from '../../../../src/core/analysis/budget/screen'
import { changedAt, keyAt, spanKeys, withSpanKeys } from '../../../../src/core/analysis/budget/shot-keys'
import { warningsOf } from '../../../../src/core/analysis/budget/warnings'
import { geometryAt } from '../../../../src/core/base/geometry/keyed-view'
import { solveView } from '../../../../src/core/base/geometry/solve-view'
import { horizontalShift, plainView } from '../../../../src/core/base/geometry/view-geometry'
import { fillerNamed } from '../../../../src/core/fill/fillers/registry'
import { defineStage } from '../../../../src/core/graph/stage'
import { ViewTimeline } from '../../../../src/core/graph/view-timeline'
import { colourAt, largestDifference, paintedFootage, SEEDED, smoothNoise, valuesOf } from '../../../support/painted'

const PLAIN: View = { from: ['left'], to: { kind: 'other-eye' }, strength: null, convergence: null }
const SCALE = { far: -1, near: -4 }
const hundredths = (min: number, max: number) => fc.integer({ min: 100 * min, max: 100 * max }).map((n) => n / 100)
const anyKeys = fc.array(
  fc.record({
    frame: fc.nat(29),
    startsShot: fc.boolean(),
    strength: fc.option(hundredths(0, 8)),
    convergence: fc.option(hundredths(-1, 2)),
    windowLeft: hundredths(0, 1),
    windowRight: fc.constant(0),
  }),
  { maxLength: 4 },
)
const FRAMES = [...Array(30).keys()]

function measured(frame: number, values: Partial<FrameDepth>): FrameDepth {
  const flat = { near: 0, far: 0, subject: 0, leftEdge: 0, rightEdge: 0, vertical: 0 }
  return { frame, startsShot: false, rig: null, histogram: [], ...flat, ...values }
}

describe('keys', () => {
  const solved = (view: View) => {
    const track = { path: 'x' }
    const cameras: Camera[] = [
      { name: 'left', picture: track, depth: { track, encoding: { kind: 'disparity', scale: 1 } } },
    ]
    const setup = {
      cameras,
      view,
      picture: { width: 1000, height: 500 },
      depth: { width: 1000, sampleType: 'float32' },
    } as const
    return solveView(setup, { far: 10, near: 40 })
  }

  it('move the picture exactly as the budget predicts', () => {
    const anyView = fc.record({
      strength: fc.option(hundredths(0, 5)),
      convergence: fc.option(hundredths(0, 1)),
      split: fc.boolean(),
      keys: anyKeys,
    })
    fc.assert(
      fc.property(anyView, fc.nat(35), (settings, frame) => {
        const view = { ...PLAIN, ...settings }
        const { geometry, disparityPerNearness } = solved(view)
        const { gain, offset } = placementsOf(view, SCALE)(frame)
        const [pixels] = parallaxOf(geometryAt(geometry, frame), [300, 100, 25 * disparityPerNearness])
        expect(pixels / 10).toBeCloseTo(gain * -2.5 + offset, 5)
      }),
      { ...SEEDED, numRuns: 200 },
    )
  })

  it('of one shot can be changed without touching another frame', () => {
    fc.assert(
      fc.property(anyKeys, fc.integer({ min: 10, max: 19 }), (keys, frame) => {
        const [view, span] = [
          { ...PLAIN, keys },
          { first: 10, last: 19 },
        ]
        const changed = changedAt(spanKeys(view, SCALE, span), keyAt(view, SCALE, frame), { strength: 6 })
        const [before, after] = [keys, withSpanKeys(view, SCALE, span, 30, changed)].map((each) =>
          placementsOf({ ...PLAIN, keys: each }, SCALE),
        )
        expect(after(frame).gain).toBeCloseTo(2)
        for (const other of FRAMES.filter((at) => at < 10 || at > 19)) {
          expect(after(other).gain).toBeCloseTo(before(other).gain, 2)
          expect(after(other).offset).toBeCloseTo(before(other).offset, 2)
          expect(after(other).window.left).toBeCloseTo(before(other).window.left, 2)
        }
      }),
      { ...SEEDED, numRuns: 200 },
    )
  })

  it("give a stage its own frame's geometry", async () => {
    const still = paintedFootage({ width: 8, height: 8, frameCount: 3, colour: () => [0, 0, 0], disparity: () => 0 })
    const { geometry } = solved({ ...PLAIN, keys: [viewKeySchema.parse({ frame: 2, windowLeft: 4 })] })
    const stage = defineStage({
      name: 'window-seen',
      gather: async () => null,
      compute: (_, { scene }) => scene.geometry.window.left,
    })
    expect(await valuesOf({ ...still, view: new ViewTimeline(geometry) }, stage, null)).toEqual([0, 2, 4])
  })

  it("carry weave's anchors to the right place while convergence glides", async () => {
    const wall = (x: number, y: number) => [0, 40 + 200 * smoothNoise(x + 50, y, 5), 40]
    const isFigure = (x: number, y: number) => Math.abs(x - 70) < 14 && y > 14 && y < 50
    const still = paintedFootage({
      width: 128,
      height: 64,
      frameCount: 5,
      colour: (x, y) => (isFigure(x, y) ? [200, 0, 0] : wall(x, y)),
      disparity: (x, y) => (isFigure(x, y) ? 20 : 8),
    })
    const key = (frame: number) => ({
      frame,
      startsShot: false,
      ...plainView(horizontalShift(-1, 2 * frame)),
    })
    const geometry = { eye: 'right' as const, keys: [key(0), key(4)] }
    const { stage, options } = fillerNamed('weave')
    const [first, second] = await valuesOf(
      { ...still, view: new ViewTimeline(geometry) },
      stage,
      options.parse({ grain: 0 }),
      { frames: [0, 1] },
    )
    const inHole = [66, 68, 70, 72].flatMap((x) => [24, 32, 40].map((y) => y * 128 + x))
    for (const at of inHole) expect(first.state.data[at]).not.toBe(0)
    const errors = inHole.map((at) => largestDifference(colourAt(first.picture, at), colourAt(second.picture, at + 2)))
    expect(errors.reduce((a, b) => a + b) / errors.length).toBeLessThan(8)
  })
})

describe('a screen and a seat', () => {
  it('tighten the limits, and place a point by similar triangles', () => {
    const cinema = { ...budgetOf({}), screenWidth: 12.6, distance: 7.22 }
    expect(limitsOf(cinema).far).toBeCloseTo(0.5)
    expect(limitsOf(cinema).near).toBeCloseTo(-1)
    expect([-0.5, 0, 0.25, 0.6].map((parallax) => apparentDistance(parallax, cinema).toFixed(2))).toEqual([
      '3.61',
      '7.22',
      '14.44',
      'Infinity',
    ])
  })
})

describe('warnings', () => {
  it('name each kind, its frames and its worst', () => {
    const faults: Partial<FrameDepth>[] = [
      { near: -2.5 },
      { near: -3 },
      { near: -2.5, startsShot: true, subject: -1.5 },
      { far: 3 },
      { far: 5 },
      { leftEdge: -1, rightEdge: -1 },
      { vertical: 0.5 },
      { subject: 1.5 },
    ]
    const view = { ...PLAIN, keys: [viewKeySchema.parse({ frame: 0, windowLeft: 1 })] }
    const found = warningsOf(
      placeFrames(
        faults.map((values, frame) => measured(frame, values)),
        view,
        SCALE,
      ),
      budgetOf({}),
    )
    expect(found.map(({ kind, first, last, worstFrame }) => `${kind} ${first}-${last} ${worstFrame}`)).toEqual([
      'near 0-1 1',
      'near 2-2 2',
      'jump 2-2 2',
      'far 3-3 3',
      'divergence 4-4 4',
      'right-edge 5-5 5',
      'vertical 6-6 6',
    ])
  })
})

describe('the fit', () => {
  const anyShot = fc.record({
    length: fc.integer({ min: 1, max: 15 }),
    far: hundredths(-4, 3),
    span: hundredths(0, 6),
    subject: hundredths(0, 1),
  })
  const surveyOf = (shots: { length: number; far: number; span: number; subject: number }[]) => {
    const frames = shots
      .flatMap(({ length, far, span, subject }) =>
        Array.from({ length }, (_, at) => {
          const near = far - span * (1 - at / 40)
          return {
            startsShot: at === 0,
            far,
            near,
            subject: far + subject * (near - far),
            leftEdge: near,
            rightEdge: far,
          }
        }),
      )
      .map((values, frame) => measured(frame, values))
    return { frames, scale: SCALE, frameCount: frames.length, framesPerSecond: 10 }
  }

  it('leaves no warning, and a second fit changes nothing', () => {
    fc.assert(
      fc.property(
        fc.array(anyShot, { minLength: 1, maxLength: 5 }),
        anyKeys,
        fc.constantFrom(1.4, 12),
        (shots, keys, screenWidth) => {
          const [survey, budget] = [surveyOf(shots), { ...budgetOf({}), screenWidth, distance: 15 }]
          const fitted = { ...PLAIN, keys: fitToBudget({ ...PLAIN, keys }, budget, survey) }
          expect(warningsOf(placeFrames(survey.frames, fitted, SCALE), budget)).toEqual([])
          expect(fitToBudget(fitted, budget, survey)).toEqual(fitted.keys)
        },
      ),
      { ...SEEDED, numRuns: 300 },
    )
  })

  it('converges before it flattens, and leaves a good shot alone', () => {
    const survey = surveyOf([
      { length: 10, far: 1, span: 1, subject: 1 },
      { length: 10, far: 3, span: 3, subject: 0.5 },
    ])
    const placementAt = placementsOf({ ...PLAIN, keys: fitToBudget(PLAIN, budgetOf({}), survey) }, SCALE)
    expect(placementAt(5)).toEqual({ gain: 1, offset: 0, window: { left: 0, right: 0 } })
    expect(placementAt(15).gain).toBeCloseTo(1)
    expect(placementAt(15).offset).toBeCloseTo(-1.2)
  })
})
