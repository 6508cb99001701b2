// Outlines in the synthesised eye, against the true one.
import { describe, expect, it } from 'vitest'
import { horizontalShift } from '../../../src/core/base/geometry/view-geometry'
import { EXACT_DEPTH } from '../../../src/core/base/picture/depth-treatment'
import type { Picture } from '../../../src/core/base/picture/plane'
import { PixelState } from '../../../src/core/base/picture/view'
import { fillerNamed, fillers } from '../../../src/core/fill/fillers/registry'
import type { Footage } from '../../../src/core/graph/footage'
import { ViewTimeline } from '../../../src/core/graph/view-timeline'
import { layoutStage } from '../../../src/core/output/layout/layout-stage'
import { layoutNamed } from '../../../src/core/output/layout/registry'
import { colourAt, largestDifference, paintedFootage, sum, upTo, valuesOf } from '../../support/painted'
import {
  alphaErrors,
  alphasOf,
  DEFOCUSED_POLE,
  HAIRY,
  LEANING_POST,
  MOTION_BLURRED,
  piecesIn,
  POST,
  ROPE,
  softScene,
  viewOfScene,
  type SoftSettings,
  type Thing,
} from '../../support/soft-scenes'

/** The published methods may copy the foreground into a hole, and then red does not tell what the outline holds. */
const METHODS = ['weave', 'random-walk', 'extend', 'stretch']
const ESTIMATED = { isEstimated: true }
const CLIP = { ...ESTIMATED, frameCount: 5, speed: 1 }

/** Of a still, or of a clip's middle frame. */
async function rendered(thing: Thing, settings: SoftSettings, method = 'weave', place = 1) {
  const scene = softScene(thing, { virtualFromSource: horizontalShift(-place), ...settings })
  const frame = (settings.frameCount ?? 1) >> 1
  const { picture } = await viewOfScene(scene, method, frame)
  return { picture, ...alphaErrors(picture, (x, y) => scene.alpha(x, y, frame, place)) }
}

describe('on exact depth', () => {
  describe.each(METHODS)('%s', (method) => {
    it.each([1, -1])('keeps a hard outline exact at a shift of whole pixels, %i baseline away', async (place) => {
      expect((await rendered(POST, {}, method, place)).worst).toBe(0)
    })

    it.each([
      [14.25, 1],
      [14.5, -1],
    ])('covers the pixels on both sides of an outline in part at a shift of %f', async (near, place) => {
      expect((await rendered(POST, { near }, method, place)).worst).toBeLessThan(0.02)
    })

    it('moves the mixed pixels of a leaning outline with it', async () => {
      const { worseSide, ghost } = await rendered(LEANING_POST, { near: 14.4 }, method)
      expect(worseSide).toBeLessThan(0.1)
      expect(ghost).toBeLessThan(0.02)
    })
  })

  it.each(fillers.filter(({ name, needsModel }) => !needsModel && !METHODS.includes(name)))(
    '$name gets the same outline',
    async ({ name }) => {
      const scene = softScene(POST, { width: 80, height: 16, near: 14.5, wall: () => [0, 120, 60] })
      const { picture } = await viewOfScene(scene, name)
      // The side that covers, where no fill is beneath. The thing starts in the middle of column 11.
      expect(largestDifference(alphasOf(picture, 8).slice(9, 14), [0, 0, 0.5, 1, 1])).toBeLessThan(0.02)
    },
  )

  it('keeps a rope in one piece, in its place', async () => {
    const { picture, perRow } = await rendered(ROPE, { near: 14.4 })
    expect(piecesIn(picture)).toBe(1)
    expect(perRow).toBeLessThan(0.6)
  })
})

