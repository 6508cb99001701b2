import { describe, expect, it } from 'vitest'
import { horizontalShift } from '../../../../src/core/base/geometry/view-geometry'
import { barsOf } from '../../../../src/core/base/picture/bars'
import type { Picture } from '../../../../src/core/base/picture/plane'
import { PixelState } from '../../../../src/core/base/picture/view'
import { scoped } from '../../../../src/core/base/runtime/heap'
import { fillerNamed } from '../../../../src/core/fill/fillers/registry'
import { withPartner } from '../../../../src/core/graph/build-footage'
import type { Footage } from '../../../../src/core/graph/footage'
import { ViewTimeline } from '../../../../src/core/graph/view-timeline'
import { layoutStage } from '../../../../src/core/output/layout/layout-stage'
import { layoutNamed } from '../../../../src/core/output/layout/registry'
import { warpStage } from '../../../../src/core/warp/warp-stage'
import {
  colourAt,
  largestDifference,
  paintedFootage,
  paintPicture,
  smoothNoise,
  valuesOf,
  type Colour,
} from '../../../support/painted'

const [WIDTH, HEIGHT] = [128, 64]
const [WALL, FIGURE] = [8, 24]

/** A red figure before a green wall, for a camera `place` baselines to the right. */
const isFigure = (x: number, y: number, place: number) => Math.abs(x + place * FIGURE - 70) < 14 && y > 14 && y < 50
const colourFrom = (x: number, y: number, place: number): Colour =>
  isFigure(x, y, place) ? [200, 0, 0] : [0, 60 + 150 * smoothNoise(x + place * WALL + 50, y, 8), 40]

function camera(place: number, gain = 1, virtualFromSource = horizontalShift(-1)) {
  return paintedFootage({
    width: WIDTH,
    height: HEIGHT,
    virtualFromSource,
    colour: (x, y) => colourFrom(x, y, place).map((level) => level * gain),
    disparity: (x, y) => (isFigure(x, y, place) ? FIGURE : WALL),
  })
}

async function laidOut(footage: Footage, layout: string) {
  const options = fillerNamed('weave').options.parse({})
  const rendition = { method: 'weave', options, toneMap: null, depthRange: null, bitDepth: 8 } as const
  const files = layoutNamed(layout).files.map(() => ({ rendition, coding: 'rgba' as const }))
  const [pictures] = await valuesOf(footage, layoutStage, { layout, files })
  return Object.values(pictures) as Picture[]
}

const pixels = [...Array(WIDTH * HEIGHT).keys()]
const errorAt = (picture: Picture, at: number, place: number) =>
  largestDifference(colourAt(picture, at), colourFrom(at % WIDTH, Math.floor(at / WIDTH), place))
const shareRight = (picture: Picture, place: number) =>
  pixels.filter((at) => errorAt(picture, at, place) < 4).length / pixels.length

describe('several cameras', () => {
  it('leave no hole between them, and match in exposure', async () => {
    const extra = { footage: camera(1, 0.8), sourceFromCamera: horizontalShift(1) }
    const alone = camera(0, 1, horizontalShift(-0.5))
    const [[one], [both]] = await Promise.all(
      [alone, { ...alone, extraCameras: [extra] }].map((footage) => valuesOf(footage, warpStage, null)),
    )
    expect(one.state.data.filter((state) => state === PixelState.Hole).length).toBeGreaterThan(500)
    expect(both.state.data.includes(PixelState.Hole)).toBe(false)
    expect(shareRight(both.picture, 0.5)).toBe(1)
  })
})

