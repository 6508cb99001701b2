import { describe, expect, it } from 'vitest'
import { horizontalShift } from '../../../../src/core/base/geometry/view-geometry'
import { createPlane, type Picture } from '../../../../src/core/base/picture/plane'
import type { SourceView } from '../../../../src/core/base/picture/view'
import { allocateFrom, scoped } from '../../../../src/core/base/runtime/heap'
import { matchPair } from '../../../../src/core/depth/matching/match-pair'
import { footageFor } from '../../../../src/core/edit/edited-footage'
import { editKindNamed } from '../../../../src/core/edit/registry'
import { synthesise } from '../../../../src/core/edit/stereosyn/optimiser/synthesise'
import { warpByShifts } from '../../../../src/core/edit/stereosyn/shift-warp'
import { withPartner } from '../../../../src/core/graph/build-footage'
import { warpRows } from '../../../../src/core/warp/warp'
import {
  colourAt,
  largestDifference,
  noise,
  paintedFootage,
  paintPicture,
  paintPlane,
  smoothNoise,
  sum,
  upTo,
  valuesOf,
} from '../../../support/painted'
import { errorsOf, stereoScene } from '../../../support/stereo-scenes'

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
  tracks?: object
  /** Another scene than the card before the wall, or one that moves. */
  sceneAt?: (frame: number) => Pick<typeof scene, 'colours' | 'truth'>
}

