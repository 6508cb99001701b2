import { join } from 'node:path'
import sharp from 'sharp'
import { describe, expect, it, onTestFinished } from 'vitest'
import { mapDepth } from '../../../src/core/base/geometry/nearness'
import { withInputLayout } from '../../../src/core/depth/input/input-layout'
import { partnerFootage, truthOf } from '../../../src/core/graph/build-footage'
import { disparityFromStored } from '../../../src/core/vision/disparity-from-stored'
import { openClip, type Clip } from '../../../src/engine/clip/open-clip'
import { applyHints } from '../../../src/engine/import/apply-hints'
import type { ImportHints } from '../../../src/engine/import/importer'
import { recogniseInputs } from '../../../src/engine/import/recognise'
import { newProject } from '../../../src/engine/project/new-project'
import { HEIGHT, put, putPicture, testFolder } from '../../support/data-sets'
import { ffmpeg, useFfmpeg } from '../../support/media-files'
import { smoothNoise } from '../../support/painted'

useFfmpeg()

async function open(paths: string[], hints: ImportHints) {
  const { project } = await recogniseInputs(paths, hints)
  const clip = await openClip(project)
  onTestFinished(() => clip.close())
  return { ...clip, view: project.view }
}

const still = (pixel: Parameters<typeof putPicture>[1], size?: [number, number]) =>
  putPicture(join(testFolder(), 'still.png'), pixel, size)
const picture = () => still((x, y) => [4 * x, 5 * y, 0])

/** Lossless grey video in which each frame's level is its number. */
function counter(frames: number, rate: number, filter = 'null'): string {
  const path = join(testFolder(), 'counter.mkv')
  const input = Buffer.concat(Array.from({ length: frames }, (_, frame) => Buffer.alloc(16 * 12, frame)))
  ffmpeg`-f rawvideo -pix_fmt gray -s 16x12 -r ${rate} -i ${input} -vf ${filter} -vsync passthrough -c:v ffv1 ${path}`
  return path
}

async function depthLevels({ footage }: Clip): Promise<number[]> {
  const levels = []
  for (let frame = 0; frame < footage.scene.frameCount; frame++) levels.push((await footage.depth.read(frame)).data[0])
  return levels
}

describe('depth in time', () => {
  it.each([
    ['half the rate', [6, 30], [3, 15], [0, 0, 1, 1, 2, 2]],
    ['twice the rate', [3, 15], [6, 30], [0, 2, 4]],
    ['24 under 30', [5, 30], [4, 24], [0, 1, 2, 2, 3]],
    ['the same frames at another rate', [3, 30], [3, 25], [0, 1, 2]],
    ['one frame short', [25, 25], [24, 25], [...Array(24).keys(), 23]],
  ])('is registered with %s, and that is said', async (_, [frames, rate], [depthFrames, depthRate], expected) => {
    const clip = await open([counter(frames, rate)], { depth: counter(depthFrames, depthRate) })
    expect(await depthLevels(clip)).toEqual(expected)
    expect(clip.assumptions.join()).toContain(`the depth ${depthFrames} frames at ${depthRate}`)
  })

  it("follows the picture's own clock where its rate varies", async () => {
    const uneven = counter(6, 10, 'setpts=N+4*gte(N\\,3)')
    expect(await depthLevels(await open([uneven], { depth: counter(10, 10) }))).toEqual([0, 1, 2, 7, 8, 9])
  })

  it('holds a still', async () => {
    expect(await depthLevels(await open([counter(3, 25)], { depth: await still(() => 77) }))).toEqual([77, 77, 77])
  })

  it('of another length is refused with both figures', async () => {
    await expect(open([counter(6, 25)], { depth: counter(4, 25) })).rejects.toThrow(
      /counter.mkv has 6 frames.*counter.mkv has 4 frames/,
    )
    await expect(open([await picture()], { depth: counter(4, 25) })).rejects.toThrow(/1 frame,.*4 frames/)
  })
})

describe('a depth track', () => {
  it('may be smaller, with disparity in its own pixels, but not of another shape', async () => {
    const { footage } = await open([await picture()], { disparity: await still(() => 3, [32, 24]) })
    expect(mapDepth(footage.depth.mapping, 3, 0, 0)).toBe(6)
    await expect(open([await picture()], { disparity: await still(() => 3, [48, 48]) })).rejects.toThrow(/64x48.*48x48/)
  })

  it('of another shape is stretched, with a warning, if it is relative', async () => {
    const corner = await still((x, y) => (x >= 8 && y >= 24 ? 255 : 0), [16, 32])
    const { footage, assumptions } = await open([await picture()], { depth: corner })
    expect(assumptions.join('\n')).toMatch(/^Warning: .*64x48.*16x32.*stretched/m)
    const stored = await footage.depth.read(0)
    const { data } = disparityFromStored(stored, footage.depth.mapping, footage.scene)
    const isNear = (x: number, y: number) => data[y * 64 + x] > data[0]
    expect([isNear(36, 40), isNear(27, 40), isNear(36, 32)]).toEqual([true, false, false])
  })

  it('may be grey stored as RGB, but not colour-mapped', async () => {
    const grey = await open([await picture()], { depth: await still((_, y) => [y, y, y]) })
    expect((await grey.footage.depth.read(0)).data.at(-1)).toBe(HEIGHT - 1)
    const mapped = await still((_, y) => [5 * y, 30, 240 - 5 * y])
    await expect(open([await picture()], { depth: mapped })).rejects.toThrow(/still.png .*colour-mapped/)
    const deep = join(testFolder(), 'deep.png')
    await sharp(mapped).toColourspace('rgb16').toFile(deep)
    await expect(open([await picture()], { depth: deep })).rejects.toThrow(/deep.png .*colour-mapped/)
  })

  it('gets a warning exactly when the ground is farther than the sky', async () => {
    const [path, upright, inverted] = await Promise.all([
      picture(),
      still((_, y) => 5 * y),
      still((_, y) => 255 - 5 * y),
    ])
    const warns = async (depth: string, invertDepth: boolean) =>
      (await open([path], { depth, invertDepth })).assumptions.some((line) => line.includes('looks inverted'))
    const cases = [warns(upright, false), warns(inverted, false), warns(upright, true), warns(inverted, true)]
    expect(await Promise.all(cases)).toEqual([false, true, true, false])
  })

  it('that is absent, missing or no picture is named', async () => {
    const path = await picture()
    await expect(open([path], {})).rejects.toThrow(/still.png has no depth/)
    await expect(open([path], { depth: 'gone.png' })).rejects.toThrow(/gone.png/)
    await expect(open([path], { depth: put(join(testFolder(), 'notes.mp4'), 'notes') })).rejects.toThrow(/notes.mp4/)
    await expect(open(['gone.mp4'], {})).rejects.toThrow(/gone.mp4 cannot be opened/)
  })
})