describe('N views', () => {
  it('give a filled point the same colour in all of them', async () => {
    const views = await laidOut(camera(0), 'views-5')
    expect(shareRight(views[0], 0)).toBe(1)
    // The wall behind the figure's right half: hidden in the first view, and open in at least the last two.
    const behind = pixels.filter(
      (at) => at % WIDTH >= 77 && at % WIDTH < 82 && isFigure(at % WIDTH, Math.floor(at / WIDTH), 0),
    )
    const coloursIn = (view: number) => behind.flatMap((at) => colourAt(views[view], at - (view * WALL) / 4))
    expect(Math.max(...behind.map((at) => colourAt(views[4], at - WALL)[0]))).toBeLessThan(12)
    for (const view of [3, 2]) {
      const isOpen = (_: number, at: number) => view === 3 || behind[Math.floor(at / 3)] % WIDTH >= 79
      expect(largestDifference(coloursIn(view).filter(isOpen), coloursIn(4).filter(isOpen))).toBeLessThanOrEqual(1)
    }
  })

  it('run through a quilt from the bottom left to the top right', async () => {
    const [views, [quilt]] = await Promise.all([laidOut(camera(0), 'views-6'), laidOut(camera(0), 'quilt-3x2')])
    expect([quilt.width, quilt.height]).toEqual([3 * WIDTH, 2 * HEIGHT])
    views.forEach((view, number) => {
      const corner = (number < 3 ? HEIGHT * quilt.width : 0) + (number % 3) * WIDTH
      const tile = pixels.flatMap((at) => colourAt(quilt, corner + Math.floor(at / WIDTH) * quilt.width + (at % WIDTH)))
      expect(
        largestDifference(
          tile,
          pixels.flatMap((at) => colourAt(view, at)),
        ),
      ).toBe(0)
    })
  })

  it('end with the other eye as it is exported', async () => {
    const [left, right] = [camera(0), camera(1, 0.5, horizontalShift(1))]
    const views = await laidOut(withPartner(left, right), 'views-2')
    const [, exported] = await laidOut(withPartner(left, right), 'separate')
    expect(views[1].data).toEqual(exported.data)
  })

  it.each(['views-1', 'views-33', 'quilt-1x1', 'quilt-17x2', 'quilt-0x4'])('refuse %s', (name) => {
    expect(() => layoutNamed(name)).toThrow(/up to 16 tiles/)
  })
})

it('splits the parallax between both eyes', async () => {
  const footage = camera(0, 1, horizontalShift(-0.5))
  const geometry = { ...footage.view.at(0), otherEyeFromSource: horizontalShift(0.5) }
  const [left, right] = await laidOut({ ...footage, view: ViewTimeline.fixed(geometry) }, 'separate')
  expect(Math.min(shareRight(left, -0.5), shareRight(right, 0.5))).toBeGreaterThan(0.9)
  expect(Math.max(shareRight(left, 0), shareRight(right, 0))).toBeLessThan(0.5)
})

describe('bars', () => {
  // A black frame, then a letterbox with a subtitle, then a pillarbox.
  const isBar = (x: number, y: number, frame: number) =>
    [true, y < 10 || y >= HEIGHT - 10, x < 16 || x >= WIDTH - 16][frame]
  const isSubtitle = (x: number, y: number, frame: number) =>
    frame === 1 && y > 56 && y < 61 && x > 40 && x < 90 && x % 4 < 2
  const barred = (x: number, y: number, frame: number) =>
    isBar(x, y, frame) ? Array(3).fill(isSubtitle(x, y, frame) ? 235 : 2) : colourFrom(x, y, 0)
  const disparity = (x: number, y: number, frame: number) =>
    isBar(x, y, frame) ? 30 : isFigure(x, y, 0) ? FIGURE : WALL

  it.each(['weave', 'extend', 'telea'])('stay flat and out of the fill of %s', async (method) => {
    const { stage, options } = fillerNamed(method)
    const footage = paintedFootage({ width: WIDTH, height: HEIGHT, frameCount: 3, colour: barred, disparity })
    const views = await valuesOf(footage, stage, options.parse({}))
    for (const frame of [1, 2]) {
      const faults = pixels.filter((at) => {
        const [x, y, colour] = [at % WIDTH, Math.floor(at / WIDTH), colourAt(views[frame].picture, at)]
        return isBar(x, y, frame) ? largestDifference(colour, barred(x, y, frame)) > 0 : colour[0] + colour[1] < 50
      })
      expect(faults).toEqual([])
    }
    expect(views[2].state.data[5 * WIDTH + WIDTH - 20]).toBe(PixelState.Invented)
  })

  it('are not seen round a figure on a black stage', () => {
    const stage = (x: number, y: number) => (Math.hypot(x - 63.5, y - 31.5) < 25 ? [200, 200, 200] : [0, 0, 0])
    expect(scoped(() => barsOf(paintPicture({ width: WIDTH, height: HEIGHT }, 8, stage)))).toBeUndefined()
  })
})
