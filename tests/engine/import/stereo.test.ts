import { chmodSync, copyFileSync, readFileSync } from 'node:fs'
import { beforeAll, describe, expect, test } from 'vitest'
import { projectFromInputs, type InputOptions } from '../../../src/cli/input-options'
import { reportOn } from '../../../src/cli/input-report'
import { inputLayoutOf, isRightEyeFirst } from '../../../src/core/depth/input/input-layout'
import { positionHash } from '../../../src/core/base/runtime/position-hash'
import { packingInName } from '../../../src/engine/import/stereo/named-layout'
import { decodesViews } from '../../../src/engine/media/ffmpeg-tools'
import { probeTrack } from '../../../src/engine/media/probe-track'
import { loadProject, saveProject } from '../../../src/engine/project/project-file'
import { put, putPicture } from '../../support/data-sets'
import { BUILDS, ffmpeg, readPicture, scratchFolder, useFfmpeg } from '../../support/media-files'
import { depthOf, meanDifference, pictureOf, renderInputs } from '../../support/open-input'
import { realData } from '../../support/real-data'

useFfmpeg()
const at = scratchFolder()
const [WIDTH, HEIGHT] = [192, 108]
const [left, right] = [at('left.png'), at('right.png')]

function noise(x: number, y: number) {
  const corner = (dx: number, dy: number) => (positionHash(Math.floor(x / 7) + dx, Math.floor(y / 7) + dy) >>> 8) % 160
  const [u, v] = [(x / 7) % 1, (y / 7) % 1]
  return 40 + (1 - v) * ((1 - u) * corner(0, 0) + u * corner(1, 0)) + v * ((1 - u) * corner(0, 1) + u * corner(1, 1))
}
const ground = (x: number, y: number) => [noise(x, y) + 40, noise(x, y), noise(x, y) - 30]
const disparity = (y: number) => 2 + y / 12

beforeAll(async () => {
  await putPicture(left, ground, [WIDTH, HEIGHT])
  await putPicture(right, (x, y) => ground(x + disparity(y), y), [WIDTH, HEIGHT])
  await putPicture(at('depth.png'), (_, y) => 2 * y, [WIDTH, HEIGHT])
})

function packed(name: string, filter: string, eyes = [left, right], options: string[] = []) {
  ffmpeg`-i ${eyes[0]} -i ${eyes[1]} -filter_complex ${filter} ${options} ${at(name)}`
  return at(name)
}

/** The layout that was recognised, having checked that each camera shows its own eye. */
async function opened(path: string, tolerance: number, options: InputOptions = {}) {
  const { project, assumptions } = await projectFromInputs([path], options)
  expect(project.cameras.map(({ name }) => name)).toEqual(['left', 'right'])
  for (const [eye, truth] of [left, right].entries()) {
    const difference = meanDifference(await pictureOf(project.cameras[eye].picture), await readPicture(truth))
    expect(difference).toBeLessThanOrEqual(tolerance)
  }
  return { layout: inputLayoutOf(project.cameras), said: assumptions.join(' '), project }
}

const withLayerBox = (from: string, to: string) =>
  put(to, Buffer.from(readFileSync(from, 'latin1').replace(/pasp|fiel/, 'lhvC'), 'latin1'))

