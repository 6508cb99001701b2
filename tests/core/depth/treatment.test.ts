import { describe, expect, it } from 'vitest'
import { horizontalShift } from '../../../src/core/base/geometry/view-geometry'
import {
  EXACT_DEPTH,
  treatmentOf,
  treatmentOfEstimate,
  type TreatmentSettings,
} from '../../../src/core/base/picture/depth-treatment'
import { scoped } from '../../../src/core/base/runtime/heap'
import { depthStepsOf, rampWidthOf, spillOf } from '../../../src/core/depth/ramp-width'
import { sourceStage } from '../../../src/core/depth/source-stage'
import { fillerNamed } from '../../../src/core/fill/fillers/registry'
import { AS_DISPARITY, noise, paintedFootage, paintPicture, paintPlane, upTo, valuesOf } from '../../support/painted'
import {
  alphaErrors,
  alphasOf,
  DEFOCUSED_POLE,
  ESTIMATED_RAMP,
  HAIRY,
  LEANING_POST,
  mean,
  POST,
  softScene,
  viewOfScene,
} from '../../support/soft-scenes'

const SIZE = { width: 128, height: 40 }
const HD = { width: 1920, height: 1080 }

describe('the judgement of a track', () => {
  type Depth = (x: number, y: number) => number
  const [exact, estimated] = [false, true].map((isEstimated): Depth => {
    const { painted } = softScene(LEANING_POST, { isEstimated })
    return (x, y) => painted.disparity(x, y, 0)
  })
  const floats = (depth: Depth, picture = SIZE) =>
    scoped(() => rampWidthOf(paintPlane(Float32Array, SIZE, depth), AS_DISPARITY, picture))
  const bytes = (depth: Depth, zeroIsUnknown = false) =>
    scoped(() =>
      rampWidthOf(
        paintPlane(Uint8Array, SIZE, (x, y) => Math.round(12 * depth(x, y))),
        { ...AS_DISPARITY, zeroIsUnknown },
        SIZE,
      ),
    )

  it.each([
    ['floats', floats],
    ['bytes', bytes],
  ])('finds steps in exact depth and ramps in estimated depth, as %s', (_, rampOf) => {
    expect(rampOf(exact)).toBe(1)
    expect(Math.abs(rampOf(estimated)! - ESTIMATED_RAMP)).toBeLessThan(0.4)
  })

  it('takes exact depth for exact though its surfaces slant, curve and are a little noisy', () => {
    const rampWidth = bytes((x, y) => exact(x, y) + x / 40 + Math.sin(x / 9) / 2 + 0.15 * noise(x, y))
    expect(treatmentOf(rampWidth!, SIZE)).toEqual(EXACT_DEPTH)
  })

  it('takes the rim of unknown samples for no step', () => {
    const holed =
      (depth: Depth, unknown: number): Depth =>
      (x, y) =>
        x % 50 > 9 && x % 50 < 17 ? unknown : depth(x, y)
    for (const rampWidth of [
      bytes(holed(estimated, 0), true),
      ...[NaN, Infinity].map((v) => floats(holed(estimated, v))),
    ])
      expect(Math.abs(rampWidth! - ESTIMATED_RAMP)).toBeLessThan(0.4)
    expect(
      bytes(
        holed(() => 9, 0),
        true,
      ),
    ).toBeUndefined()
    expect(
      bytes(
        holed(() => 9, 0),
        false,
      ),
    ).toBe(1)
  })

  it.each<[string, Depth]>([
    ['flat', () => 5],
    ['a slope', (x, y) => x / 9 + y],
    ['all unknown', () => NaN],
    ['a speck', (x, y) => (x > 60 && x < 70 && y < 3 ? 9 : 2 + y / 20)],
  ])('has nothing to go by where the depth is %s', (_, depth) => expect(floats(depth)).toBeUndefined())

  it("counts in the picture's pixels, so that a small map is soft however sharp its own steps", () => {
    expect(floats(exact, { width: 384, height: 120 })).toBe(3)
    expect(treatmentOf(3, HD)).toMatchObject({ isEstimated: true, grow: 3, softness: 3 })
  })

  it.each([
    [3, 0],
    [-3, 4],
  ])('grows depth whose objects are %i pixels too fat by %i', (fatter, grow) =>
    scoped(() => {
      const { colour } = softScene(POST)
      const picture = paintPicture(SIZE, 8, (x, y) => colour(x, y, 0, 0))
      const { painted } = softScene({ ...POST, halfWidth: POST.halfWidth + fatter }, { isEstimated: true })
      const depth = paintPlane(Float32Array, SIZE, (x, y) => painted.disparity(x, y, 0))
      const spill = spillOf(depthStepsOf(depth, AS_DISPARITY, SIZE), picture)
      expect(Math.abs(spill + fatter)).toBeLessThan(1.5)
      expect(treatmentOf(4, HD, {}, spill).grow).toBe(grow)
    }),
  )

  it('treats softer depth more, up to a limit', () => {
    const grown = [1.1, 1.7, 4, 20, 200].map((rampWidth) => treatmentOf(rampWidth, HD).grow)
    expect(grown).toEqual([0, 1.5, 4, 6.5, 6.5])
  })

  it.each([1, 4])('gives way to each setting, even of 0, and to no other, at a ramp of %i', (rampWidth) => {
    const judged = treatmentOf(rampWidth, HD)
    for (const name of ['grow', 'softness', 'smoothing', 'steadiness']) {
      for (const value of [0, 7])
        expect(treatmentOf(rampWidth, HD, { [name]: value })).toEqual({ ...judged, [name]: value })
      expect(treatmentOf(rampWidth, HD, { [name]: null })).toEqual(judged)
    }
  })

  it('steadies depth that is estimated here only if that is asked for', () => {
    expect(treatmentOfEstimate(SIZE)).toMatchObject({ isEstimated: true, steadiness: 0 })
    expect(treatmentOfEstimate(HD, { steadiness: 3 })).toMatchObject({ isEstimated: true, steadiness: 3 })
  })
})

