import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { projectFromInputs } from '../../../src/cli/input-options'
import { decodeStill } from '../../../src/engine/media/decode-still'
import { isOldFfmpeg } from '../../../src/engine/media/ffmpeg-tools'
import { put } from '../../support/data-sets'
import { exrFile, type ExrPart } from '../../support/exr-files'
import { scratchFolder } from '../../support/media-files'
import { depthOf, pictureOf } from '../../support/open-input'

const at = scratchFolder()
const ramp = (x: number, y: number) => (x >> 3) + 100 * y
const grey = (prefix: string, level: number) =>
  Object.fromEntries([...'RGB'].map((name) => [prefix + name, () => level]))
const everyPixel = (value: (x: number, y: number) => number[]) =>
  Float32Array.from(Array.from({ length: 24 * 20 }, (_, index) => value(index % 24, Math.floor(index / 24))).flat())

describe('OpenEXR', () => {
  test.each<Partial<ExrPart>>([
    { compression: 'none' },
    { compression: 'rle' },
    { compression: 'zips' },
    { compression: 'zip' },
    { compression: 'zip', tile: 16 },
  ])('%j gives every float back', async (structure) => {
    const channels = { A: () => 1, R: ramp, G: () => -2.5, B: (x: number) => x }
    const { samples } = await decodeStill(put(at('plain.exr'), exrFile({ channels, ...structure })), 'picture')
    expect(samples).toEqual(everyPixel((x, y) => [ramp(x, y), -2.5, x]))
  })

  test('the data window is placed in the display window, and depth is unknown outside it', async () => {
    const path = put(at('window.exr'), exrFile({ channels: { Y: ramp, Z: ramp }, data: [-4, 3, 9, 40] }))
    const placed = (blank: number) => everyPixel((x, y) => [x <= 9 && y >= 3 ? ramp(x, y) : blank])
    expect((await decodeStill(path, 'picture')).samples).toEqual(placed(0))
    expect((await decodeStill(path, 'depth', { channel: 'Z' })).samples).toEqual(placed(NaN))
  })

  test.each<[string, ExrPart[]]>([
    [
      'the right view first',
      [
        {
          multiView: ['right', 'left'],
          channels: { ...grey('', 0), ...grey('left.', 1), Z: () => 2, 'left.Z': () => 4 },
        },
      ],
    ],
    [
      'a part for each view',
      [
        { view: 'right', channels: { ...grey('', 0), Z: () => 2 } },
        { view: 'left', tile: 8, channels: { ...grey('', 1), Z: () => 4 } },
      ],
    ],
    [
      'layers',
      [
        {
          multiView: ['left', 'right'],
          channels: {
            ...grey('V.AO.left.', 0),
            ...grey('V.Combined.left.', 1),
            ...grey('V.Combined.right.', 0),
            'V.Depth.left.Z': () => 4,
            'V.Depth.right.Z': () => 2,
          },
        },
      ],
    ],
  ])('with %s is a pair, whose depth can be asked for', async (_, parts) => {
    const path = put(at('views.exr'), exrFile(...parts))
    const [left, right] = (await projectFromInputs([path], { depth: path })).project.cameras
    expect([(await pictureOf(left.picture))[0], (await pictureOf(right.picture))[0]]).toEqual([65535, 0])
    expect((await depthOf(left.depth))[0]).toBe(1 / 4)
  })

  test("one view's Z is its depth, and its disparity gets our sign", async () => {
    const path = put(
      at('render.exr'),
      exrFile({ channels: { ...grey('', 0.5), Z: () => 8, 'disparityL.x': () => -3 } }),
    )
    const depthWith = async (options: object) =>
      (await depthOf((await projectFromInputs([path], options)).project.cameras[0].depth))[0]
    expect([await depthWith({}), await depthWith({ disparity: path })]).toEqual([1 / 8, 3])
  })

  test.each([
    ['disparityL.x', 'disparityR.x'],
    ['disparityR.x', 'disparityL.x'],
  ])("the pictures show that %s is the left eye's", async (ofLeft, ofRight) => {
    const bar = (start: number, value: number) => (x: number) => (x >= start && x < start + 6 ? value : 0)
    const channels = { Y: bar(10, 1), 'right.Y': bar(7, 1), [ofLeft]: bar(10, -3), [ofRight]: bar(7, 3) }
    const path = put(at('moves.exr'), exrFile({ multiView: ['left', 'right'], channels }))
    const { cameras } = (await projectFromInputs([path], { disparity: path, disparityRight: path })).project
    expect([(await depthOf(cameras[0].depth))[15], (await depthOf(cameras[1].depth))[7]]).toEqual([3, 3])
  })

  // Written by OpenCV: 64x64 floats with R = x / 4, G = y, B = -1.5 and A = 300 + x.
  test('PIZ goes through ffmpeg, for colour and for one channel', async () => {
    const path = join(import.meta.dirname, '../../fixtures/piz.exr')
    if (await isOldFfmpeg()) return expect(decodeStill(path, 'picture')).rejects.toThrow(/PIZ.*ffmpeg 5\.1/)
    const pixel = 9 * 64 + 6
    expect([...(await decodeStill(path, 'picture')).samples.subarray(3 * pixel, 3 * pixel + 3)]).toEqual([1.5, 9, -1.5])
    expect((await decodeStill(path, 'depth', { channel: 'A' })).samples[pixel]).toBe(306)
  })
})