describe('packed eyes', () => {
  test.each([
    ['sbs', 'hstack', 0],
    ['tb', 'vstack', 0],
    ['half-sbs', 'hstack,scale=iw/2:ih', 2],
    ['half-tb', 'vstack,scale=iw:ih/2', 2],
  ])('%s is seen in the picture, with either eye first', async (layout, filter, tolerance) => {
    const plain = await opened(packed(`plain${filter.length}${filter[0]}.png`, filter), tolerance)
    expect(plain).toMatchObject({ layout, said: expect.stringMatching(/going by the picture.*left eye comes first/) })
    const swapped = await opened(packed(`other${filter.length}${filter[0]}.png`, filter, [right, left]), tolerance)
    expect(swapped).toMatchObject({ layout, said: expect.stringContaining('Warning: the right eye') })
  })

  test.each([
    ['tag.mkv', 'hstack', ['-c:v', 'ffv1', '-metadata:s:v:0', 'stereo_mode=right_left'], 'sbs'],
    ['tag2.mkv', 'vstack', ['-c:v', 'ffv1', '-metadata:s:v:0', 'stereo_mode=bottom_top'], 'tb'],
  ])('%s goes by its tag', async (name, filter, options, layout) => {
    const found = await opened(packed(name, filter, [right, left], options), 0)
    expect(found).toMatchObject({ layout, said: expect.stringContaining('its tag') })
  })

  test("H.264's frame packing message is a tag", async () => {
    const options = ['-c:v', 'libx264', '-crf', '4', '-pix_fmt', 'yuv420p', '-x264-params', 'frame-packing=4']
    expect((await opened(packed('message.mp4', 'vstack', undefined, options), 3)).said).toContain('its tag')
  })

  test('a stretch that the file already asks for is not applied twice', async () => {
    const path = packed('wide.mkv', 'hstack,scale=iw/2:ih,setsar=2', undefined, ['-c:v', 'ffv1'])
    const { project } = await opened(path, 2)
    expect(await probeTrack(project.cameras[0].picture!)).toMatchObject({ width: WIDTH, pixelAspect: 1 })
  })

  test.each([
    ['Film.2009.1080p.3D.Half-SBS.x264', { kind: 'sbs', length: 'half' }],
    ['shot_LRF_Full_SBS', { kind: 'sbs', length: 'full', isRightFirst: false }],
    ['shot_TBF_fulltb', { kind: 'tb', length: 'full' }],
    ['shot-rlq', { kind: 'sbs', length: 'half', isRightFirst: true }],
    ['shot_RLF', { kind: 'sbs', isRightFirst: true }],
    ['shot-ab', { kind: 'tb', length: 'full', isAmbiguous: true }],
    ['Film.3D.HOU', { kind: 'tb', length: 'half' }],
    ['shot_RGBD', { kind: 'rgbd' }],
  ])('the name %s', (name, expected) => expect(packingInName(name)).toMatchObject(expected))

  test.each(['subs', 'tablet', 'lr_test', 'crab'])('the name %s says nothing', (name) =>
    expect(packingInName(name)).toBeUndefined(),
  )

  test('one eye stays one eye, even under a name that may mean two', async () => {
    await putPicture(at('tiles.png'), (x, y) => noise(x % 24, y % 11), [WIDTH, HEIGHT])
    await putPicture(at('stripes.png'), (x) => noise(x, 0), [WIDTH, HEIGHT])
    copyFileSync(left, at('low_LR.png'))
    for (const path of [left, at('tiles.png'), at('stripes.png'), at('low_LR.png')]) {
      expect(inputLayoutOf((await projectFromInputs([path], {})).project.cameras), path).toBe('mono')
    }
  })

  test('the layout and the order can be overridden, and a project keeps them', async () => {
    const path = packed('wrong-ab.png', 'hstack', [right, left])
    const { project, said } = await opened(path, 0, { inputLayout: 'sbs', swapEyes: true })
    expect(said).not.toContain('left eye comes first')
    await saveProject(project, at('kept.stereoloom'))
    expect(isRightEyeFirst((await loadProject(at('kept.stereoloom'))).cameras)).toBe(true)
    const { project: one } = await projectFromInputs([at('kept.stereoloom')], { inputLayout: 'mono' })
    expect(one.cameras).toEqual([{ name: 'left', picture: { path } }])
    await expect(projectFromInputs([left], { swapEyes: true })).rejects.toThrow(/only to a stereo pair/)
    await expect(projectFromInputs([left, right], { inputLayout: 'sbs' })).rejects.toThrow(/single picture track/)
  })

  test('the line between the halves of an odd width is left out', async () => {
    const path = packed('odd_SBS.png', '[0]pad=iw+1:ih[wide];[wide][1]hstack')
    await opened(path, 0)
  })
})

describe('what Stereoloom writes opens again', () => {
  test.each([
    ['sbs', 'png', 0],
    ['cross-eyed', 'tif', 0],
    ['tb', 'exr', 0.1],
    ['half-tb', 'jpg', 3],
    ['half-sbs', 'mp4', 3],
    ['cross-eyed', 'mov', 3],
    ['tb', 'mkv', 3],
  ])('%s as %s', async (layout, extension, tolerance) => {
    const path = await renderInputs([left, right], at(`again${layout.length}.${extension}`), { layout })
    const found = await opened(path, tolerance)
    expect(found).toMatchObject({
      layout: layout.replace('cross-eyed', 'sbs'),
      said: expect.stringContaining('its tag'),
    })
    expect(found.said).not.toContain('shape')
  })

  test.each(['mpo', 'jps'])('%s', async (extension) => {
    await opened(await renderInputs([left, right], at(`again.${extension}`)), 1.5)
  })

  test('a note does not outlive a crop', async () => {
    const path = await renderInputs([left, right], at('noted.mp4'), { stereoTags: false })
    ffmpeg`-i ${path} -vf crop=iw/2:ih:0:0 ${at('cropped.mp4')}`
    expect((await projectFromInputs([at('cropped.mp4')], {})).project.cameras).toHaveLength(1)
  })

  test.each(['png', 'exr', 'mp4', 'unnoted'])('RGB-D as %s', async (extension) => {
    const path =
      extension === 'unnoted'
        ? packed('beside.png', '[1]format=rgb24[grey];[0][grey]hstack', [left, at('depth.png')])
        : await renderInputs([left], at(`both.${extension}`), { depth: at('depth.png'), layout: 'rgbd' })
    const [camera, other] = (await projectFromInputs([path], {})).project.cameras
    expect(other).toBeUndefined()
    expect(meanDifference(await pictureOf(camera.picture), await readPicture(left))).toBeLessThan(3)
    const level = (await depthOf(camera.depth))[60 * WIDTH + 90]
    expect(Math.abs((extension === 'exr' ? 255 * level : level) - 120)).toBeLessThan(2)
  })
})

