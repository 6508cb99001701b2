import { InputError } from '../../../src/core/base/input-error'
import { basename, join, resolve } from 'node:path'
import { describe, expect, it } from 'vitest'
import type { ImportHints } from '../../../src/engine/import/importer'
import { recogniseInputs } from '../../../src/engine/import/recognise'
import { probeTrack } from '../../../src/engine/media/probe-track'
import { put, putPicture, testFolder } from '../../support/data-sets'

async function roles(paths: string[], hints: ImportHints = {}) {
  const { project } = await recogniseInputs(paths, hints)
  const named = (path: string) => [...paths, ...Object.values(hints)].find((given) => resolve(String(given)) === path)
  return project.cameras.map(({ picture, depth }) =>
    [named(picture!.path), depth && `${depth.encoding.kind} ${named(depth.track.path)}`].filter(Boolean).join(' + '),
  )
}

describe('loose tracks', () => {
  it.each([
    [['shot_depth.mp4', 'shot.mp4'], ['shot.mp4 + relative shot_depth.mp4']],
    [['a/rgb/%03d.png', 'a/Disparity/%03d.png'], ['a/rgb/%03d.png + disparity a/Disparity/%03d.png']],
    [
      ['disp0GT.pfm', 'im0.png', 'im1.png'],
      ['im0.png + disparity disp0GT.pfm', 'im1.png'],
    ],
    [
      ['shot_R.mov', 'shot_L.mov', 'shotDepth.mov'],
      ['shot_L.mov + relative shotDepth.mov', 'shot_R.mov'],
    ],
    [
      ['left.png', 'right.png', 'disp_right.png'],
      ['left.png', 'right.png + disparity disp_right.png'],
    ],
    [['depth of field_depth.png', 'depth of field.png'], ['depth of field.png + relative depth of field_depth.png']],
    [
      ['display1.png', 'display2.png'],
      ['display1.png', 'display2.png'],
    ],
  ])('%j are told apart by name', async (paths, expected) => {
    expect(await roles(paths)).toEqual(expected)
  })

  it('in folders keep what follows a dot in their names', async () => {
    const folder = testFolder()
    const [shot, depth] = ['shot', 'shot.depth'].map((name) => join(folder, name))
    for (const frames of [shot, depth]) await putPicture(join(frames, '0.png'), () => 9)
    expect(await roles([shot, depth])).toEqual([`${shot} + relative ${depth}`])
  })

  it.each([
    ['20240101_120000.png', '20240101_120000.png', '20240101_120000'],
    ['my%20dog.png', 'my%20dog.png', 'my%20dog'],
    ['50% a_7.png', '50%% a_%d.png', '50% a'],
    ['take/007.png', 'take/%03d.png', 'take'],
  ])('%s, opened as %s, is called %s', async (file, given, name) => {
    const folder = testFolder()
    await putPicture(join(folder, file), () => 9)
    expect((await recogniseInputs([join(folder, given)])).project.name).toBe(name)
  })

  it.each(['%03d.png', 'b.yuv'])('%s under a file is named as missing', async (name) => {
    const path = join(put(join(testFolder(), 'a.mp4')), name)
    const { project } = await recogniseInputs([path], { mayGuess: true })
    await expect(probeTrack(project.cameras[0].picture!)).rejects.toThrow(InputError)
  })

  it('state a guess, and make none when the depth is given', async () => {
    expect((await recogniseInputs(['a.png', 'a_depth.png'])).assumptions).toEqual([
      expect.stringMatching(/a_depth.png.*by its name/),
    ])
    const hints = { disparity: 'l.pfm', disparityRight: 'r.pfm' }
    expect(await roles(['right.png', 'depth.png'], hints)).toEqual([
      'right.png + disparity l.pfm',
      'depth.png + disparity r.pfm',
    ])
  })

  it('are rendered from the right eye when only it has disparity', async () => {
    expect((await recogniseInputs(['a.png', 'b.png'], { disparityRight: 'd.png' })).project.view.from).toEqual([
      'right',
    ])
  })

  it('of raw video take their size from the hint or the name', async () => {
    const { cameras } = (await recogniseInputs(['kendo_1024x768.YUV'])).project
    expect([basename(cameras[0].picture!.path), cameras[0].picture!.raw]).toMatchObject([
      'kendo_1024x768.YUV',
      { width: 1024, height: 768 },
    ])
    const size = { width: 8, height: 6 }
    expect(
      (await recogniseInputs(['a.yuv'], { size, depth: 'd.yuv' })).project.cameras[0].depth?.track.raw,
    ).toMatchObject(size)
  })

  it.each<[string[], ImportHints, RegExp]>([
    [[], {}, /No input/],
    [['a.png', 'b.png', 'c.png'], {}, /Cannot tell what/],
    [['a.yuv'], {}, /a.yuv is raw video.*--size/],
    [['a.stereoloom', 'b.png'], {}, /opened by itself/],
    [['a.png'], { depth: 'd.png', disparity: 'e.png' }, /not both/],
    [['a.png'], { disparityRight: 'd.png' }, /a left and a right/],
    [['a.png'], { depth: 'd.png', disparityScale: 2 }, /--disparity-scale applies only/],
    [['a.png'], { disparity: 'd.png', invertDepth: true }, /--invert-depth applies only/],
    [['a.png'], { size: { width: 8, height: 6 } }, /--size applies only/],
    [['a.png'], { depth: 'd.png', near: 1 }, /--near and --far apply only/],
  ])('%j with %j are refused', async (paths, hints, message) => {
    await expect(recogniseInputs(paths, hints)).rejects.toThrow(message)
  })
})
