import { describe, expect, it } from 'vitest'
import { horizontalShift } from '../../../../src/core/base/geometry/view-geometry'
import { pictureStage, sourceStage } from '../../../../src/core/depth/source-stage'
import type { AppliedEdit } from '../../../../src/core/edit/edit-list'
import { withEdits } from '../../../../src/core/edit/edited-footage'
import { removal } from '../../../../src/core/edit/removal/removal'
import { partnerFootage, withPartner } from '../../../../src/core/graph/build-footage'
import type { Footage } from '../../../../src/core/graph/footage'
import {
  colourAt,
  largestDifference,
  noise,
  paintedFootage,
  smoothNoise,
  valuesOf,
  type Colour,
  type PaintedScene,
} from '../../../support/painted'

const [WIDTH, HEIGHT, WALL, NEAR] = [200, 120, 4, 16]
const SIZE = { width: WIDTH, height: HEIGHT }

const rectangle = (left: number, top: number, right: number, bottom: number, more = {}) => ({
  ...{ frame: 0, eye: 'left', shape: 'lasso', points: [left, top, right, top, right, bottom, left, bottom] },
  ...more,
})

function pixelsOf(left: number, top: number, right: number, bottom: number) {
  const across = right - left
  return Array.from(
    { length: across * (bottom - top) },
    (_, at) => (top + Math.floor(at / across)) * WIDTH + left + (at % across),
  )
}

const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length
const gap = (a: Colour, b: Colour) => mean(a.map((level, channel) => Math.abs(level - b[channel])))

function editOf(footage: Footage, settings: object, last = footage.scene.frameCount - 1): AppliedEdit {
  const eyes = partnerFootage(footage) ? (['left', 'right'] as const) : (['left'] as const)
  const call = {
    settings: removal.settings.parse(settings),
    range: { first: 0, last },
    tracks: {},
    eyes,
    isDraft: false,
  }
  return { id: 'Removal', on: 'source', kind: removal, tracks: [], call }
}

/** For each frame, each eye. */
const removed = async (footage: Footage, settings: object, how = {}) =>
  (await valuesOf(footage, removal.stage, editOf(footage, settings).call as never, how)).map((eyes) =>
    Object.values(eyes),
  )

const wall = (u: number, y: number): Colour => [
  0,
  60 + 150 * smoothNoise(u, y, 5, 1),
  60 + 150 * smoothNoise(u, y, 11, 2),
]

/** A red block of 40 by 40 at (80, 40) in the left eye of frame 0. */
function blockPair({ speed = 0, ...more }: Partial<PaintedScene> & { speed?: number } = {}) {
  const eyeOf = (eye: number) => {
    const across = (x: number, frame: number) => x + eye * NEAR - 80 - speed * frame
    const isBlock = (x: number, y: number, frame: number) =>
      across(x, frame) >= 0 && across(x, frame) < 40 && y >= 40 && y < 80
    return paintedFootage({
      ...SIZE,
      virtualFromSource: horizontalShift(2 * eye - 1),
      colour: (x, y, frame) =>
        isBlock(x, y, frame) ? [150 + 99 * smoothNoise(across(x, frame), y, 4), 0, 0] : wall(x + eye * WALL, y),
      disparity: (x, y, frame) => (isBlock(x, y, frame) ? NEAR : WALL),
      ...more,
    })
  }
  return withPartner(eyeOf(0), eyeOf(1))
}

const BLOCK = rectangle(80, 40, 120, 80)

describe('a removal from a still pair', () => {
  it.each([8, 16] as const)('leaves the wall in both eyes and in the depth, at %i bits', async (bits) => {
    const [[left, right]] = await removed(blockPair({ bits }), { strokes: [BLOCK] })
    for (const { picture, disparity } of [left, right]) {
      expect(Math.max(...pixelsOf(0, 30, WIDTH, 90).map((index) => colourAt(picture, index)[0]))).toBeLessThan(8)
      expect(disparity.data.every((value) => Math.abs(value - WALL) < 0.1)).toBe(true)
    }
    const seenByRight = pixelsOf(109, 41, 120, 79)
    expect(
      mean(seenByRight.map((at) => gap(colourAt(left.picture, at), wall(at % WIDTH, Math.floor(at / WIDTH))))),
    ).toBeLessThan(0.6)
    const filled = pixelsOf(80, 40, 120, 80)
    expect(mean(filled.map((at) => gap(colourAt(left.picture, at), colourAt(right.picture, at - WALL))))).toBeLessThan(
      0.6,
    )
  })

  it('changes nothing outside the grown and feathered mask, and nothing at all without one', async () => {
    const footage = blockPair()
    const [original] = await valuesOf(footage, sourceStage, null)
    const [[left]] = await removed(footage, { strokes: [BLOCK], grow: 2, feather: 3 })
    const inside = new Set(pixelsOf(75, 35, 125, 85))
    const changed = pixelsOf(0, 0, WIDTH, HEIGHT).filter(
      (at) => gap(colourAt(left.picture, at), colourAt(original.picture, at)) > 0,
    )
    expect(changed.filter((at) => !inside.has(at))).toEqual([])
    expect(changed.length).toBeGreaterThan(44 * 44)
    for (const strokes of [[], [BLOCK, { ...BLOCK, erases: true }]]) {
      const [[same]] = await removed(footage, { strokes })
      expect(largestDifference(same.picture.data, original.picture.data)).toBe(0)
    }
  })

  it('repeats itself, and makes up other texture with another seed', async () => {
    const fill = async (seed: number) =>
      (await removed(blockPair(), { strokes: [BLOCK], seed, patchRadius: 3 }))[0][0].picture.data
    const first = await fill(0)
    expect(largestDifference(first, await fill(0))).toBe(0)
    expect(largestDifference(first, await fill(1))).toBeGreaterThan(10)
  })

  it('refuses a mask over everything', async () => {
    await expect(removed(blockPair(), { strokes: [rectangle(0, 0, WIDTH, HEIGHT)] })).rejects.toThrow(
      /covers the whole of frame 0/,
    )
  })
})