describe('another view of a clip', () => {
  it('shares the decoders, measures the range, and has no truth once the camera has moved', async () => {
    const disparity = await still((x) => (x < 8 ? 0 : x < 32 ? 2 : 10))
    const clip = await open([await picture(), await still(() => [9, 9, 9])], { disparity })
    const stronger = await clip.withView({ ...clip.view, strength: 25 })
    expect(stronger.footage.picture).toBe(clip.footage.picture)
    expect((await clip.space()).disparityRange).toEqual({ far: 2, near: 10 })
    expect((await stronger.space()).disparityRange).toEqual({ far: 4, near: 20 })
    expect([(await truthOf(clip.footage)!.read(0)).data[0], truthOf(stronger.footage)]).toEqual([9, undefined])
  })

  it('does not need the truth to be readable', async () => {
    const clip = await open([await picture(), put(join(testFolder(), 'broken.png'), 'junk')], {
      disparity: await still(() => 2),
    })
    await expect(truthOf(clip.footage)!.read(0)).rejects.toThrow(/broken.png/)
  })
})

describe('a pair', () => {
  it('that is edited as filmed ends with its shorter eye', async () => {
    const clip = await open([counter(25, 25), counter(24, 25)], { disparity: await still(() => 2, [16, 12]) })
    const { footage, pictureInfo, assumptions } = await clip.withView({ ...clip.view, filmed: true })
    expect([footage.scene, partnerFootage(footage)!.scene, pictureInfo].map(({ frameCount }) => frameCount)).toEqual([
      24, 24, 24,
    ])
    expect(assumptions.join()).toContain('One eye is a frame longer')
  })

  it('that is matched across an unfilmed camera puts that camera halfway', async () => {
    const eye = async (shift: number) => ({ path: await still((x, y) => 255 * smoothNoise(x + shift, y, 3), [96, 64]) })
    const cameras = [
      { name: 'a', picture: await eye(0), estimate: { source: 'stereo', options: {} } },
      { name: 'b' },
      { name: 'c', picture: await eye(8) },
    ]
    const project = newProject({ name: 'row', cameras, from: 'a', to: { kind: 'camera', name: 'b' } })
    const clip = await openClip(project)
    onTestFinished(() => clip.close())
    const atThird = await clip.withView({ ...project.view, to: { kind: 'camera', name: 'c' } })
    const shifts = [clip, atThird].map(
      ({ footage }) => mapDepth(footage.depth.mapping, 8, 0, 0) * footage.view.at(0).pixelsPerUnit,
    )
    expect(shifts).toEqual([4, 8])
    expect(Math.round((await clip.space()).disparityRange.near)).toBe(4)
  })
})

it('a track keeps its estimate and its names in another layout with as many eyes', () => {
  const estimate = { source: 'scribbles', options: {}, data: { strokes: [] } }
  const cameras = [{ name: 'shot', picture: { path: 'a.png' }, estimate }]
  const project = newProject({ name: 'flat', cameras, from: 'shot', to: { kind: 'other-eye' } })
  expect(withInputLayout(project, 'mono')).toEqual(project)
  for (const layout of ['sbs', 'rgbd'] as const)
    expect(withInputLayout(project, layout).cameras[0].estimate).toBeUndefined()
})

it('no depth track that is given goes unused', async () => {
  const eyes = [await picture(), await picture()]
  const [depth, disparityRight] = [await still(() => 1), await still(() => 2)]
  const { project } = await recogniseInputs(eyes, { depth, disparityRight })
  expect(project.cameras.map((camera) => camera.depth?.track.path)).toEqual([depth, disparityRight])
  expect(() => applyHints(project, { from: ['right'], depth, disparityRight })).toThrow(/both for the right eye/)
  for (const camera of project.cameras) camera.estimate = { source: 'stereo', options: {} }
  const { cameras } = applyHints(project, { depth, disparityRight })
  expect(cameras.map(({ estimate }) => estimate)).toEqual([undefined, undefined])
})
