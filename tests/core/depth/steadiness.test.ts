import { describe, expect, it } from 'vitest'
import type { FloatPlane } from '../../../src/core/base/picture/plane'
import { allocateFrom } from '../../../src/core/base/runtime/heap'
import { steadyDepthStage, type SteadyDepthCall } from '../../../src/core/depth/steadiness/steady-depth-stage'
import type { DepthTrack, Footage, FrameReader } from '../../../src/core/graph/footage'
import { SINGLE_USE } from '../../../src/core/graph/request-patterns'
import { defineStage, type Gathering } from '../../../src/core/graph/stage'
import { filmedPictureStage } from '../../../src/core/graph/track-stages'
import { disparityFromStored, resizeFloats } from '../../../src/core/vision/disparity-from-stored'
import { Synthesiser } from '../../../src/engine/synthesis/synthesiser'
import {
  largestDifference,
  noise,
  paintedFootage,
  paintPlane,
  smoothNoise,
  sum,
  upTo,
  valuesOf,
  type PaintedScene,
} from '../../support/painted'

const SIZE = { width: 126, height: 70 }
const FRAMES = 11
const MIDDLE = [4, 5, 6]

const texture = (x: number, y: number, seed = 0) => Array<number>(3).fill(40 + 170 * smoothNoise(x + 99, y, 9, seed))
const ramp = (across: number) => Math.min(Math.max(0.5 + across / 4, 0), 1)
/** A camera that pans by a pixel and a half a frame over rolling ground. */
const panning = (x: number, y: number, frame: number) => texture(x + 1.5 * frame, y)
const ground = (x: number, y: number, frame: number) => 8 + y / 5 + 2 * Math.sin((x + 1.5 * frame) / 20)
const pumping = (x: number, y: number, frame: number) =>
  frame % 2 ? 1.1 * ground(x, y, frame) + 1 : 0.9 * ground(x, y, frame) - 1

const clip = (scene: Partial<PaintedScene>) =>
  paintedFootage({ ...SIZE, frameCount: FRAMES, colour: panning, disparity: ground, ...scene })
const callOf = ({ depth }: Footage, steadiness = 4) => ({ mapping: (depth as DepthTrack).mapping, steadiness })
const steadied = (footage: Footage, options = {}) => valuesOf(footage, steadyDepthStage, callOf(footage), options)

function errorOf(
  { width, data }: FloatPlane,
  truth: (x: number, y: number) => number,
  isCounted = (y: number) => y >= 0,
) {
  const errors = [...data].map((value, index) => {
    const [x, y] = [index % width, Math.floor(index / width)]
    return isCounted(y) ? Math.abs(value - truth(x, y)) : 0
  })
  return Math.max(...errors)
}

describe('scale and offset', () => {
  it('stops a track from pumping', async () => {
    const frames = await steadied(clip({ disparity: pumping }))
    // The track is up to 3.4 off.
    for (const at of MIDDLE) expect(errorOf(frames[at], (x, y) => ground(x, y, at))).toBeLessThan(0.3)
  })

  it('keeps a real approach, to the ends of the shot', async () => {
    const approach = (x: number, y: number, frame: number) => (1 + 0.04 * frame) * ground(x, y, frame) + 0.2 * frame
    const frames = await steadied(clip({ disparity: approach }))
    // It comes nearer by up to 1.1 a frame.
    frames.forEach((frame, at) => expect(errorOf(frame, (x, y) => approach(x, y, at))).toBeLessThan(0.3))
  })

  it('does not take one thing that jumps forward for pumping', async () => {
    const disparity = (x: number, y: number, frame: number) => ground(x, y, frame) + (y > 50 && frame >= 5 ? 9 : 0)
    const frames = await steadied(clip({ disparity }))
    for (const at of MIDDLE)
      expect(
        errorOf(
          frames[at],
          (x, y) => ground(x, y, at),
          (y) => y < 48,
        ),
      ).toBeLessThan(0.1)
  })

  it('steadies flat depth', async () => {
    const frames = await steadied(clip({ disparity: (_x, _y, frame) => (frame % 2 ? 11 : 9) }))
    for (const at of MIDDLE) expect(errorOf(frames[at], () => 10)).toBeLessThan(0.1)
  })

  it('ignores the depth of letterbox bars', async () => {
    const isPicture = (y: number) => y >= 22 && y < 48
    const frames = await steadied(
      clip({
        colour: (x, y, frame) => (isPicture(y) ? panning(x, y, frame) : [0, 0, 0]),
        disparity: (x, y, frame) => (isPicture(y) ? pumping(x, y, frame) : y / 4),
      }),
    )
    for (const at of MIDDLE)
      expect(
        errorOf(
          frames[at],
          (x, y) => ground(x, y, at),
          (y) => y >= 24 && y < 46,
        ),
      ).toBeLessThan(0.3)
  })
})