describe.each([
  ['exact', false],
  ['estimated', true],
])('on %s depth', (_, isEstimated) => {
  async function errorsWith(thing: typeof POST, settings: TreatmentSettings) {
    const scene = softScene(thing, { isEstimated, settings })
    return alphaErrors((await viewOfScene(scene, 'weave')).picture, scene.alpha)
  }

  it('growing takes along hair that stayed behind on the background', async () => {
    expect((await errorsWith(HAIRY, { grow: 0 })).ghost).toBeGreaterThan(0.5)
    expect((await errorsWith(HAIRY, { grow: 6 })).ghost).toBeLessThan(0.05)
  })

  it.each([2, 5])('growing by %i makes the foreground that much wider on each side', async (grow) => {
    const widthWith = async (grow: number) => {
      const { footage } = softScene(POST, { isEstimated, settings: { grow } })
      const [{ disparity }] = await valuesOf(footage, sourceStage, null)
      return disparity.data.filter((value) => value > 8).length / SIZE.height
    }
    expect(Math.abs((await widthWith(grow)) - (await widthWith(0)) - 2 * grow)).toBeLessThan(1)
  })

  it('softness keeps a defocused outline from looking cut out', async () => {
    const [hard, soft] = [
      await errorsWith(DEFOCUSED_POLE, { softness: 0 }),
      await errorsWith(DEFOCUSED_POLE, { softness: 6 }),
    ]
    expect(soft.worseSide).toBeLessThan(hard.worseSide * 0.7)
  })

  it('softness leaves no ghost of a defocused outline', async () => {
    expect((await errorsWith(DEFOCUSED_POLE, { softness: 6 })).ghost).toBeLessThan(0.1)
  })

  it('smoothing takes out ripples and terraces, and keeps the step', async () => {
    const { painted } = softScene(POST, { isEstimated })
    const fitted = async (smoothing: number) => {
      const terraced = (x: number, y: number) =>
        painted.disparity(x, y, 0) + Math.floor(x / 8) / 2 + 0.3 * noise(x, y, 9)
      const footage = paintedFootage({
        ...painted,
        disparity: terraced,
        treatment: { ...painted.treatment!, smoothing },
      })
      const [{ disparity }] = await valuesOf(footage, sourceStage, null)
      const rises = upTo(127).map((x) => disparity.data[20 * 128 + x + 1] - disparity.data[20 * 128 + x])
      return {
        ripple: Math.sqrt(mean(rises.slice(8, 32).map((rise) => (rise - 1 / 16) ** 2))),
        step: Math.max(...rises),
      }
    }
    const [rough, smooth] = [await fitted(0), await fitted(8)]
    expect(smooth.ripple).toBeLessThan(rough.ripple / 4)
    expect(smooth.step).toBeGreaterThan(10)
  })

  it('steadiness keeps an outline from crawling and the view from pumping', async () => {
    const unrestWith = async (steadiness: number) => {
      const { painted } = softScene(POST, { isEstimated: true, frameCount: 9 })
      const footage = paintedFootage({ ...painted, treatment: treatmentOf(isEstimated ? 4 : 1, SIZE, { steadiness }) })
      const views = await valuesOf(footage, fillerNamed('extend').stage, {}, { frames: [3, 4, 5] })
      const [before, ...after] = views.map(({ picture }) => upTo(SIZE.height).flatMap((y) => alphasOf(picture, y)))
      return mean(after.flatMap((alphas) => alphas.map((alpha, at) => Math.abs(alpha - before[at]))))
    }
    expect(await unrestWith(4)).toBeLessThan((await unrestWith(0)) / 2)
  })

  it.each(['weave', 'extend', 'stretch', 'telea'])(
    '%s changes no pixel without parallax, whatever the controls',
    async (method) => {
      const settings = { grow: 3, softness: 9, smoothing: 5, steadiness: 2 }
      const { painted } = softScene(HAIRY, { isEstimated, settings, frameCount: 3, speed: 1 })
      const footage = paintedFootage({ ...painted, virtualFromSource: horizontalShift(0) })
      const [source] = await valuesOf(footage, sourceStage, null, { frames: [1] })
      expect((await viewOfScene({ footage }, method, 1)).picture.data).toEqual(source.picture.data)
    },
  )
})
