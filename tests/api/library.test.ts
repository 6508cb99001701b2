// The built library, called in this process.
import { existsSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { beforeAll, describe, expect, it } from 'vitest'
import { start } from '../support/command-line'
import { writeShots } from '../support/long-clip'
import { largestDifference, readPicture, scratchFolder, useFfmpeg } from '../support/media-files'

const { InputError, open, registerFiller, render, score }: typeof import('../../src/api') = createRequire(
  import.meta.url,
)('stereoloom')
const at = scratchFolder()
const openShots = (threads = 0) => open(at('picture'), { disparity: at('disparity'), threads })
let clip: Awaited<ReturnType<typeof open>>

useFfmpeg()
beforeAll(async () => {
  writeShots(at())
  clip = await openShots()
  return () => clip.close()
})

function writeFiller(name: string, body: string, head = '') {
  writeFileSync(at(`${name}.mjs`), `${head}\nexport default { name: '${name}',\n${body} }`)
  return at(`${name}.mjs`)
}

describe('a clip', () => {
  it('gives the frames that it renders, in arrays of their own', async () => {
    expect(clip).toMatchObject({ width: 64, height: 48, frameCount: 60, rate: { numerator: 25, denominator: 1 } })
    const frame = await clip.readFrame(5, { method: 'telea', methodOptions: { radius: 2 } })
    const options = { method: 'telea', methodOptions: { radius: 2 }, layout: 'view', frames: { first: 5, last: 5 } }
    expect(await render(clip, { ...options, output: at('5.png') })).toEqual({ paths: [at('5.png')], frameCount: 1 })
    expect(largestDifference(frame.picture, await readPicture(at('5.png')))).toBe(0)
    expect(largestDifference(frame.source, await readPicture(at('picture/5.png')))).toBe(0)
    for (const array of [frame.picture, frame.holes, frame.disparity, frame.source]) {
      expect(array.buffer).toBeInstanceOf(ArrayBuffer)
      expect(array.buffer.byteLength).toBe(array.byteLength)
    }
    const unfilled = await clip.readFrame(5, { fill: false })
    expect(unfilled.holes).toEqual(frame.holes)
    expect(Uint8Array.from(unfilled.disparity, (value) => Number(Number.isNaN(value)))).toEqual(frame.holes)
    expect(frame.disparity.every(Number.isFinite) && frame.holes.includes(1)).toBe(true)
  })

  it('scores as its rendered files do', async () => {
    const common = { method: 'extend', frames: { first: 0, last: 2 } }
    const done: unknown[] = []
    await render(clip, { ...common, layout: 'passes', output: at('p/%d.png'), onProgress: (now) => done.push(now) })
    expect(done).toEqual([0, 1, 2, 3].map((count) => ({ done: count, total: 3 })))
    const direct = await score(clip, { ...common, truth: at('picture') })
    const files = { truth: at('picture'), holes: at('p/matte_%d.png'), frames: common.frames }
    const noDepth = { fray: null, sparkle: null }
    const frames = direct.frames.map((frame) => ({ ...frame, ...noDepth }))
    expect(await score(at('p/view_%d.png'), files)).toEqual({ ...direct, ...noDepth, frames })
    expect(Math.min(direct.fray!, direct.sparkle!)).toBeGreaterThan(0)
    expect(direct.holes.psnr).toBeLessThan(direct.whole.psnr!)
    expect(direct.frames.map(({ index }) => index)).toEqual([0, 1, 2])
  })

  it.each([
    [() => open(at('none.mp4')), /none\.mp4/],
    [() => open(at('picture'), { strenght: 2 } as never), /strenght/],
    [() => open(at('picture'), { convergence: 2 }), /convergence/],
    [() => open(at('picture'), { edgeSoftness: 40 }), /edgeSoftness/],
    [() => clip.readFrame(60), /no frame 60/],
    [() => clip.readFrame(0, { method: 'telea', methodOptions: { radios: 1 } }), /"radios". It has: radius/],
    [() => render(clip, { output: at('a.mp4'), method: 'best' }), /no method named "best"/],
    [() => render(clip, { output: at('picture/0.png'), overwrite: true, frames: { first: 0, last: 0 } }), /inputs/],
    [() => render({} as never, { output: at('a.mp4') }), /Give a clip/],
    [() => score(at('picture'), {} as never), /truth/],
  ])('rejects bad input with an InputError: %#', async (call, message) => {
    const error = await call().catch((thrown) => thrown)
    expect(error).toBeInstanceOf(InputError)
    expect(error.message).toMatch(message)
  })

  it("stops with the signal's reason, or when it is closed", async () => {
    const [own, controller, reason] = [await openShots(), new AbortController(), new Error('enough')]
    const options = { output: at('stopped.mkv'), method: 'extend' }
    const onProgress = () => controller.abort(reason)
    await expect(render(own, { ...options, signal: controller.signal, onProgress })).rejects.toBe(reason)
    await expect(render(own, { ...options, onProgress: () => void own.close() })).rejects.toHaveProperty(
      'name',
      'AbortError',
    )
    await expect(own.readFrame(0)).rejects.toThrow('closed')
    expect(existsSync(options.output)).toBe(false)
  })
})

describe("a user's filler", () => {
  it('runs on a worker with its options and its shot, and changes only the holes', async () => {
    const body = `neighbours: 2, options: { red: { default: 1, min: 0, max: 255 } },
      async fill({ picture, holes }, { options, before, after }) {
        await new Promise(setImmediate)
        const colour = [options.red, 10 * before[0].index + before.length, 10 * after.length + Number(isMainThread), 0]
        picture.forEach((_, at) => (picture[at] = colour[at % 4]))
        holes.fill(1)
      }`
    const path = writeFiller('flood', body, "import { isMainThread } from 'node:worker_threads'")
    expect([await registerFiller(path), await registerFiller(path)]).toEqual([{ name: 'flood' }, { name: 'flood' }])
    const threaded = await openShots(1)
    // A cut comes after frame 19.
    const filled = await threaded.readFrame(18, { method: 'flood', methodOptions: { red: 7 } })
    const { picture, holes, disparity } = await threaded.readFrame(18, { fill: false })
    await registerFiller(writeFiller('broken', "fill() { throw new RangeError('no luck') }"))
    const failure = await threaded.readFrame(3, { method: 'broken' }).catch((error) => error.message)
    await threaded.close()
    const expected = picture.map((own, at) => (holes[at >> 2] ? [7, 172, 10, 255][at % 4] : own))
    // Outlines are composited afterwards.
    const isOnOutline = (at: number) =>
      [-2, -1, 1, 2].some((by) => holes[at + by] !== holes[at] || Math.abs(disparity[at + by] - disparity[at]) > 1)
    const offOutlines = (_: number, at: number) => !isOnOutline(at >> 2)
    expect(filled.picture.filter(offOutlines)).toEqual(expected.filter(offOutlines))
    expect(holes.some((isHole, at) => isHole && !isOnOutline(at))).toBe(true)
    expect(filled.disparity.every(Number.isFinite)).toBe(true)
    expect(failure).toMatch(/^The filler broken \(.*broken\.mjs:3\) failed at frame 3: no luck\.$/)
  })

  it.each([
    ['weave', 'fill() {}', /named weave already/],
    ['Upper', 'fill() {}', /name: Use lower-case/],
    ['idle', '', /at fill/],
    ['open', 'options: { a: { default: 1 } }, fill() {}', /options.a: Give a default/],
    ['beyond', 'options: { a: { default: 3, min: 0, max: 1 } }, fill() {}', /default is not one of its values/],
    ['heavy', "files: ['none.bin'], fill() {}", /lists .*none\.bin/],
    ['torn', 'fill() {', /cannot be loaded/],
  ])('is refused by name if it is wrong: %s', async (name, body, message) => {
    const error = await registerFiller(writeFiller(name, body)).catch((thrown) => thrown)
    expect(error).toBeInstanceOf(InputError)
    expect(error.message).toMatch(message)
    expect(error.message).toContain(`${name}.mjs`)
  })

  it('is told to paint in place', async () => {
    await registerFiller(writeFiller('pure', 'fill: ({ picture }) => picture.map(() => 9)'))
    await expect(clip.readFrame(0, { method: 'pure' })).rejects.toThrow(/pure .* in place/)
  })

  it('takes part in resuming, with what it imports and the files that it lists', async () => {
    writeFiller(
      'tint',
      "files: ['weights'], fill({ picture }) { picture.fill(level) }",
      "import level from './level.mjs'",
    )
    const words = 'render picture --disparity disparity --filler tint.mjs --frames 0-7 --chunk-frames 4 --threads 0'
    const run = async (step: string, level = 1, weights = 'a') => {
      writeFileSync(at('level.mjs'), `export default ${level}`)
      writeFileSync(at('weights'), weights)
      return (await start(`${words} -o tint/%d.png ${step}`, at()).ended).stdout.split(/\s/)[2]
    }
    await run('--chunk 0')
    const states = [await run('--list-chunks'), await run('--list-chunks', 2), await run('--list-chunks', 1, 'b')]
    expect(states).toEqual(['done', 'missing', 'missing'])
  })
})
