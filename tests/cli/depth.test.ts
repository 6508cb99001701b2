import { spawnSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import sharp from 'sharp'
import { beforeAll, expect, it } from 'vitest'
import { decodePfm } from '../../src/engine/media/pfm'
import { scratchFolder } from '../support/media-files'
import { depthAnythingGraph } from '../support/onnx-graphs'
import { errorsOf, stereoScene } from '../support/stereo-scenes'

const at = scratchFolder()
const shape = { width: 120, height: 80, wall: -3, card: 5 }
const scenes = [0, 3, 6].map((travel) => stereoScene({ ...shape, travel }))
const raw = { width: 120, height: 80, channels: 4 } as const

function stereoloom(words: string) {
  const env = { ...process.env, STEREOLOOM_MODELS: at('models') }
  return spawnSync(process.execPath, [resolve('out/engine/stereoloom.js'), ...words.split(' ')], {
    cwd: at(),
    env,
    encoding: 'utf8',
  })
}

function readPfm(name: string) {
  const { width, samples } = decodePfm(readFileSync(at(name)), name)
  return { width, data: samples }
}

beforeAll(async () => {
  for (const [frame, { picture }] of scenes.entries()) {
    for (const eye of ['left', 'right'] as const)
      await sharp(picture(eye).data.slice(), { raw }).toFile(at(`${eye}${frame}.png`))
  }
})

it('writes both eyes’ disparity and visibility, the same for any thread count and range', () => {
  expect(stereoloom('depth left%d.png right%d.png --maps --threads 2 -o maps/%d.pfm').status).toBe(0)
  for (const eye of ['left', 'right'] as const) {
    expect(errorsOf(readPfm(`maps/${eye}_1.pfm`), scenes[1].truth[eye]).bad).toBeLessThan(0.03)
    const middleRow = readPfm(`maps/${eye}-only_1.pfm`).data.slice(40 * 120, 41 * 120)
    // 8 beside the card, and 3 at the border.
    expect(Math.abs([...middleRow].filter(Boolean).length - 11)).toBeLessThanOrEqual(2)
  }
  stereoloom('depth left%d.png right%d.png --frames 1-1 --threads 0 -o one.pfm')
  expect(readFileSync(at('one.pfm')).equals(readFileSync(at('maps/left_1.pfm')))).toBe(true)
})

it('keeps the filmed eye of a pair, and synthesises one where another view is asked for', async () => {
  const pixels = (name: string) => sharp(at(name)).removeAlpha().raw().toBuffer()
  const render = (more: string) => stereoloom(`render left0.png right0.png --layout view --threads 0 ${more}`)
  render('-o filmed.png')
  expect((await pixels('filmed.png')).equals(await pixels('right0.png'))).toBe(true)
  render('--position 0.5 -o middle.png')
  const halfway = stereoScene({ ...shape, wall: -1.5, card: 2.5 }).picture('right').data
  const off = (await pixels('middle.png')).filter(
    (level, index) => Math.abs(level - halfway[4 * Math.floor(index / 3) + (index % 3)]) > 16,
  )
  expect(off.length / (3 * 120 * 80)).toBeLessThan(0.03)
})

it('takes what one eye cannot see from the other', () => {
  const holes = (from: string) => {
    stereoloom(
      `render left0.png right0.png --from ${from} --position 0.5 --layout matte --threads 0 --overwrite -o holes.pfm`,
    )
    return readPfm('holes.pfm').data.filter(Boolean).length
  }
  expect(holes('left,right')).toBeLessThan(0.4 * holes('left'))
})

it('keeps the source and its options in a project', () => {
  stereoloom('import left0.png right0.png --estimate-option steadiness=0 -o pair.stereoloom')
  const [camera] = JSON.parse(readFileSync(at('pair.stereoloom'), 'utf8')).cameras
  expect(camera.estimate).toEqual({ source: 'stereo', options: { steadiness: 0 } })
})

it.each([
  ['left0.png', /left0.png has no depth.*--estimate/],
  ['left0.png --estimate stereo', /needs two eyes, and .*left0.png is one/],
  ['left0.png right0.png --estimate-option width=3', /setting of the depth source stereo is wrong. width/],
  ['left0.png --estimate depth-anything', /not installed.*stereoloom models download depth-anything/],
])('refuses depth %s', (words, message) => {
  expect(stereoloom(`depth ${words} --threads 0 -o refused.pfm`)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  })
})

it('adds a model, and turns a flat still into an anaglyph with it', async () => {
  writeFileSync(at('graph.onnx'), depthAnythingGraph())
  expect(stereoloom('models add depth-anything graph.onnx').stdout).toMatch(/SHA-256 [0-9a-f]{64}/)
  expect(stereoloom('models').stdout).toMatch(/Depth Anything.*\n.*Apache-2.0. Installed/)
  const flags = '--estimate depth-anything --estimate-option size=112 --layout anaglyph --threads 1'
  expect(stereoloom(`render left0.png ${flags} -o anaglyph.png`).status).toBe(0)
  expect(await sharp(at('anaglyph.png')).metadata()).toMatchObject({ width: 120, height: 80 })
})
