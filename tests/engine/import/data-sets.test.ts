import { rmSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, it, onTestFinished } from 'vitest'
import { transformPoint } from '../../../src/core/base/geometry/matrix4'
import { mapDepth } from '../../../src/core/base/geometry/nearness'
import { horizontalShift } from '../../../src/core/base/geometry/view-geometry'
import { InputError } from '../../../src/core/base/input-error'
import { truthOf } from '../../../src/core/graph/build-footage'
import { openClip } from '../../../src/engine/clip/open-clip'
import { readCameraFile } from '../../../src/engine/import/camera-file'
import type { ImportHints } from '../../../src/engine/import/importer'
import { recogniseInputs } from '../../../src/engine/import/recognise'
import {
  HEIGHT,
  MSR_CAMERAS,
  put,
  testFolder,
  VSRS_CAMERAS,
  VSRS_CONFIG,
  writeMsr,
  writeVsrs,
} from '../../support/data-sets'
import { realData } from '../../support/real-data'

async function open(path: string, hints: ImportHints = {}) {
  const clip = await openClip((await recogniseInputs([path], hints)).project)
  onTestFinished(() => clip.close())
  return clip
}

const to = (name: string) => ({ kind: 'camera', name }) as const

describe('MSR 3D Video', () => {
  /** P = K[R|t], then the row counted from the top. */
  function pixelOf(camera: number, world: number[]) {
    const { k, pose } = MSR_CAMERAS[camera]
    const [x, y, z] = [0, 4, 8].map((row) => [...world, 1].reduce((sum, value, i) => sum + value * pose[row + i], 0))
    return [(k[0] * x + k[1] * y) / z + k[2], HEIGHT - 1 - ((k[4] * y) / z + k[5])]
  }

  it('sends a pixel to where the other camera sees its point', async () => {
    const folder = await writeMsr(testFolder())
    const z = 1 / ((102 / 255) * (1 / 42 - 1 / 130) + 1 / 130)
    for (const target of [1, 2]) {
      const { footage } = await open(folder, { to: to(`cam${target}`) })
      const [depth, { virtualFromSource }] = [footage.depth.mapping, footage.view.at(0)]
      const stored = (await footage.depth.read(0)).data[0]
      for (const world of [
        [-15, 9, z],
        [12, -11, z],
      ]) {
        const [x, y] = pixelOf(0, world)
        const landed = transformPoint(virtualFromSource, x, y, mapDepth(depth, stored, x, y))
        pixelOf(target, world).forEach((expected, axis) => expect(landed[axis]).toBeCloseTo(expected, 4))
      }
      expect(truthOf(footage) !== undefined).toBe(target === 1)
    }
  })

  it('renders at the next camera by default, whose shorter clip is the truth', async () => {
    const folder = await writeMsr(testFolder())
    const clip = await open(folder)
    expect([clip.footage.scene.frameCount, (await clip.truthInfo())?.frameCount, clip.rate.numerator]).toEqual([
      3, 2, 15,
    ])
    expect(Math.abs((await truthOf(clip.footage)!.read(1)).data[0] - 110)).toBeLessThan(4)
    await expect(truthOf(clip.footage)!.read(2)).rejects.toThrow(/color-cam1.* has frames 0-1/)
    expect((await recogniseInputs([folder], { from: ['CAM1'] })).project.view).toMatchObject({
      from: ['cam1'],
      to: to('cam2'),
    })
  })

  it('needs the depth range of a sequence that it does not know', async () => {
    const folder = await writeMsr(testFolder(), 'juggler')
    await expect(recogniseInputs([folder])).rejects.toThrow(/calibParams-juggler.txt.*--near and --far/)
    const { project } = await recogniseInputs([folder], { near: 5, far: 50 })
    expect(project.cameras[1].depth?.encoding).toEqual({ kind: 'inverse-depth', near: 5, far: 50, axis: 'world' })
    await expect(recogniseInputs([folder], { near: -5, far: 50 })).rejects.toThrow(/nearest depth -5/)
  })

  it('names a camera that is unknown, unfilmed or one too many, and a missing camera file', async () => {
    const folder = await writeMsr(testFolder())
    await expect(open(folder, { to: to('cam9') })).rejects.toThrow(/"cam9".*cam0, cam1, cam2/)
    await expect(open(folder, { from: ['cam2'] })).rejects.toThrow(/cam2 has no picture.*cam0 or cam1/)
    rmSync(join(folder, 'calibParams-ballet.txt'))
    await expect(open(folder)).rejects.toThrow(/calibParams-\*.txt is missing/)
  })
})

