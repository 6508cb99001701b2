// What every registered filler must do.
import { createHash } from 'node:crypto'
import { describe, expect, it } from 'vitest'
import { fillerNamed, fillers } from '../../../../src/core/fill/fillers/registry'
import { horizontalShift } from '../../../../src/core/base/geometry/view-geometry'
import { treatmentOf } from '../../../../src/core/base/picture/depth-treatment'
import type { Footage } from '../../../../src/core/graph/footage'
import {
  Origin,
  PixelState,
  type FilledView,
  type LayeredView,
  type WarpedView,
} from '../../../../src/core/base/picture/view'
import { warpStage } from '../../../../src/core/warp/warp-stage'
import { bytesInUse } from '../../../../src/core/base/runtime/free-list'
import { Synthesiser } from '../../../../src/engine/synthesis/synthesiser'
import { LayerPixel } from '../../../../src/kernels/generated/constants'
import { DIRT, onDirtyHeap } from '../../../support/dirty-heap'
import {
  colourAt,
  largestDifference,
  noise,
  paintedFootage,
  smoothNoise,
  sum,
  valuesOf,
  type PaintedScene,
} from '../../../support/painted'

/** Published methods that may copy from anywhere in the frame, the foreground included. */
const MAY_COPY_FOREGROUND = ['telea', 'criminisi', 'criminisi-occlusion', 'daribo', 'wexler']
const RIM = 2
/** The others get the same holes as these, and do not know what depth they came from. */
const HELD_ON_ESTIMATED_DEPTH = ['weave', 'extend', 'stretch']

type Walk = Partial<PaintedScene> & { speed?: number; cutAt?: number }

/** A red figure walking past a wall with no red in it. A second shot, from `cutAt`, has blue where the first has green. */
function walkerOn(isEstimated: boolean, { speed = 1, cutAt = Infinity, ...rest }: Walk) {
  const isFigure = (x: number, y: number, frame: number) => Math.abs(x - 24 - speed * frame) < 6 && y > 7 && y < 29
  const scene: PaintedScene = {
    width: 67,
    height: 37,
    colour(x, y, frame) {
      const level = 110 + 120 * smoothNoise(x, y, 6, frame < cutAt ? 1 : 2)
      return isFigure(x, y, frame) ? [level, 0, 0] : frame < cutAt ? [0, level, 0] : [0, 0, level]
    },
    disparity: (x, y, frame) => (isFigure(x, y, frame) ? 11 : 3),
    ...rest,
  }
  if (!isEstimated) return paintedFootage(scene)
  // The noise moves with the figure, so that identical frames stay identical.
  const blurred = (x: number, y: number, frame: number) =>
    sum([-1, 0, 1].map((by) => scene.disparity(x + by, y, frame))) *
    (1 / 3 + 0.01 * (noise(x - speed * frame, y) - 0.5))
  return paintedFootage({ ...scene, disparity: blurred, treatment: treatmentOf(3, scene) })
}

const holesOf = ({ state }: WarpedView) => [...state.data.keys()].filter((at) => state.data[at] !== PixelState.Warped)
const mostOf = (channel: number, view: FilledView, pixels = holesOf(view)) =>
  Math.max(...pixels.map((at) => colourAt(view.picture, at)[channel]))

function digest(view: FilledView) {
  const origins = view.origins.data.filter(
    (_, at) => view.state.data[Math.floor(at / Origin.Channels)] !== PixelState.Warped,
  )
  const hash = createHash('sha1')
  for (const data of [view.picture.data, view.disparity.data, view.state.data, origins]) hash.update(data.slice())
  return hash.digest('hex')
}

/** The pixels that the boundary layer covers, and those that are softened for the shear round them. */
function outlinesOf({ disparity: { width, data } }: FilledView, { boundary }: LayeredView) {
  const words = new Int32Array(boundary.pixels.buffer)
  const isSheared = (at: number) =>
    boundary.softening > 0 && [2, 2 * width].some((by) => Math.abs(data[at + by] - data[at - by]) > boundary.leastShear)
  return [...words.filter((_, at) => at % LayerPixel.Words === LayerPixel.Index), ...[...data.keys()].filter(isSheared)]
}