describe('a removal from one eye', () => {
  // Plain in colour, so that only the slope tells the floor from the upright boards on either side of it.
  it('recovers the slope of a floor through the gradient term', async () => {
    const SLOPE = 0.2
    const footage = paintedFootage({
      ...SIZE,
      colour: (x, y) => [0, 1, 2].map((channel) => 120 + 12 * noise(x, y, channel)),
      disparity: (x, y) => (x >= 20 && x < 180 && y >= 16 && y < 104 ? 10 + SLOPE * y : 5),
    })
    const errorWith = async (gradientWeight: number) => {
      const [[{ disparity }]] = await removed(footage, {
        strokes: [rectangle(70, 36, 130, 84)],
        gradientWeight,
        patchRadius: 4,
      })
      return mean(
        pixelsOf(70, 36, 130, 84).map((at) => Math.abs(disparity.data[at] - 10 - SLOPE * Math.floor(at / WIDTH))),
      )
    }
    const [withTerm, without] = [await errorWith(0.15), await errorWith(0)]
    expect(withTerm).toBeLessThan(0.1)
    expect(without).toBeGreaterThan(1)
  })

  const halves = () =>
    paintedFootage({ ...SIZE, colour: (x) => (x < 100 ? [0, 200, 0] : [0, 0, 200]), disparity: () => WALL })
  const greenOf = async (more: object) => {
    const [[{ picture }]] = await removed(halves(), { strokes: [rectangle(70, 45, 104, 75), more] })
    return mean(pixelsOf(70, 45, 100, 75).map((at) => colourAt(picture, at)[1]))
  }

  it('takes texture from the region given, and none from the one to avoid', async () => {
    expect(await greenOf(rectangle(0, 0, 50, 50, { region: 'take' }))).toBe(200)
    expect(await greenOf(rectangle(140, 0, 200, 50, { region: 'take' }))).toBe(0)
    expect(await greenOf(rectangle(0, 0, 100, HEIGHT, { region: 'avoid' }))).toBe(0)
    await expect(greenOf(rectangle(0, 0, 6, 6, { region: 'take' }))).rejects.toThrow(/holds no square of 15 pixels/)
  })

  it('keeps a letterbox', async () => {
    const footage = paintedFootage({
      ...SIZE,
      colour: (x, y) => (y < 12 || y >= 108 ? [0, 0, 0] : wall(x, y)),
      disparity: () => WALL,
    })
    const edited = withEdits(footage, [editOf(footage, { strokes: [rectangle(80, 5, 100, 30)] })])
    const [{ data }] = await valuesOf(edited, pictureStage, null)
    expect(data.subarray(0, 4 * 12 * WIDTH).every((level, at) => at % 4 === 3 || level === 0)).toBe(true)
  })
})

describe('a removal from a clip', () => {
  it('tracks the mask both ways and shows the real wall, in any order and on any threads', async () => {
    const footage = blockPair({ frameCount: 14, speed: 5 })
    const settings = { strokes: [rectangle(110, 40, 150, 80, { frame: 6 })] }
    const frames = await removed(footage, settings, { frames: [0, 9, 13] })
    for (const [eye, { picture }] of frames.flatMap((views) => [...views.entries()])) {
      const errors = pixelsOf(40, 40, 195, 80).map((at) =>
        gap(colourAt(picture, at), wall((at % WIDTH) + eye * WALL, Math.floor(at / WIDTH))),
      )
      expect(mean(errors)).toBeLessThan(0.3)
    }
    const [[, again]] = await removed(footage, settings, { frames: [9], threads: 2 })
    expect(largestDifference(again.picture.data, frames[1][1].picture.data)).toBe(0)
  })

  it('makes up what is never seen once, and holds it across anchors while the noise changes', async () => {
    const footage = paintedFootage({
      ...SIZE,
      frameCount: 12,
      colour: (x, y, frame) => wall(x, y).map((level) => level + 3 * noise(x, y, frame)),
      disparity: () => WALL,
    })
    const [[first], [last]] = await removed(footage, { strokes: [BLOCK], follow: false, reach: 4 }, { frames: [0, 11] })
    expect(
      mean(pixelsOf(80, 40, 120, 80).map((at) => gap(colourAt(first.picture, at), colourAt(last.picture, at)))),
    ).toBeLessThan(1.5)
  })

  it('takes a correction from its keyframe on, in both eyes', async () => {
    const footage = blockPair({ frameCount: 4 })
    const strokes = [rectangle(80, 40, 120, 60), rectangle(80, 60, 120, 80, { frame: 2 })]
    const regions = await valuesOf(footage, removal.regions!, editOf(footage, { strokes }).call as never)
    expect(regions.map((eyes) => eyes[1].data[75 * WIDTH + 84])).toEqual([0, 0, 1, 1])
  })

  it('leaves the frames beyond its range, and takes no background from them', async () => {
    const footage = blockPair({ frameCount: 3 })
    const views = await valuesOf(
      partnerFootage(withEdits(footage, [editOf(footage, { strokes: [BLOCK], patchRadius: 3 }, 1)]))!,
      sourceStage,
      null,
    )
    expect(views.map(({ picture }) => colourAt(picture, 60 * WIDTH + 84)[0] > 140)).toEqual([false, false, true])
  })
})