describe('VSRS', () => {
  it('reads the frames that there are, with depth as stored, and shifts by fx B / z', async () => {
    const folder = testFolder()
    writeVsrs(folder)
    const { footage } = await open(folder)
    const [{ frameCount }, geometry] = [footage.scene, footage.view.at(0)]
    expect([frameCount, (await footage.depth.read(0)).data[0], (await footage.depth.read(2)).data[0]]).toEqual([
      3, 5, 15,
    ])
    expect(geometry.virtualFromSource).toEqual(horizontalShift(-geometry.pixelsPerUnit, 1))
    expect([0, 255].map((stored) => geometry.pixelsPerUnit * mapDepth(footage.depth.mapping, stored, 0, 0))).toEqual([
      expect.closeTo(1),
      expect.closeTo(5),
    ])
    const right = (await open(folder, { from: ['param_cam2'] })).footage
    const fromRight = right.view.at(0)
    expect([fromRight.eye, fromRight.pixelsPerUnit * mapDepth(right.depth.mapping, 255, 0, 0)]).toEqual([
      'left',
      expect.closeTo(4),
    ])
  })

  it("takes another depth estimate on the configuration's scale", async () => {
    const { cameras } = (await recogniseInputs([writeVsrs(testFolder())], { depth: 'mine.yuv' })).project
    expect(cameras[0].depth).toMatchObject({ track: { raw: { width: 64 } }, encoding: { near: 40.2, far: 201 } })
    expect(cameras[0].depth?.track.path).toMatch(/mine.yuv$/)
  })

  it('turns the rig round when depths are negative', async () => {
    const path = writeVsrs(testFolder(), VSRS_CONFIG.replace(/DepthValue +/g, '$&-'))
    const { footage } = await open(path)
    const [depth, { virtualFromSource, eye, pixelsPerUnit }] = [footage.depth.mapping, footage.view.at(0)]
    expect([virtualFromSource, eye, pixelsPerUnit * mapDepth(depth, 255, 0, 0)]).toEqual([
      horizontalShift(pixelsPerUnit, 1),
      'left',
      expect.closeTo(5),
    ])
  })

  it('opens with one camera filmed, and says which files are missing', async () => {
    const folder = testFolder()
    rmSync(join(writeVsrs(folder), '../right.yuv'))
    expect((await recogniseInputs([folder])).assumptions.join()).toMatch(/RIGHT.YUV.* not found/)
    rmSync(join(folder, 'left view.yuv'))
    await expect(recogniseInputs([folder])).rejects.toThrow(
      /scene.cfg, line 15: LeftViewImageName names .*left view.yuv/,
    )
  })

  const utf16 = (text: string) => Buffer.from(text, 'utf16le')
  it.each<[string, (text: string) => string | Uint8Array]>([
    ['CRLF and a byte-order mark', (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`],
    ['CR alone', (text) => text.replaceAll('\n', '\r')],
    ['UTF-16', (text) => utf16(`\ufeff${text}`)],
    ['big-endian UTF-16 without a mark', (text) => utf16(text).swap16()],
    ['a legacy code page', (text) => Buffer.from(`# Poznañ\n${text}`, 'latin1')],
    ['tabs', (text) => text.replace(/ +(?!view)/g, '\t')],
    ['comments', (text) => `// cameras\n% rig\n${text.replaceAll('\n', ' # note\n')}`],
    ['decimal commas', (text) => text.replace(/(\d)\.(\d)/g, '$1,$2')],
    ['commas between numbers', (text) => text.replace(/(\d) (?=\d)/g, '$1, ')],
    ['capitals', (text) => text.replace(/^[A-Z].*/gm, (line) => line.toUpperCase())],
    ['quotes and equals signs', (text) => text.replace(/^(\w+Name) +(.*?)( +#.*)?$/gm, '$1 = "$2"')],
    ['a fourth row in each pose', (text) => text.replaceAll('0 0 1 0\n', '0 0 1 0\n0.0 0.0 0.0 1.0\n')],
  ])('reads files saved with %s like clean ones', async (_, save) => {
    const folder = testFolder()
    const clean = await recogniseInputs([writeVsrs(folder)])
    expect(await recogniseInputs([writeVsrs(folder, save(VSRS_CONFIG), save(VSRS_CAMERAS))])).toEqual(clean)
  })

  it.each([
    [/SourceWidth +64/, 'SourceWidth wide', /scene.cfg, line 3: expected a number for SourceWidth, found "wide"/],
    [/SourceWidth +64/, 'SourceWidth 99999', /line 3: SourceWidth must be a whole number from 1 to 16384/],
    [/SourceHeight.*/, '', /scene.cfg: SourceHeight is missing/],
    [/$/, 'StartFrame 2', /line 19: StartFrame was already given another value on line 5/],
    [/ 201/, ' 2,010', /line 8: 2,010 could be 2.01 or 2010/],
    [/ 201/, ' 2', /line 7: LeftNearestDepthValue is 40.2/],
    [/param_cam1/, 'param_cam7', /line 13: VirtualCameraName .*"param_cam7"/],
    [/cameras.cfg/, 'other.cfg', /line 11: CameraParameterFile names .*other.cfg/],
  ])('names the fault when %s becomes "%s"', async (pattern, replacement, message) => {
    await expect(recogniseInputs([writeVsrs(testFolder(), VSRS_CONFIG.replace(pattern, replacement))])).rejects.toThrow(
      message,
    )
  })
})

describe('a camera file', () => {
  it.each([
    ['', /holds no cameras/],
    [VSRS_CAMERAS.replace('24', '2x4'), /line 3: expected a number for camera "param_cam0" of line 1, found "2x4"/],
    [VSRS_CAMERAS.replace('0.0\n', ''), /line 10: expected a number .* found "param_cam1"/],
    [VSRS_CAMERAS.slice(0, -8), /line 28: the file ends after 19 of the 23 numbers of camera "param_cam2"/],
    [VSRS_CAMERAS.replace('0 1 0 0', '0 3 0 0'), /line 1: .*rotation/],
    [VSRS_CAMERAS.replace('100.5', '0'), /line 1: .*focal/],
    [VSRS_CAMERAS.replace('cam2', 'cam0'), /line 21: camera param_cam0 was already given other values on line 1/],
  ])('that is malformed gets its line named (%#)', async (text, message) => {
    await expect(readCameraFile(put(join(testFolder(), 'cameras.txt'), text))).rejects.toThrow(message)
  })

  it('or a configuration with random damage is read or refused, never a crash', async () => {
    const folder = testFolder()
    const edit = fc.tuple(
      fc.nat(),
      fc.nat(12),
      fc.string({ unit: fc.constantFrom(...'\n\0 #"-,./\\09eé'), maxLength: 4 }),
    )
    const damaged = (text: string, edits: [number, number, string][]) =>
      edits.reduce(
        (so, [at, cut, added]) => so.slice(0, at % so.length) + added + so.slice((at % so.length) + cut),
        text,
      )
    await fc.assert(
      fc.asyncProperty(
        fc.array(edit, { maxLength: 3 }),
        fc.array(edit, { maxLength: 2 }),
        async (inConfig, inCameras) => {
          const path = writeVsrs(folder, damaged(VSRS_CONFIG, inConfig), damaged(VSRS_CAMERAS, inCameras))
          await recogniseInputs([path]).catch((error) => {
            expect(error).toBeInstanceOf(InputError)
            expect(error.message).toContain(folder)
          })
        },
      ),
      { seed: 7, numRuns: 400 },
    )
  })
})

describe.each([
  ['msr-breakdancers', 'cam0', 'cam1', false],
  ['mpeg/balloons', 'param_balloons01', 'param_balloons03', true],
  ['mpeg/dancer', 'param_dancer_3', 'param_dancer_5', true],
  ['mpeg/poznanstreet', 'param_cam3', 'param_cam5', true],
])('%s', (name, from, target, isParallel) => {
  const path = realData(name)
  it.skipIf(!path)('shows the same colours where the geometry says that the cameras see the same point', async () => {
    const { footage } = await open(path!, { from: [from], to: to(target) })
    const [{ width, height }, geometry] = [footage.scene, footage.view.at(0)]
    const [picture, depth, truth] = await Promise.all([
      footage.picture.read(0),
      footage.depth.read(0),
      truthOf(footage)!.read(0),
    ])
    const errors = { warped: 0, unmoved: 0 }
    for (let y = 100; y < height - 100; y += 7) {
      for (let x = 200; x < width - 200; x += 7) {
        const at = y * width + x
        const [u, v] = transformPoint(
          geometry.virtualFromSource,
          x,
          y,
          mapDepth(footage.depth.mapping, depth.data[at], x, y),
        )
        errors.warped += Math.abs(
          picture.data[at * 4 + 1] - truth.data[(Math.round(v) * width + Math.round(u)) * 4 + 1],
        )
        errors.unmoved += Math.abs(picture.data[at * 4 + 1] - truth.data[at * 4 + 1])
      }
    }
    expect(errors.warped).toBeLessThan(0.5 * errors.unmoved)
    expect(geometry.virtualFromSource[12] === 0).toBe(isParallel)
  })
})