async function edited(
  name: string,
  given: object,
  { frameCount = 1, bits = 8, isDraft = false, sampleSide, grain = 0, sceneAt = () => scene, tracks }: Run = {},
) {
  const eye = (side: 'left' | 'right') =>
    paintedFootage({
      ...SIZE,
      frameCount,
      bits,
      colour: (x, y, frame) =>
        sceneAt(frame)
          .colours[side](x, y)
          .map((level) => level + grain * noise(x, y, frame)),
      disparity: (x, y, frame) => sceneAt(frame).truth[side](x, y),
      virtualFromSource: horizontalShift(side === 'left' ? -1 : 1),
    })
  const scribbled = (x: number, y: number) => Array(3).fill(y === 40 && Math.abs(x - 72) < 18 ? 255 : y === 8 ? 1 : 0)
  const editTracks = {
    scribbles: { key: 'scribbles', read: async () => paintPicture(SIZE, 8, scribbled) },
    guide: { key: 'guide', read: async () => paintPicture(SIZE, 8, () => [128, 128, 128]) },
    sample: { key: 'sample', read: async () => sampleOf(sampleSide) },
  }
  const kind = editKindNamed(name)
  const { stage, settings } = kind
  const call = {
    settings: settings.parse(given),
    range: { first: 0, last: frameCount - 1 },
    tracks: { sample: 'sample', scribbles: 'scribbles', ...tracks },
    eyes: ['left', 'right'] as const,
    isDraft,
  }
  const edit = { id: name, on: 'source', kind, call, tracks: Object.values(editTracks) } as const
  const values = await valuesOf(footageFor(withPartner(eye('left'), eye('right')), [edit], edit), stage, call)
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

  it.each<[string, object, object, number]>([
    ['remap', { gain: 2 }, {}, 2],
    ['convert', {}, { scribbles: undefined }, 1],
  ])('of a clip stay steady in the holes behind a moving card, under %s', async (name, settings, tracks, gain) => {
    const grain = 8
    const sceneAt = (frame: number) => stereoScene({ ...SIZE, wall: WALL, card: CARD, travel: 2 * frame })
    const frames = await edited(name, settings, { frameCount: 9, grain, sceneAt, tracks })
    expect(matchedError(frames[4], () => gain * CARD, [60, 24, 100, 56])).toBeLessThan(2)
    // Wall that the card's right side uncovers in the right eye, in both of two frames.
    const steps = frames.slice(1).flatMap(([, now], before) =>
      upTo(30 * 5).map((at) => {
        const index = 4 * ((25 + (at % 30)) * SIZE.width + 96 + 2 * before - gain * CARD + 4 + Math.floor(at / 30)) + 1
        return Math.abs(now.picture.data[index] - frames[before][1].picture.data[index])
      }),
    )
    // Two even draws differ by a third of their range, and two places of the wall by about 25 levels.
    expect(sum(steps) / steps.length).toBeLessThan(grain / 2)
  })

  const flat = (colour: (x: number, y: number) => number) => () => ({
    colours: {
      left: (x: number, y: number) => Array(3).fill(colour(x, y)),
      right: (x: number, y: number) => Array(3).fill(colour(x + WALL, y)),
    },
    truth: { left: () => WALL, right: () => WALL },
  })

  it.each([{ width: 70 }, { width: 130, height: 80 }])(
    'keep a slanted edge straight when retargeted to %o',
    async (size) => {
      const sceneAt = flat((x, y) => 60 + 120 * Math.min(Math.max(x - 40 - 0.8 * y, 0), 1) + 30 * noise(x, y))
      const [eyes] = await edited('retarget', size, { sceneAt })
      for (const { picture } of eyes) {
        const { width, height } = picture
        const edge = upTo(height).map(
          (y) => upTo(width).filter((x) => colourAt(picture, y * width + x)[0] < 135).length,
        )
        const line = upTo(height).map((y) => edge[0] + ((edge[height - 1] - edge[0]) * y) / (height - 1))
        expect(largestDifference(edge, line)).toBeLessThan(2)
      }
    },
  )

  it('give grain that a retargeting squeezed its own shape back', async () => {
    const sceneAt = flat((x, y) => 110 + 18 * smoothNoise(x, y, 2.5))
    const squeezeOf = async (isDraft: boolean) => {
      const [eyes] = await edited('retarget', { width: 60 }, { sceneAt, isDraft })
      return eyes.map(({ picture: { width, data } }) => {
        const changeOver = (step: number) =>
          sum(upTo(width * 70).map((at) => Math.abs(data[4 * at] - data[4 * (at + step)])))
        return changeOver(1) / changeOver(width)
      })
    }
    // The draft is only stretched.
    for (const squeeze of await squeezeOf(true)) expect(squeeze).toBeGreaterThan(1.35)
    for (const squeeze of await squeezeOf(false)) expect(squeeze).toBeLessThan(1.2)
  })

  it("have the sample's contrast under a plain guide", async () => {
    const [[{ picture }]] = await edited('texture', {}, { tracks: { guide: 'guide' } })
    const spreadOf = ({ data, width, height }: Picture) =>
      sum(upTo(width * height).map((at) => Math.abs(data[4 * at] - 128))) / (width * height)
    expect(spreadOf(picture)).toBeGreaterThan(0.7 * spreadOf(sampleOf()))
  })

  it('carry slanted stripes straight through what is erased', async () => {
    const stripes = (x: number, y: number) => 128 + 80 * Math.sin((x + 3 * y) / 9)
    const isOnCard = (eye: 'left' | 'right', x: number, y: number) => scene.truth[eye](x, y) === CARD
    const colour = (eye: 'left' | 'right') => (x: number, y: number) =>
      isOnCard(eye, x, y) ? [255, 0, 0] : flat(stripes)().colours[eye](x, y)
    const sceneAt = () => ({ truth: scene.truth, colours: { left: colour('left'), right: colour('right') } })
    const [eyes] = await edited('erase', { strokes: card }, { sceneAt })
    for (const [eye, { picture }] of eyes.entries()) {
      const wanted = paintPicture(SIZE, 8, flat(stripes)().colours[eye ? 'right' : 'left'])
      expect(largestDifference(picture.data, wanted.data)).toBeLessThan(16)
    }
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

it('warps by shifts as the plain warp does where the shift follows disparity', () =>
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
