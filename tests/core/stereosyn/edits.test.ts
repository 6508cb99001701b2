import { describe, expect, it } from 'vitest'
import { withPartner } from '../../../src/core/edits/edited-footage'
import { editKindNamed } from '../../../src/core/edits/registry'
import { horizontalShift } from '../../../src/core/geometry/view-geometry'
import { matchPair } from '../../../src/core/matching/match-pair'
import { createPlane, type Picture } from '../../../src/core/picture/plane'
import type { SourceView } from '../../../src/core/pipeline/view'
import { allocateFrom, scoped } from '../../../src/core/runtime/heap'
import { levelOf } from '../../../src/core/stereosyn/optimiser/level'
import { cellCentre, DEPTH_KERNEL, SynthesisField } from '../../../src/core/stereosyn/optimiser/pair-field'
import { synthesise } from '../../../src/core/stereosyn/optimiser/synthesise'
import { warpByShifts } from '../../../src/core/stereosyn/shift-warp'
import { warpRows } from '../../../src/core/warp/warp'
import {
  colourAt,
  largestDifference,
  noise,
  noisePicture,
  paintedFootage,
  paintPicture,
  paintPlane,
  smoothNoise,
  valuesOf,
} from '../../support/painted'
import { errorsOf, stereoScene } from '../../support/stereo-scenes'

const SIZE = { width: 144, height: 80 }
const [WALL, CARD] = [4, 14]
const scene = stereoScene({ ...SIZE, wall: WALL, card: CARD })
const sampleOf = (side = 48) =>
  paintPicture({ width: side, height: side }, 8, (x, y) => Array(3).fill(255 * smoothNoise(x, y, 3, 9)))
const stroke = (shape: string, points: number[], more = {}) => ({ frame: 0, eye: 'left', shape, points, ...more })
const card = [stroke('lasso', [48, 20, 97, 20, 97, 61, 48, 61])]

interface Run {
  frameCount?: number
  bits?: 8 | 16
  isDraft?: boolean
  sampleSide?: number
  /** Levels that differ from frame to frame. */
  grain?: number
}

async function edited(
  name: string,
  given: object,
  { frameCount = 1, bits = 8, isDraft = false, sampleSide, grain = 0 }: Run = {},
) {
  const eye = (side: 'left' | 'right') =>
    paintedFootage({
      ...SIZE,
      frameCount,
      bits,
      colour: (x, y, frame) => scene.colours[side](x, y).map((level) => level + grain * noise(x, y, frame)),
      disparity: scene.truth[side],
      virtualFromSource: horizontalShift(side === 'left' ? -1 : 1),
    })
  const scribbled = (x: number, y: number) => Array(3).fill(y === 40 && Math.abs(x - 72) < 18 ? 255 : y === 8 ? 1 : 0)
  const editTracks = {
    scribbles: { key: 'scribbles', read: async () => paintPicture(SIZE, 8, scribbled) },
    sample: { key: 'sample', read: async () => sampleOf(sampleSide) },
  }
  const { stage, settings } = editKindNamed(name)
  const call = {
    settings: settings.parse(given),
    range: { first: 0, last: frameCount - 1 },
    tracks: { sample: 'sample', scribbles: 'scribbles' },
    eyes: ['left', 'right'] as const,
    isDraft,
  }
  const values = await valuesOf(withPartner({ ...eye('left'), editTracks }, eye('right')), stage, call)
  return values.map((views) => Object.values(views) as SourceView[])
}

const inHeap = (picture: Picture) => ({
  ...picture,
  data: allocateFrom(picture.data.constructor as typeof Uint8Array, picture.data),
})

/** The median error of the two pictures, matched afresh, within a box. */
function matchedError(
  [left, right]: readonly SourceView[],
  target: (x: number, y: number) => number,
  box = [20, 4, 100, 76],
) {
  const { width, data } = matchPair(inHeap(left.picture), inHeap(right.picture), { correct: false }).left
  const [x0, y0, x1, y1] = box
  const within = paintPlane(
    Float32Array,
    { width: x1 - x0, height: y1 - y0 },
    (x, y) => data[(y + y0) * width + x + x0],
  )
  return errorsOf(within, (x, y) => target(x + x0, y + y0)).median
}

const truth = scene.truth.left
const ON_CARD = [52, 24, 92, 56]
const isRed = ({ picture }: SourceView, x: number, y: number) => {
  const [red, green] = colourAt(picture, y * picture.width + x)
  return red > green
}