describe('a pair without depth', () => {
  test('is reported, and its eyes are written untouched', async () => {
    const report = await reportOn(await projectFromInputs([right, left], {}))
    expect(report).toMatchObject({ depth: null, picture: { path: left, width: WIDTH } })
    await renderInputs([packed('both_SBS.png', 'hstack')], at('eye.png'), { layout: 'separate' })
    expect(await readPicture(at('eye_L.png'))).toEqual(await readPicture(left))
    expect(await readPicture(at('eye_R.png'))).toEqual(await readPicture(right))
  })
})

describe('files that store several views', () => {
  test('an MPO that holds only a preview is one picture, and one cut short says so', async () => {
    const bytes = readFileSync(await renderInputs([left, right], at('whole.mpo')))
    const phone = Buffer.from(bytes.toString('latin1').replace('\0\x02\0\x02', '\0\x01\0\x01'), 'latin1')
    const { project, assumptions } = await projectFromInputs([put(at('phone.mpo'), phone)], {})
    expect([project.cameras.length, assumptions[0]]).toEqual([1, expect.stringContaining('no stereo pair')])
    const cut = put(at('cut.mpo'), bytes.subarray(0, bytes.length / 3))
    await expect(projectFromInputs([cut], {})).rejects.toThrow(/cut short.*picture 2/)
  })
})

describe('with the 2018 ffmpeg', () => {
  useFfmpeg(BUILDS[1].tools)

  test('MV-HEVC that ffmpeg cannot decode names the version, and never becomes two eyes', async () => {
    ffmpeg`-i ${left} -vf setsar=1 -c:v libx265 -x265-params log-level=none -pix_fmt yuv420p ${at('plain.mov')}`
    const path = withLayerBox(at('plain.mov'), at('spatial.mov'))
    expect(await decodesViews()).toBe(false)
    await expect(projectFromInputs([path], {})).rejects.toThrow(/MV-HEVC.*ffmpeg 7\.1/)
    await expect(pictureOf({ path, eye: 'right' })).rejects.toThrow(/ffmpeg 7\.1/)
    expect((await projectFromInputs([path], { inputLayout: 'mono' })).project.cameras).toHaveLength(1)
    expect((await projectFromInputs([at('plain.mov')], {})).project.cameras).toHaveLength(1)
  })
})

// This stands in for ffmpeg 7.1, with each view as a stream of its own. mv-hevc.test.ts uses a real one, where there is one.
describe.skipIf(process.platform === 'win32')('MV-HEVC with an ffmpeg that offers its views', () => {
  const { ffmpeg: real, ffprobe } = BUILDS[1].tools
  const script = `#!/bin/sh
    case "$*" in *decoder=hevc*) echo view_ids; exit;; esac
    for word; do shift; case "$word" in 0:0:vpos:left) word=0:1;; 0:0:vpos:right) word=0:0;; esac; set -- "$@" "$word"; done
    exec '${real}' "$@"`
  useFfmpeg({ ffmpeg: at('newer-ffmpeg'), ffprobe })

  test('each eye is asked for by its position', async () => {
    chmodSync(put(at('newer-ffmpeg'), script), 0o755)
    ffmpeg`-i ${right} -i ${left} -map 0 -map 1 -c:v libx265 -x265-params log-level=none:qp=8 -pix_fmt yuv420p ${at('two.mov')}`
    await opened(withLayerBox(at('two.mov'), at('views.mov')), 3)
  })
})

const formats = realData('formats')
describe.skipIf(!formats)('real files', () => {
  test.each([
    ['frozenpond.mpo', 640, 480],
    ['sugarshack.mpo', 640, 480],
    ['demo_robot.jps', 1920, 1440],
    ['boxSideBySide.pns', 480, 576],
    ['beachball.0001.exr', 2048, 1556],
  ])(
    '%s opens as two different eyes',
    async (name, width, height) => {
      const { cameras } = (await projectFromInputs([`${formats}/${name}`], {})).project
      const [one, other] = [await pictureOf(cameras[0].picture), await pictureOf(cameras[1].picture)]
      expect([one.length, other.length]).toEqual([4 * width * height, 4 * width * height])
      expect(meanDifference(one, other)).toBeGreaterThan(0.5)
    },
    30_000,
  )

  test.each([
    ['miv-painter.json', /16 cameras.*v0_texture_2048x1088_yuv420p10le\.yuv/],
    ['miv-classroom.json', /15 cameras.*v0_depth_4096x2048_yuv420p16le\.yuv/],
    ['cam_param_book_reg.txt', /VSRS camera file with 16 cameras/],
  ])('%s gets its message', async (name, message) => {
    await expect(projectFromInputs([`${formats}/${name}`], {})).rejects.toThrow(message)
  })
})
