import { setImmediate as nextTurn } from 'node:timers/promises'
import { afterEach, beforeEach, describe, expect, it } from 'vitest'
import { randomWalk } from '../../../src/core/fill/fillers/random-walk/random-walk'
import { weave } from '../../../src/core/fill/fillers/weave/weave'
import { defineStage, type Gathering, type Stage } from '../../../src/core/graph/stage'
import { warpStage } from '../../../src/core/warp/warp-stage'
import { Cancelled } from '../../../src/core/base/runtime/cancellation'
import { bytesInUse } from '../../../src/core/base/runtime/free-list'
import { allocate, allocateFilled } from '../../../src/core/base/runtime/heap'
import { reportProgress } from '../../../src/core/base/runtime/progress'
import { Synthesiser, type SynthesiserOptions } from '../../../src/engine/synthesis/synthesiser'
import { noise, paintedFootage } from '../../support/painted'

const BLOCK = 100_000
const clip = (frameCount = 200, width = 48, height = 24) =>
  paintedFootage({
    width,
    height,
    frameCount,
    colour: (x, y) => [255 * noise(x, y), 90, 90],
    disparity: (x) => (x % 48 > 20 && x % 48 < 32 ? 9 : 1),
  })
const footage = clip()

let computed: number[]
let failing: number
let gate: Promise<void> | undefined

/** A block filled with frame + parameter. */
const block: Stage<number, Int32Array> = defineStage({
  name: 'block',
  gather: async () => gate,
  compute(_, { frame, parameters }) {
    computed.push(frame)
    allocate(Uint8Array, BLOCK)
    if (frame === failing) throw new Error(`Frame ${frame} is bad.`)
    return allocateFilled(Int32Array, BLOCK / 4, frame + parameters)
  },
})

/** The sum of three frames' blocks, and one of those blocks itself. */
const window = defineStage({
  name: 'window',
  gather: ({ frame, get }: Gathering<null>) =>
    Promise.all([frame, frame + 1, frame + 2].map((at) => get(block, at, 0))),
  compute: (blocks) => ({ sum: blocks[0][0] + blocks[1][0] + blocks[2][0], shared: blocks[0] }),
})

let synthesiser: Synthesiser
let before: number
const start = (options: SynthesiserOptions = {}) => (synthesiser = new Synthesiser({ threads: 0, ...options }))
const touch = async (frame: number, parameter = 0, of = footage) =>
  (await synthesiser.request(of, block, frame, parameter)).release()

beforeEach(() => {
  ;[computed, failing, gate, before] = [[], -1, undefined, bytesInUse()]
})

afterEach(async () => {
  await synthesiser.close()
  expect(bytesInUse(), 'bytes in use after close').toBe(before)
})

describe('caching', () => {
  it('computes a value once for each frame, parameter and footage', async () => {
    start()
    await Promise.all([touch(1), touch(1)])
    await touch(1)
    expect(computed).toEqual([1])
    await touch(1, 5)
    await touch(1, 0, clip())
    expect(computed).toEqual([1, 1, 1])
  })

  it('drops the least recently used beyond its budget, but never a leased value', async () => {
    const lease = await start({ cacheBytes: 3.5 * BLOCK }).request(footage, block, 0, 7)
    for (const frame of [1, 2, 1, 3]) await touch(frame)
    expect([1, 2, 3].map((frame) => synthesiser.isCached(footage, block, frame, 0))).toEqual([true, false, true])
    for (const frame of [4, 5, 6]) await touch(frame)
    expect(new Set(lease.value)).toEqual(new Set([7]))
  })

  it('keeps a plane that a value shares with an evicted input', async () => {
    const lease = await start({ cacheBytes: 0 }).request(footage, window, 4, null)
    await touch(50)
    expect(new Set(lease.value.shared)).toEqual(new Set([4]))
    lease.release()
    lease.release()
    expect(bytesInUse()).toBe(before)
  })

  it('runs the most urgent first', async () => {
    start()
    await Promise.all([0, 9, 5, 1].map((priority) => synthesiser.request(footage, block, priority, 0, { priority })))
    expect(computed).toEqual([0, 1, 5, 9])
  })
})

it.each([24, 27, 30])(
  "makes each of weave's reference frames and anchors once in a stream of %i frames",
  async (frameCount) => {
    const options = weave.options.parse({ reach: 9 })
    for await (const _ of start().stream(clip(frameCount), weave.stage, { first: 0, last: frameCount - 1 }, options))
      void _
    const everyFourthAndTheLast = Math.ceil((frameCount - 1) / 4) + 1
    for (const stage of ['reference-frame', 'weave.anchor'])
      expect(synthesiser.times.get(stage)?.calls, stage).toBe(everyFourthAndTheLast)
    expect(synthesiser.times.get('fit-depth')?.calls).toBe(frameCount)
  },
)