describe('matched afresh, the two eyes have the target disparity', () => {
  it.each<[string, object, (x: number, y: number) => number, number[]?]>([
    ['remap', { gain: 0.5 }, (x, y) => truth(x, y) / 2, ON_CARD],
    ['remap', { gain: 1.6 }, (x, y) => truth(x, y) * 1.6, ON_CARD],
    ['remap', { mode: 'range', far: -3, near: 5 }, (x, y) => (truth(x, y) === CARD ? 5 : -3)],
    [
      'remap',
      {
        mode: 'curve',
        curve: [
          [0, 0],
          [8, 8],
          [20, 8],
        ],
      },
      () => 8,
      ON_CARD,
    ],
    ['remap', { mode: 'comfort' }, () => 0.02 * SIZE.width, ON_CARD],
    ['retarget', { width: 75, strokes: card }, () => CARD, [34, 24, 74, 56]],
    ['paint-depth', { strokes: [stroke('brush', [90, 40, 120, 40], { radius: 14 })] }, () => CARD, [100, 30, 124, 50]],
    ['reshuffle', { strokes: card, right: 40, down: -10, nearer: 4 }, () => CARD + 4, [92, 14, 132, 46]],
    ['erase', { strokes: card }, () => WALL, ON_CARD],
    ['texture', {}, truth, ON_CARD],
    ['stylize', {}, truth, ON_CARD],
    [
      'convert',
      {
        strength: 8,
        convergence: 0,
      },
      () => 0.08 * SIZE.width,
      ON_CARD,
    ],
  ])('%s %#', async (name, settings, target, box) => {
    for (const isDraft of [true, false]) {
      const [eyes] = await edited(name, settings, { isDraft, bits: isDraft ? 16 : 8 })
      expect(matchedError(eyes, target, box)).toBeLessThan(2)
    }
  })

  it('but not if each eye is synthesised alone', () =>
    scoped(() => {
      const source = [{ picture: sampleOf(), disparity: createPlane(Float32Array, { width: 48, height: 48 }, 0) }]
      // The first guesses are unrelated, so only the joint search can bring the eyes together.
      const target = (['left', 'right'] as const).map((eye, seed) => ({
        picture: paintPicture(SIZE, 8, (x, y) => Array(3).fill(255 * smoothNoise(x, y, 4, seed))),
        disparity: paintPlane(Float32Array, SIZE, scene.truth[eye]),
        free: createPlane(Uint8Array, SIZE, 1),
      }))
      const terms = { source, side: -1, levels: 2, completeness: 0.5 } as const
      expect(matchedError(synthesise({ ...terms, target }), truth)).toBeLessThan(0.5)
      const apart = target.flatMap((eye) => synthesise({ ...terms, target: [eye] }))
      expect(matchedError(apart, truth)).toBeGreaterThan(2)
    }))
})

describe('the pictures', () => {
  const original = (eye: 'left' | 'right') => scoped(() => scene.picture(eye).data.slice())

  it('stay as they are under a gain of 1, and the left one under any', async () => {
    const [[[, right]], [[left]]] = [await edited('remap', { gain: 1 }), await edited('remap', { gain: 2 })]
    expect(largestDifference(right.picture.data, original('right'))).toBe(0)
    expect(largestDifference(left.picture.data, original('left'))).toBe(0)
  })

  it('follow painted depth, lose what is erased, and keep what is protected', async () => {
    const [painted] = await edited('paint-depth', { strokes: [stroke('brush', [90, 40, 120, 40], { radius: 14 })] })
    expect([isRed(painted[0], 120, 40), isRed(painted[1], 120 - CARD, 40), isRed(painted[0], 120, 70)]).toEqual([
      true,
      true,
      false,
    ])
    const [erased] = await edited('erase', { strokes: card })
    expect([isRed(erased[0], 72, 40), isRed(erased[1], 72 - CARD, 40)]).toEqual([false, false])
    const [[narrow]] = await edited('retarget', { width: 75, strokes: card })
    expect(narrow.picture).toMatchObject({ width: 108, height: 80 })
    const row = (data: Picture['data'], width: number, from = 0, to = width) =>
      data.slice(4 * (40 * width + from), 4 * (40 * width + to)).join()
    expect(row(narrow.picture.data, 108)).toContain(row(original('left'), SIZE.width, 49, 96))
  })

  it('of a remapped clip change no more in the holes than its grain does', async () => {
    const grain = 8
    const hole = Array.from({ length: 30 * 8 }, (_, at) => 4 * ((25 + (at >> 3)) * SIZE.width + 70 + (at & 7)) + 1)
    const frames = await edited('remap', { gain: 2 }, { frameCount: 9, grain })
    expect(matchedError(frames[4], () => 2 * CARD, ON_CARD)).toBeLessThan(2)
    const steps = frames
      .slice(1)
      .flatMap(([, now], frame) => hole.map((at) => Math.abs(now.picture.data[at] - frames[frame][1].picture.data[at])))
    // Two even draws differ by a third of their range.
    expect(steps.reduce((sum, step) => sum + step) / steps.length).toBeLessThan(grain / 3)
  })
})