describe('outlines', () => {
  it('keeps a jittering outline on its moving edge', async () => {
    const edgeAt = (frame: number) => 70 - 1.5 * frame
    const jitter = [0, 0.5, -0.5, 0, 2, -2, 1.5, 0, -0.5, 0.5, 0]
    const frames = await steadied(
      clip({ disparity: (x, _y, frame) => 5 + 10 * ramp(edgeAt(frame) + jitter[frame] - x) }),
    )
    for (const at of MIDDLE) {
      const row = [...frames[at].data.subarray(35 * SIZE.width, 36 * SIZE.width)]
      const edge = sum(row.map((value) => (value - 5) / 10)) - 0.5
      expect(Math.abs(edge - edgeAt(at))).toBeLessThan(0.5)
    }
  })

  it('lessens noise', async () => {
    const noisy = (x: number, y: number, frame: number) => ground(x, y, frame) + noise(x, y, frame) - 0.5
    const [{ data }] = await steadied(clip({ disparity: noisy }), { frames: [5] })
    const errors = [...data].map((value, at) =>
      Math.abs(value - ground(at % SIZE.width, Math.floor(at / SIZE.width), 5)),
    )
    // The track's is 0.25.
    expect(sum(errors) / errors.length).toBeLessThan(0.11)
  })

  it.each([1, 4])('neither loses nor doubles a fast thin thing at a steadiness of %i', async (steadiness) => {
    const isRod = (x: number, frame: number) => Math.abs(x - 8 - 11 * frame) <= 1
    const disparity = (x: number, y: number, frame: number) => ground(x, y, 0) + (isRod(x, frame) ? 15 : 0)
    const footage = clip({ colour: (x, y, frame) => (isRod(x, frame) ? [255, 255, 255] : texture(x, y)), disparity })
    const frames = await valuesOf(footage, steadyDepthStage, callOf(footage, steadiness))
    // No pixel gains or loses a fifth of the rod's height.
    frames.forEach((frame, at) => expect(errorOf(frame, (x, y) => disparity(x, y, at))).toBeLessThan(3))
  })

  it('leaves one still of depth as it is, though the picture moves', async () => {
    const disparity = (x: number) => (x < 60 ? 12 : 4)
    for (const frame of await steadied(clip({ disparity }))) expect(errorOf(frame, disparity)).toBe(0)
  })
})

describe('the stage', () => {
  const twoShots = (later: number) =>
    clip({
      colour: (x, y, frame) => (frame < 6 ? panning(x, y, frame) : [250, 255 * smoothNoise(x, y, 5, 7), 0]),
      disparity: (x, y, frame) => pumping(x, y, frame) + (frame < 6 ? 0 : later),
    })

  it('reads nothing across a cut', async () => {
    const frames = upTo(6)
    expect(await steadied(twoShots(0), { frames })).toEqual(await steadied(twoShots(3), { frames }))
    const [footage, synthesiser] = [twoShots(0), new Synthesiser({ threads: 0 })]
    const leases = await Promise.all(
      [5, 6].map((at) => synthesiser.request(footage, steadyDepthStage, at, callOf(footage))),
    )
    await synthesiser.close()
    expect(leases.map(({ reads }) => reads.media)).toEqual([
      { first: 1, last: 5 },
      { first: 6, last: 10 },
    ])
  })

  it('gives the same bytes in any order and on any thread', async () => {
    const footage = twoShots(2)
    const [inOrder, frames] = [await steadied(footage), [9, 2, 6, 0]]
    expect(await steadied(footage, { frames, threads: 2 })).toEqual(frames.map((at) => inOrder[at]))
  })

  const withPictureStage = defineStage({
    name: 'test.steady-depth-and-picture',
    gather: ({ frame, parameters, get }: Gathering<SteadyDepthCall>) =>
      Promise.all([get(steadyDepthStage, frame, parameters, SINGLE_USE), get(filmedPictureStage, frame, null)]),
  })

  it.each([
    [1, 0],
    [4, 0],
    [4, 9],
    [12, 0],
  ])('decodes each frame once at a steadiness of %i, streaming from frame %i', async (steadiness, first) => {
    const painted = clip({ width: 48, height: 32, frameCount: 30, disparity: pumping })
    const reads: number[][] = [[], []]
    const counted = <Reader extends FrameReader<unknown>>(reader: Reader, log: number[]): Reader => ({
      ...reader,
      read: (frame: number) => (log.push(frame), reader.read(frame)),
    })
    const footage = {
      ...painted,
      picture: counted(painted.picture, reads[0]),
      depth: counted(painted.depth as DepthTrack, reads[1]),
    }
    const synthesiser = new Synthesiser({ threads: 0 })
    for await (const { value } of synthesiser.stream(
      footage,
      withPictureStage,
      { first, last: 29 },
      callOf(footage, steadiness),
    ))
      expect(value[0].width).toBe(48)
    await synthesiser.close()
    const once = upTo(30).slice(Math.max(first - steadiness, 0))
    expect(reads).toEqual([once, once])
  })

  it.each([
    [1, 1],
    [3, 40],
    [5, 5],
    [9, 6],
  ])('takes a picture of %i by %i', async (width, height) => {
    const disparity = (_x: number, _y: number, frame: number) => 7 + frame / 1000
    for (const frame of await steadied(clip({ width, height, frameCount: 3, disparity })))
      expect(errorOf(frame, () => 7)).toBeLessThan(0.01)
  })

  it('maps a small track by the rays of the picture', async () => {
    const painted = clip({ frameCount: 1 })
    const stored = () => paintPlane(Float32Array, { width: 63, height: 35 }, (x, y) => 4 + x / 9 + y / 7)
    const mapping = { ...callOf(painted).mapping, ray: [0.002, -0.003, 1], originDepth: 0.01 } as const
    const footage = { ...painted, depth: { ...(painted.depth as DepthTrack), mapping, read: async () => stored() } }
    const [small] = await steadied(footage)
    const enlarged = resizeFloats({ ...small, data: allocateFrom(Float32Array, small.data) }, SIZE)
    expect(largestDifference(enlarged.data, disparityFromStored(stored(), mapping, SIZE).data)).toBeLessThan(1e-4)
  })
})
