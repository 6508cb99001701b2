// Small media made by the real ffmpeg, and ways to look inside what we write.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll } from 'vitest'
import { free } from '../../src/core/base/runtime/heap'
import { installerPath, toolPath } from '../../src/engine/media/ffmpeg-tools'
import { openDepthReader, openPictureReader } from '../../src/engine/media/open-reader'
import { probeTrack } from '../../src/engine/media/probe-track'

const FOUND = { ffmpeg: toolPath('ffmpeg'), ffprobe: toolPath('ffprobe') }
// These make the inputs and judge the outputs: they are the same everywhere, and start ten times as fast as Debian's.
const BUNDLED = { ffmpeg: installerPath('ffmpeg') ?? FOUND.ffmpeg, ffprobe: installerPath('ffprobe') ?? FOUND.ffprobe }
const { ffmpeg: FFMPEG, ffprobe: FFPROBE } = BUNDLED
const env = { ...process.env, GCONV_PATH: '' }

const all = <Case>(cases: readonly Case[]) => [...cases]
const everyThird = <Case>(cases: readonly Case[]) => cases.filter((_, index) => index % 3 === 0)

/** Tries another version: the product then runs the ffmpeg and ffprobe found first in every test that names no others. */
const isEveryCase = Boolean(process.env.STEREOLOOM_TEST_EVERY_CASE)

/** `some` picks a build's cases. A system's ffmpeg starts slowly, so it gets a third unless STEREOLOOM_TEST_EVERY_CASE is set. */
export const BUILDS = [
  {
    build: 'the ffmpeg found first',
    tools: isEveryCase ? FOUND : { ...BUNDLED, ffmpeg: FOUND.ffmpeg },
    some: isEveryCase ? all : everyThird,
  },
  { build: 'the 2018 ffmpeg', tools: BUNDLED, some: all },
]

/** Makes the product run these tools, for the tests of this file or `describe`. */
export function useFfmpeg(tools = isEveryCase ? FOUND : BUNDLED) {
  beforeAll(() => {
    const { STEREOLOOM_FFMPEG = '', STEREOLOOM_FFPROBE = '' } = process.env
    Object.assign(process.env, { STEREOLOOM_FFMPEG: tools.ffmpeg, STEREOLOOM_FFPROBE: tools.ffprobe })
    return () => void Object.assign(process.env, { STEREOLOOM_FFMPEG, STEREOLOOM_FFPROBE })
  })
}

/** Returns a function from names to paths in a folder that goes when the tests end. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'stereoloom-test-'))
  afterAll(() => rmSync(folder, { recursive: true, force: true }))
  return (...names: string[]) => join(folder, ...names)
}

/** A template whose text is split at spaces, while each value stays one argument. A Buffer is standard input. */
export function ffmpeg(text: TemplateStringsArray, ...values: (string | number | string[] | Buffer)[]) {
  const input = values.find((value) => Buffer.isBuffer(value))
  const args = text.flatMap((words, at) => [
    ...words.split(/\s+/).filter(Boolean),
    ...(Buffer.isBuffer(values[at]) ? ['pipe:0'] : [values[at] ?? []].flat().map(String)),
  ])
  return execFileSync(FFMPEG, ['-v', 'error', '-y', ...args], { input, env, maxBuffer: 2 ** 28, stdio: 'pipe' })
}

export function ffprobe(path: string, ...sections: string[]) {
  const args = ['-v', 'error', '-of', 'json', '-show_streams', '-show_chapters', ...sections, `file:${path}`]
  return JSON.parse(execFileSync(FFPROBE, args, { env, encoding: 'utf8' }))
}

/** A copy outside the shared memory. */
export async function taken<Data extends { slice(): Data }>(reading: Promise<{ data: Data }>) {
  const frame = await reading
  const copy = frame.data.slice()
  free(frame)
  return copy
}

export async function readPicture(path: string, frame = 0) {
  const reader = openPictureReader(await probeTrack({ path }))
  return taken(reader.read(frame)).finally(() => reader.close())
}

export async function readDepth(path: string, levels?: 'video') {
  const reader = openDepthReader(await probeTrack({ path }), { levels })
  return taken(reader.read(0)).finally(() => reader.close())
}

export function largestDifference(a: ArrayLike<number>, b: ArrayLike<number>) {
  if (a.length !== b.length || a.length === 0) return Infinity
  let largest = 0
  for (let at = 0; at < a.length; at++) largest = Math.max(largest, Math.abs(a[at] - b[at]))
  return largest
}