it.each<[string, object, Run, RegExp]>([
  ['retarget', { width: 30, strokes: card }, {}, /protected regions take up 49 of the 144 columns/],
  ['remap', { mode: 'range', far: 5, near: 1 }, {}, /farthest disparity first/],
  [
    'remap',
    {
      curve: [
        [0, 5],
        [9, 2],
      ],
    },
    {},
    /must not fall/,
  ],
  ['reshuffle', { strokes: card, right: 100 }, {}, /leaves the picture/],
  ['texture', {}, { sampleSide: 9 }, /sample has 9x9 pixels/],
  ...['retarget', 'paint-depth', 'reshuffle', 'erase', 'texture', 'stylize'].map(
    (name): [string, object, Run, RegExp] => [name, {}, { frameCount: 2 }, /works on a still or on one frame/],
  ),
])('%s refuses what cannot be met (%#)', (name, settings, run, message) =>
  expect(edited(name, settings, run)).rejects.toThrow(message),
)

describe('the kernels', () => {
  const size = { width: 23, height: 18 }
  const eyeOf = (seed: number) => ({
    picture: noisePicture(size, 8, seed),
    disparity: paintPlane(Float32Array, size, (x, y) => 2 + (noise(x, y, seed) > 0.8 ? 9 * noise(x, y, 7) : 0)),
    free: createPlane(Uint8Array, size, 1),
  })

  it('measure pairs and lone patches as Equations 6 to 8 say', () =>
    scoped(() => {
      const { source, target } = levelOf(
        { source: [eyeOf(1), eyeOf(4)], target: [eyeOf(8), eyeOf(12)], side: -1, levels: 1 },
        0,
      )
      const distance = (eye: number, p: number, q: number) => {
        const [a, b] = [target[eye], source[eye]]
        let sum = 0
        for (let k = 0; k < 49; k++) {
          const step = (Math.floor(k / 7) - 3) * size.width + (k % 7) - 3
          const gap = Math.min(
            Math.abs(a.relief.data[p + step] - a.relief.data[p] - b.relief.data[q + step] + b.relief.data[q]),
            31,
          )
          const colour = [0, 8, 16].map(
            (bits) => (((a.lab.data[p + step] >> bits) & 255) - ((b.lab.data[q + step] >> bits) & 255)) ** 2,
          )
          sum += gap ** 2 + (DEPTH_KERNEL[gap >> 1] / 64) * (colour[0] + colour[1] + colour[2])
        }
        return Math.floor(sum)
      }
      const field = new SynthesisField(target[0], source[0], 0, true)
      field.sweep(100, 0)
      const kinds = new Set<boolean>()
      for (const [cell, q] of field.matches.data.entries()) {
        const p =
          cellCentre(Math.floor(cell / field.matches.width), size.height) * size.width +
          cellCentre(cell % field.matches.width, size.width)
        const mate = target[0].mates.data[p]
        kinds.add(mate < 0)
        expect(field.distances.data[cell]).toBe(
          mate < 0 ? distance(0, p, q) : (distance(0, p, q) + distance(1, mate, source[0].mates.data[q])) / 2,
        )
      }
      expect(kinds.size).toBe(2)
    }))

  it('warp by shifts as the plain warp does where the shift follows disparity', () =>
    scoped(() => {
      const view = { picture: scene.picture('left'), disparity: paintPlane(Float32Array, SIZE, truth) }
      const [ours, plain] = [
        warpByShifts(
          view,
          paintPlane(Float32Array, SIZE, (x, y) => -0.7 * truth(x, y)),
        ),
        warpRows(view, -0.7, 0),
      ]
      expect(largestDifference(ours.state.data, plain.state.data)).toBe(0)
      expect(largestDifference(ours.picture.data, plain.picture.data)).toBeLessThanOrEqual(1)
    }))
})
