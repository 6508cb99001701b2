import fc from 'fast-check'
import { existsSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs'
import { statfs } from 'node:fs/promises'
import { join } from 'node:path'
import { afterEach, expect, it, vi } from 'vitest'
import { projectFromInputs } from '../../../src/cli/input-options'
import type { ViewKey } from '../../../src/contract/budget'
import { editSchema, type Project } from '../../../src/contract/project'
import { plainKey } from '../../../src/core/base/geometry/keyed-view'
import { livingChildCount } from '../../../src/engine/media/children'
import { chunkFolderOf } from '../../../src/engine/render/chunks/piece-store'
import { chunksOf, gapsIn, lengthOf, SHORTEST_PIECE } from '../../../src/engine/render/chunks/ranges'
import { renderProject, type RenderHooks } from '../../../src/engine/render/render-project'
import { frameHashes, SHOTS, writeBlock, writeShots } from '../../support/long-clip'
import { ffmpeg, scratchFolder, useFfmpeg } from '../../support/media-files'

vi.mock('node:fs/promises', async (original) => {
  const real = await original<typeof import('node:fs/promises')>()
  return { ...real, statfs: vi.fn(real.statfs) }
})

useFfmpeg()
const at = scratchFolder()
afterEach(() => expect(livingChildCount()).toBe(0))

async function shots(folder: string, method = 'extend') {
  const { picture, disparity } = writeShots(at(folder))
  return (await projectFromInputs([picture], { disparity, method })).project
}

const project = await shots('shots')

/** Answers how many frames it had to make. */
async function render(from: Project, name: string, settings = {}, hooks: RenderHooks = {}) {
  const given = { output: at(name), threads: 0, chunkFrames: 16, preset: 'veryfast', ...settings }
  return (await renderProject(from, given, hooks)).times.get('layout')?.calls ?? 0
}

/** By then the first chunk is safe, since a piece does not end before the one before it is kept. */
async function interrupt(name: string, settings = {}) {
  const controller = new AbortController()
  const notices: string[] = []
  const hooks: RenderHooks = {
    signal: controller.signal,
    onProgress: ({ done }) => done === 44 && controller.abort(),
    onNotice: (notice) => notices.push(notice),
  }
  await expect(render(project, name, settings, hooks)).rejects.toThrow('Cancelled')
  return Number(/^(\d+) finished frames are kept/.exec(notices.at(-1)!)?.[1])
}

it.each(['film.mp4', '%02d.png'])(
  'resumes %s to the frames of an unbroken render, and leaves only a record',
  async (name) => {
    const [unbroken, resumed] = ['unbroken', 'resumed'].map((folder) => join(`${folder}-${name.slice(-3)}`, name))
    expect(await render(project, unbroken)).toBe(60)
    const kept = await interrupt(resumed)
    expect(kept).toBeGreaterThanOrEqual(32)
    expect(readdirSync(at(resumed, '..'))).toEqual([`.${name}.chunks`])
    expect(await render(project, resumed)).toBe(60 - kept)
    expect(frameHashes(at(resumed))).toHaveLength(60)
    expect(frameHashes(at(resumed))).toEqual(frameHashes(at(unbroken)))
    expect(readdirSync(at(resumed, '..')).filter((each) => each.startsWith('.'))).toEqual([`.${name}.chunks.json`])
    await expect(render(project, resumed)).rejects.toThrow('already exists')
  },
)

it('renders a chunk again that has lost bytes', async () => {
  const kept = await interrupt('cut.yuv')
  const folder = chunkFolderOf(at('cut.yuv'))
  truncateSync(join(folder, readdirSync(folder)[0], '0/cut.yuv'), 100)
  expect(await render(project, 'cut.yuv')).toBe(60 - kept + 16)
  await render(project, 'uncut.yuv', { chunkFrames: 100 })
  expect(readFileSync(at('cut.yuv')).equals(readFileSync(at('uncut.yuv')))).toBe(true)
})

it('may replace its own files if it was killed while moving them into place', async () => {
  await interrupt('moving/%d.png')
  writeFileSync(at('moving/0.png'), 'moved')
  await expect(render(project, 'moving/%d.png')).rejects.toThrow('already exists')
  writeFileSync(join(chunkFolderOf(at('moving/%d.png')), '000000-publishing'), '')
  await render(project, 'moving/%d.png')
  expect(frameHashes(at('moving/%d.png'))).toHaveLength(60)
})

it.each([
  ['a name and a marker', 0, { name: 'Other', markers: [{ frame: 3, note: '' }] }, {}],
  ['the strength', 60, { view: { ...project.view, strength: 2 } }, {}],
  ['a field of a later version', 60, { grade: 'warm' }, {}],
  ['the bit depth', 60, {}, { bitDepth: 16 }],
])('after changing %s, renders %i frames again', async (what, count, change, settings) => {
  await render(project, `${what}/%d.png`)
  expect(await render({ ...project, ...change }, `${what}/%d.png`, { overwrite: true, ...settings })).toBe(count)
})

it('renders only the chunk of a finished frame that someone has touched', async () => {
  await render(project, 'touched/%d.png')
  const frame = readFileSync(at('touched/50.png'))
  writeFileSync(at('touched/50.png'), 'painted over')
  expect(await render(project, 'touched/%d.png', { overwrite: true })).toBe(12)
  expect(readFileSync(at('touched/50.png'))).toEqual(frame)
})

it('renders only the shot whose sources changed, to the frames of a fresh render in one piece', async () => {
  const woven = await shots('changing', 'weave')
  const expectFresh = async (count: number) => {
    expect(await render(woven, 'changed.yuv', { overwrite: true })).toBe(count)
    await render(woven, 'fresh.yuv', { chunkFrames: 100, overwrite: true })
    expect(readFileSync(at('changed.yuv')).equals(readFileSync(at('fresh.yuv')))).toBe(true)
  }
  await render(woven, 'changed.yuv')
  // The second shot's last frame, a reference frame of its first chunk.
  writeBlock(at('changing'), SHOTS[2] - 1, 7)
  ffmpeg`-f lavfi -i mandelbrot=s=64x48,hue=h=10 -frames:v 17 -start_number ${SHOTS[1]} ${at('changing/picture/%d.png')}`
  await expectFresh(SHOTS[2] - SHOTS[1])
  writeBlock(at('changing'), 48, 9)
  await expectFresh(SHOTS[3] - SHOTS[2])
})

it('renders only the shot whose strength or edit changed, to the frames of a fresh render in one piece', async () => {
  const woven = { ...project, method: 'weave', view: { ...project.view, strength: 5 } }
  const keyed = (...more: ViewKey[]) => ({
    ...woven,
    view: { ...woven.view, keys: [{ ...plainKey(SHOTS[1]), strength: 9 }, plainKey(SHOTS[2]), ...more] },
  })
  const strokes = [{ frame: 4, eye: 'left', shape: 'brush', radius: 6, points: [20, 30] }]
  const edit = editSchema.parse({ id: 'A', kind: 'remove', range: { first: 3, last: 5 }, settings: { strokes } })
  const ramp = { ...plainKey(59, false), windowLeft: 4 }
  await render(woven, 'keyed.yuv')
  for (const [changed, shot] of [
    [keyed(), 1],
    [keyed(ramp), 2],
    [{ ...keyed(ramp), edits: [edit] }, 0],
  ] as const) {
    const count = await render(changed as Project, 'keyed.yuv', { overwrite: true })
    expect(count).toBeGreaterThan(0)
    expect(count).toBeLessThanOrEqual(SHOTS[shot + 1] - SHOTS[shot])
    await render(changed as Project, 'keyed-fresh.yuv', { chunkFrames: 100, overwrite: true })
    expect(readFileSync(at('keyed.yuv')).equals(readFileSync(at('keyed-fresh.yuv')))).toBe(true)
  }
})

it('does not join frames whose source changed under it', async () => {
  const changing = await shots('under')
  const onProgress = ({ done }: { done: number }) => done === 30 && writeBlock(at('under'), 2, 9)
  await expect(render(changing, 'under.yuv', {}, { onProgress })).rejects.toThrow('changed during the render')
  expect(existsSync(at('under.yuv'))).toBe(false)
  expect(await render(changing, 'under.yuv')).toBe(16)
})

it('checks the free space before the first frame, and gives up stale chunks to make room', async () => {
  const withFree = (bavail: number) => vi.mocked(statfs).mockResolvedValue({ blocks: 1e9, bavail, bsize: 1 } as never)
  const onProgress = vi.fn()
  await interrupt('room/film.yuv')
  // One copy would fit, but joining needs two.
  withFree(600_000)
  const stronger = { ...project, view: { ...project.view, strength: 3 } }
  await expect(render(stronger, 'room/film.yuv', {}, { onProgress })).rejects.toThrow(
    'needs about 1.11 MB, and its disk has 600 kB free',
  )
  expect(readdirSync(chunkFolderOf(at('room/film.yuv')))).toEqual([])
  rmSync(at('room'), { recursive: true })
  withFree(1000)
  await expect(render(project, 'room/film.mp4', { chunkFrames: 100 }, { onProgress })).rejects.toThrow(
    '--no-space-check',
  )
  expect([onProgress.mock.calls, existsSync(at('room'))]).toEqual([[], false])
  expect(await render(project, 'room/film.yuv', { spaceCheck: false })).toBe(60)
  vi.mocked(statfs).mockReset()
})

it('cuts any range into chunks that cover it once', () => {
  const property = fc.property(fc.nat(300), fc.nat(300), fc.integer({ min: 4, max: 50 }), (first, more, length) => {
    const range = { first, last: first + more }
    const chunks = chunksOf(range, length)
    expect(gapsIn(range, chunks)).toEqual([])
    expect(chunks.reduce((sum, chunk) => sum + lengthOf(chunk), 0)).toBe(more + 1)
    expect(chunks.slice(1).filter((chunk) => chunk.first % length !== 0)).toEqual([])
    expect(Math.min(...chunks.map(lengthOf))).toBeGreaterThanOrEqual(Math.min(SHORTEST_PIECE, more + 1))
    expect(Math.max(...chunks.map(lengthOf))).toBeLessThan(length + 2 * SHORTEST_PIECE)
  })
  fc.assert(property, { seed: 1 })
})