describe('on estimated depth', () => {
  describe.each([
    ...METHODS.map((method): [string, string, SoftSettings] => [method, 'a still', ESTIMATED]),
    ['weave', 'a clip of 16 bits', { ...CLIP, bits: 16 }],
  ] as [string, string, SoftSettings][])('%s, in %s,', (method, _, settings) => {
    it.each([
      ['a defocused pole', DEFOCUSED_POLE, 1],
      ['motion blur', MOTION_BLURRED, -1],
    ])('keeps %s soft on both sides, and leaves no ghost', async (_, thing, place) => {
      const { worseSide, ghost, picture } = await rendered(thing, settings, method, place)
      expect(worseSide).toBeLessThan(0.05)
      expect(ghost).toBeLessThan(0.15)
      expect(piecesIn(picture, 0.15)).toBe(1)
    })

    it('leaves no crumb of a sharp outline, and none of its colour in the fill', async () => {
      const { ghost, perRow, picture } = await rendered(LEANING_POST, settings, method)
      expect(ghost).toBeLessThan(0.03)
      expect(perRow).toBeLessThan(1)
      expect(piecesIn(picture, 0.1)).toBe(1)
    })

    it('keeps a rope in one piece, if at the wrong depth', async () => {
      const { picture } = await rendered(ROPE, settings, method)
      const widths = upTo(picture.height).map((y) => sum(alphasOf(picture, y)))
      expect(piecesIn(picture)).toBe(1)
      expect(Math.min(...widths)).toBeGreaterThan(1.5)
      expect(Math.max(...widths)).toBeLessThan(3.75)
    })
  })

  it('would leave a ghost of the same pole if the depth were taken for exact', async () => {
    expect((await rendered(DEFOCUSED_POLE, { ...ESTIMATED, treatment: EXACT_DEPTH })).ghost).toBeGreaterThan(0.25)
  })

  it.each(METHODS)('%s moves hair with the head, once the foreground is grown over it', async (method) => {
    const { ghost, perRow, picture } = await rendered(HAIRY, { ...ESTIMATED, settings: { grow: 6 } }, method)
    expect(ghost).toBeLessThan(0.05)
    expect(perRow).toBeLessThan(1)
    expect(piecesIn(picture)).toBe(1)
  })

  it('follows a camera that is rolled and raised', async () => {
    const [roll, rise] = [0.04, 0.1]
    const scene = softScene(DEFOCUSED_POLE, {
      ...ESTIMATED,
      virtualFromSource: horizontalShift(-1).with(1, roll).with(4, -roll).with(6, rise).with(7, 1),
    })
    const { picture } = await viewOfScene(scene, 'weave')
    const truth = (x: number, y: number) =>
      scene.alpha((x - roll * (y - 1 - 14 * rise - 14 * roll)) / (1 + roll ** 2), 0)
    const { worseSide, ghost } = alphaErrors(
      picture,
      truth,
      upTo(28).map((y) => y + 6),
    )
    expect(worseSide).toBeLessThan(0.05)
    expect(ghost).toBeLessThan(0.12)
  })

  it('keeps letterbox bars as they are, and the outline soft right up to them', async () => {
    const scene = softScene(DEFOCUSED_POLE, { ...CLIP, height: 64 })
    const isBar = (y: number) => y < 10 || y >= 54
    const footage = paintedFootage({
      ...scene.painted,
      colour: (x, y, frame) => (isBar(y) ? [2, 2, 2] : scene.painted.colour(x, y, frame)),
      disparity: (x, y, frame) => (isBar(y) ? 30 : scene.painted.disparity(x, y, frame)),
    })
    const { picture } = await viewOfScene({ footage }, 'weave', 2)
    const inBars = upTo(128 * 64).filter((at) => isBar(Math.floor(at / 128)))
    expect(new Set(inBars.flatMap((at) => colourAt(picture, at)))).toEqual(new Set([2]))
    const { worseSide, ghost } = alphaErrors(picture, (x, y) => scene.alpha(x, y, 2), [10, 11, 52, 53])
    expect(worseSide).toBeLessThan(0.06)
    expect(ghost).toBeLessThan(0.12)
  })
})

describe.each([
  ['exact', POST, { near: 15 }, 0.02],
  ['estimated', DEFOCUSED_POLE, ESTIMATED, 0.06],
])('on %s depth, the same outlines are in', (_, thing, settings, limit) => {
  async function expectViews(footage: Footage, layout: string, places: number[]) {
    const options = fillerNamed('weave').options.parse({})
    const rendition = { method: 'weave', options, toneMap: null, depthRange: null, bitDepth: 8 } as const
    const files = layoutNamed(layout).files.map(() => ({ rendition, coding: 'rgba' as const }))
    const pictures = Object.values((await valuesOf(footage, layoutStage, { layout, files }))[0]) as Picture[]
    places.forEach((place, view) => {
      const { worseSide, ghost } = alphaErrors(pictures[view], (x, y) => scene.alpha(x, y, 0, place))
      expect(worseSide, `at ${place}`).toBeLessThan(limit)
      expect(ghost, `at ${place}`).toBeLessThan(2 * limit)
    })
  }
  const scene = softScene(thing, settings)

  it('N views', () => expectViews(scene.footage, 'views-5', [0, 0.25, 0.5, 0.75, 1]))

  it('both eyes of a split', () => {
    const { footage } = softScene(thing, { ...settings, virtualFromSource: horizontalShift(-0.5) })
    const view = ViewTimeline.fixed({ ...footage.view.at(0), otherEyeFromSource: horizontalShift(0.5) })
    return expectViews({ ...footage, view }, 'separate', [-0.5, 0.5])
  })
})

it('stretch draws the last pixel of the background out across the hole, where extend mirrors it', async () => {
  const scene = softScene(POST)
  const [stretched, mirrored] = await Promise.all(['stretch', 'extend'].map((method) => viewOfScene(scene, method)))
  for (const y of [0, 17, 39]) {
    const hole = upTo(100)
      .map((x) => y * 128 + x)
      .filter((at) => stretched.state.data[at] !== PixelState.Warped)
    expect(hole.length).toBeGreaterThanOrEqual(12)
    const beside = colourAt(stretched.picture, hole.at(-1)! + 1)
    const farthest = ({ picture }: typeof stretched) =>
      Math.max(...hole.map((at) => largestDifference(colourAt(picture, at), beside)))
    expect(farthest(stretched)).toBe(0)
    expect(farthest(mirrored)).toBeGreaterThan(10)
  }
})