function faultsOf(view: FilledView, warped: LayeredView, frame: number, frameCount: number) {
  const { width, height, data } = view.picture
  const faults = new Set<string>()
  const mayChange = new Set(outlinesOf(view, warped))
  for (const at of holesOf(warped)) {
    if (view.state.data[at] === PixelState.Warped) faults.add('a fill passes for a warped pixel')
    for (let down = -RIM; down <= RIM; down++)
      for (let across = -RIM; across <= RIM; across++) mayChange.add(at + down * width + across)
  }
  for (let at = 0; at < width * height; at++) {
    if (view.state.data[at] === PixelState.Hole) faults.add('a hole is left')
    if (!Number.isFinite(view.disparity.data[at])) faults.add('a pixel has no disparity')
    if (data[at * 4 + 3] !== 256 ** data.BYTES_PER_ELEMENT - 1) faults.add('a pixel is not opaque')
    if (
      !mayChange.has(at) &&
      [0, 1, 2].some((channel) => data[at * 4 + channel] !== warped.picture.data[at * 4 + channel])
    )
      faults.add('a pixel away from the holes and outlines changed')
    if (view.state.data[at] === PixelState.Warped) continue
    const [x, y, offset, confidence] = view.origins.data.subarray(at * Origin.Channels)
    if (x < -1 || y < -1 || x >= width || y >= height) faults.add('an origin is outside the picture')
    if (frame + offset < 0 || frame + offset >= frameCount) faults.add('an origin is outside the clip')
    if (confidence < 0 || confidence > 255) faults.add('a confidence is out of range')
  }
  return [...faults]
}