it('tells how far a stage is while it computes', async () => {
  const reporting = defineStage({
    name: 'reporting',
    gather: async () => null,
    compute() {
      reportProgress(0.4)
      return synthesiser.activity()
    },
  })
  const { value } = await start().request(footage, reporting, 3, null)
  expect(value).toEqual([{ stage: 'reporting', frame: 3, share: expect.closeTo(0.4, 3) }])
  expect(synthesiser.activity()).toEqual([])
})

describe('cancellation', () => {
  it('stops only the work that nobody else needs', async () => {
    let open = () => {}
    gate = new Promise((resolve) => (open = resolve))
    const controller = new AbortController()
    const aborted = start().request(footage, window, 0, null, { signal: controller.signal })
    const wanted = synthesiser.request(footage, window, 2, null)
    controller.abort()
    await expect(aborted).rejects.toThrow(Cancelled)
    await nextTurn()
    open()
    expect((await wanted).value.sum).toBe(9)
    expect(computed).toEqual([2, 3, 4])
    expect((await synthesiser.request(footage, window, 0, null)).value.sum).toBe(3)
  })

  it('interrupts a busy worker, which then takes other work', async () => {
    const large = clip(3, 480, 360)
    const controller = new AbortController()
    const options = randomWalk.options.parse({ exact: true, graphSize: 300 })
    // Uninterrupted, this fill outlasts the test's time limit.
    const slow = start({ threads: 1 }).request(large, randomWalk.stage, 0, options, { signal: controller.signal })
    while ((synthesiser.times.get('random-walk.lab')?.calls ?? 0) < 3) await new Promise((wake) => setTimeout(wake, 20))
    await new Promise((wake) => setTimeout(wake, 100))
    controller.abort()
    await expect(slow).rejects.toThrow(Cancelled)
    expect((await synthesiser.request(footage, warpStage, 0, null)).value.picture.width).toBe(48)
  })

  it('rejects what is pending at close', async () => {
    const pending = expect(start().request(footage, window, 0, null)).rejects.toThrow(Cancelled)
    await synthesiser.close()
    await pending
  })
})

describe('errors', () => {
  it('reach every dependent request, and are not cached', async () => {
    failing = 2
    start()
    const results = await Promise.allSettled(
      [0, 2, 3].map((frame) => synthesiser.request(footage, window, frame, null)),
    )
    expect(
      results.map((result) => (result.status === 'rejected' ? result.reason.message : result.value.value.sum)),
    ).toEqual(['Frame 2 is bad.', 'Frame 2 is bad.', 12])
    failing = -1
    expect((await synthesiser.request(footage, window, 0, null)).value.sum).toBe(3)
  })

  it('come back from a worker', async () => {
    await expect(start({ threads: 1 }).request(footage, block, 0, 0)).rejects.toThrow(/No stage is named block/)
  })

  it.each([0, 2])('end a stream at the frame that cannot be read (%i threads)', async (threads) => {
    const read = (frame: number) => (frame === 3 ? Promise.reject(new Error('Truncated')) : footage.depth.read(frame))
    const broken = { ...footage, depth: { ...footage.depth, key: 'broken', read } }
    const frames: number[] = []
    const stream = start({ threads }).stream(broken, warpStage, { first: 0, last: 9 }, null)
    await expect(async () => {
      for await (const { frame } of stream) frames.push(frame)
    }).rejects.toThrow('Truncated')
    expect(frames).toEqual([0, 1, 2])
  })
})

describe('a stream', () => {
  it('yields in order, computes each input once, and holds only its window', async () => {
    const sums = []
    let most = 0
    for await (const { value } of start().stream(footage, window, { first: 0, last: 99 }, null)) {
      sums.push(value.sum)
      most = Math.max(most, bytesInUse() - before)
    }
    expect(sums).toEqual(sums.map((_, frame) => 3 * frame + 3))
    expect(computed).toHaveLength(102)
    expect(most).toBeLessThan(7 * BLOCK)
  })

  it('stops working when it is left or aborted', async () => {
    for await (const { frame } of start().stream(footage, block, { first: 0, last: 99 }, 0)) if (frame === 2) break
    const controller = new AbortController()
    await expect(async () => {
      for await (const { frame } of synthesiser.stream(footage, block, { first: 50, last: 99 }, 0, controller))
        if (frame === 52) controller.abort()
    }).rejects.toThrow(Cancelled)
    await nextTurn()
    expect(computed.length).toBeLessThanOrEqual(8)
  })
})