// Those that run a model are tested with it, in tests/engine/models.
describe.each([
  ...fillers.filter(({ needsModel }) => !needsModel).map((filler) => ({ ...filler, depth: 'exact' })),
  ...HELD_ON_ESTIMATED_DEPTH.map((name) => ({ ...fillerNamed(name), depth: 'estimated' })),
])('$name on $depth depth', ({ name, stage, options, depth }) => {
  const walker = (walk: Walk = {}) => walkerOn(depth === 'estimated', walk)
  const defaults = options.parse({})

  /** Every frame, checked for what holds of any fill. */
  async function fill(footage: Footage) {
    const before = bytesInUse()
    const warped = await valuesOf(footage, warpStage, null)
    const views = await valuesOf(footage, stage, defaults)
    expect(views.flatMap((view, frame) => faultsOf(view, warped[frame], frame, views.length))).toEqual([])
    expect(bytesInUse(), 'bytes in use').toBe(before)
    return views
  }

  it('gives the same bytes for any thread count and seek order', async () => {
    const footage = walker({ frameCount: 11 })
    const inOrder = (await fill(footage)).map(digest)
    for (const [threads, frames] of [
      [0, [7]],
      [1, [10, 3, 9, 0]],
      [2, [5, 8, 1, 10]],
    ] as [number, number[]][]) {
      const views = await valuesOf(footage, stage, defaults, { threads, frames })
      expect(views.map(digest)).toEqual(frames.map((frame) => inOrder[frame]))
    }
  })

  if (HELD_ON_ESTIMATED_DEPTH.includes(name))
    it.each<[string, Walk]>([
      ['a clip', { frameCount: 6, speed: 2 }],
      ['a turned camera', { frameCount: 2, virtualFromSource: horizontalShift(-1).with(1, 0.05).with(6, 0.5) }],
      ['a picture that is filled at half its size', { frameCount: 2, width: 961, height: 13, bits: 16 }],
    ])('gives the same bytes for %s whatever the memory held', async (_, walk) => {
      const digests = []
      for (const byte of DIRT) digests.push((await onDirtyHeap(byte, () => fill(walker(walk)))).map(digest))
      expect(digests[1]).toEqual(digests[0])
    })

  it('holds still on identical frames, across segment joins', async () => {
    const footage = walker({ frameCount: 35, speed: 0 })
    const synthesiser = new Synthesiser({ threads: 0 })
    const pictures: ArrayLike<number>[] = []
    for await (const { value } of synthesiser.stream(footage, stage, { first: 0, last: 34 }, defaults))
      pictures.push(value.picture.data.slice())
    await synthesiser.close()
    expect(pictures.map((picture) => largestDifference(picture, pictures[0]))).toEqual(Array(35).fill(0))
  })

  it('takes nothing across a cut', async () => {
    const views = await fill(walker({ frameCount: 7, cutAt: 3, speed: 3 }))
    expect(Math.max(...views.map((view, frame) => mostOf(frame < 3 ? 2 : 1, view)))).toBeLessThan(3)
  })

  if (!MAY_COPY_FOREGROUND.includes(name))
    it.each([
      ['a still', 1, -1],
      ['a clip', 4, -1],
      ['a left eye', 1, 1],
    ])('puts no foreground in the holes of %s', async (_, frameCount, sign) => {
      const footage = walker({ frameCount, virtualFromSource: horizontalShift(sign) })
      const warped = await valuesOf(footage, warpStage, null)
      for (const [frame, view] of (await fill(footage)).entries()) {
        // On estimated depth the outline is soft, and reaches into the hole.
        const outlines = depth === 'estimated' ? outlinesOf(view, warped[frame]) : []
        const filled = holesOf(view).filter((at) => !outlines.includes(at))
        expect(filled.filter((at) => at % 67 > 5 && at % 67 < 61).length).toBeGreaterThan(40)
        expect(mostOf(0, view, filled)).toBeLessThan(12)
        expect(Math.max(...filled.map((at) => view.disparity.data[at]))).toBeLessThan(5)
      }
    })

  it('keeps 16 bits', async () => {
    const [view] = await fill(walker({ bits: 16, colour: () => [100.5, 30.25, 200.75] }))
    expect(view.picture.data).toBeInstanceOf(Uint16Array)
    const levels = holesOf(view).map((at) => view.picture.data.subarray(at * 4, at * 4 + 3).join())
    expect(new Set(levels)).toEqual(new Set(['25829,7774,51593']))
  })

  it.each([
    ['the right edge', horizontalShift(-1)],
    ['the left edge', horizontalShift(1)],
    ['two edges, with whole rows missing', horizontalShift(-1).with(6, 0.5)],
  ])('continues the picture into %s', async (_, virtualFromSource) => {
    const [view] = await fill(
      walker({
        virtualFromSource,
        speed: 0,
        disparity: () => 14,
        colour: (x, y) => [0, 110 + 120 * smoothNoise(x, y, 6), 0],
      }),
    )
    expect(holesOf(view).length).toBeGreaterThanOrEqual(14 * 37)
    expect(Math.min(...holesOf(view).map((at) => colourAt(view.picture, at)[1]))).toBeGreaterThan(90)
  })

  it('fills a hole with only foreground round it', async () => {
    // The wall seen through the slit moves behind the screen, so none of it is left in the view.
    const isSlit = (x: number, y: number) => x >= 30 && x < (depth === 'exact' ? 35 : 40) && y > 10 && y < 26
    const [view] = await fill(walker({ colour: () => [90, 90, 90], disparity: (x, y) => (isSlit(x, y) ? 1 : 12) }))
    expect(view.state.data[18 * 67 + (depth === 'exact' ? 20 : 22)]).not.toBe(PixelState.Warped)
    expect(new Set(view.picture.data)).toEqual(new Set([90, 255]))
  })

  it.each([
    [1, 1],
    [2, 3],
    [9, 1],
    [1, 9],
    [13, 9],
    [21, 11],
  ])('fills a %i by %i clip', async (width, height) => {
    const disparity = (x: number) => (x === 5 || x === 6 ? 5 : Math.min(width - 1, 1))
    const views = await fill(walker({ width, height, frameCount: 3, disparity, colour: (x, y) => [0, 100 + x + y, 0] }))
    expect(views.flatMap((view) => holesOf(view).filter((at) => colourAt(view.picture, at)[1] < 60))).toEqual([])
  })

  it('changes nothing where there are no holes', async () => {
    expect((await fill(walker({ frameCount: 2, disparity: () => 0 }))).flatMap(holesOf)).toEqual([])
  })

  it('survives a view that is all hole', async () => {
    const [view] = await fill(walker({ frameCount: 2, disparity: () => 100 }))
    expect(holesOf(view)).toHaveLength(67 * 37)
  })
})
