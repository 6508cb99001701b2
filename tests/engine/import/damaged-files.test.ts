// Seeded damage to every file that we parse ourselves. It opens or is refused with a sentence; nothing else may happen.
import { readFileSync, truncateSync } from 'node:fs'
import { basename, join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { InputError } from '../../../src/core/base/input-error'
import { recogniseInputs } from '../../../src/engine/import/recognise'
import { decodeStill } from '../../../src/engine/media/decode-still'
import { isMvHevc } from '../../../src/engine/media/mv-hevc'
import { probeTrack } from '../../../src/engine/media/probe-track'
import { saveProject } from '../../../src/engine/project/project-file'
import { put, putPicture, testFolder, writeMsr, writeVsrs } from '../../support/data-sets'
import { exrFile } from '../../support/exr-files'
import { ffmpeg, useFfmpeg } from '../../support/media-files'
import { renderInputs } from '../../support/open-input'
import { writeColmap, writeMiv } from '../../support/posed-wall'
import { writeDisparity } from '../../support/render-tracks'

useFfmpeg()
const RUNS = Number(process.env.STEREOLOOM_FUZZ_RUNS ?? 120)
const PIECES = [
  '',
  '0',
  '-1',
  '1e999',
  '99999999',
  'NaN',
  ',',
  '"',
  '\n',
  '[',
  '{',
  'null',
  '../',
  '\0',
  '\0\0\0\0',
  '\xff\xff\xff\x7f',
  '\xff\xff\xff\xff',
]

const edits = (reach: number) =>
  fc.array(
    fc.record({
      at: fc.noBias(fc.nat(reach - 1)),
      piece: fc.oneof(
        fc.constantFrom(...PIECES),
        fc.nat(255).map((code) => String.fromCharCode(code)),
      ),
      kind: fc.constantFrom('overwrite', 'overwrite', 'insert', 'word', 'word', 'cut'),
    }),
    { minLength: 1, maxLength: 3 },
  )

async function fuzz(path: string, open: () => Promise<unknown>, reach = Infinity) {
  const clean = readFileSync(path, 'latin1')
  await open()
  let refused = 0
  const property = fc.asyncProperty(edits(Math.min(reach, clean.length)), async (changes) => {
    const damaged = changes.reduce((text, { at, piece, kind }) => {
      const rest = text.slice(at)
      const kept = { overwrite: rest.slice(piece.length), insert: rest, word: rest.replace(/^[\w.]*/, ''), cut: '' }
      return text.slice(0, at) + piece + kept[kind]
    }, clean)
    put(path, Buffer.from(damaged, 'latin1'))
    await open().catch((error: Error) => {
      if (!(error instanceof InputError)) throw error
      expect(error.message).toMatch(/stereoloom-input-/)
      refused++
    })
  })
  await fc.assert(property, { seed: 5, numRuns: RUNS })
  expect(refused).toBeGreaterThan(0)
}

const colour = (prefix = '') => Object.fromEntries([...'RGB'].map((name) => [prefix + name, (x: number) => x >> 2]))

describe('damaged', { timeout: 500 * RUNS }, () => {
  test('MSR camera files', async () => {
    const folder = await writeMsr(testFolder())
    await fuzz(join(folder, 'calibParams-ballet.txt'), () => recogniseInputs([folder]))
  })

  test('VSRS configurations', async () => {
    const path = writeVsrs(testFolder())
    await fuzz(path, () => recogniseInputs([path]))
  })

  test.each(['Perspective', 'Equirectangular'] as const)('MIV cameras: %s', async (projection) => {
    const path = writeMiv(testFolder(), projection)
    put(path, JSON.stringify(JSON.parse(readFileSync(path, 'utf8'))))
    await fuzz(path, () => recogniseInputs([path]))
  })

  test.each(['cameras.txt', 'images.txt'])("COLMAP's %s", async (name) => {
    const folder = await writeColmap(testFolder())
    await fuzz(join(folder, 'sparse/0', name), () => recogniseInputs([folder]))
  })

  test('iw3 exports', async () => {
    const folder = testFolder()
    for (const frames of ['rgb', 'depth']) put(join(folder, frames, '0.png'))
    await fuzz(put(join(folder, 'iw3_export.yml'), 'fps: 24000/1001\nrgb_dir: rgb\ndepth_dir: depth\n'), () =>
      recogniseInputs([folder]),
    )
  })

  test('projects', async () => {
    const path = join(testFolder(), 'shot.stereoloom')
    await saveProject((await recogniseInputs([writeMiv(testFolder(), 'Equirectangular')])).project, path)
    put(path, JSON.stringify(JSON.parse(readFileSync(path, 'utf8'))))
    await fuzz(path, () => recogniseInputs([path]))
  })

  test('PFM', async () => {
    const path = writeDisparity(join(testFolder(), 'd.pfm'), 6, 4, () => 1)
    await fuzz(path, () => decodeStill(path, 'depth'), 20)
  })

  test("COLMAP's depth", async () => {
    const path = put(join(testFolder(), 'a.geometric.bin'), `3&2&1&${'abcd'.repeat(6)}`)
    await fuzz(path, () => decodeStill(path, 'depth'))
  })

  test('MPO', async () => {
    const folder = testFolder()
    const eye = await putPicture(join(folder, 'eye.png'), (x) => x, [16, 16])
    const path = await renderInputs([eye, eye], join(folder, 'pair.mpo'))
    await fuzz(path, () => decodeStill(path, 'picture', { eye: 'right' }), 200)
  })

  test.each([
    ['lines', exrFile({ multiView: ['left', 'right'], channels: { ...colour(), ...colour('right.') } })],
    ['runs', exrFile({ view: 'right', compression: 'rle', display: [0, 0, 23, 1], channels: colour() })],
    ['tiled parts', exrFile({ view: 'left', channels: colour() }, { view: 'right', tile: 16, channels: colour() })],
  ])('OpenEXR in %s', async (_, bytes) => {
    const path = put(join(testFolder(), 'a.exr'), bytes)
    await fuzz(path, () => decodeStill(path, 'picture', { eye: 'right' }))
  })

  test("an MP4's boxes", async () => {
    const path = join(testFolder(), 'a.mp4')
    ffmpeg`-f lavfi -i color=s=16x16:d=0.04 -movflags faststart ${path}`
    const clean = readFileSync(path)
    const property = fc.asyncProperty(
      fc.noBias(fc.nat(600)),
      fc.constantFrom(0, 1, 7, 2 ** 32 - 1),
      async (at, value) => {
        const bytes = Buffer.from(clean)
        bytes.writeUInt32BE(value, at)
        return !(await isMvHevc(put(path, bytes)))
      },
    )
    await fc.assert(property, { seed: 5, numRuns: RUNS })
  })
})

describe('beyond the limits', () => {
  const miv = (count: number) => JSON.stringify({ cameras: Array(count).fill({}) })
  const project = (rest: string) => `{"format":"stereoloom","version":1,${rest}}`
  const record = (index: number) => `cam${index} 9 0 1 0 9 1 0 0 1 0 0 1 0 0 ${index} 0 1 0 0 0 0 1 0\n`

  test.each(
    [
      ['a.json', miv(257), /more than 256 cameras/],
      ['a.stereoloom', project(`"cameras":[${Array(257).fill('{}')}]`), /more than 256 cameras/],
      ['b.stereoloom', project(`"x":${'['.repeat(50_000)}${']'.repeat(50_000)}`), /nested/],
      ['a.txt', Array.from({ length: 5000 }, (_, index) => record(index)).join(''), /more than 256 cameras/],
      ['b.txt', '\n'.repeat(200_000), /more than 100000 lines/],
      ['a.geometric.bin', '20000&20000&1&', /limit is 16384/],
      ['a.pfm', 'Pf\n20000 20000\n-1\n', /limit is 16384/],
      ['a.exr', exrFile({ channels: colour(), data: [0, 0, 1, 1], display: [0, 0, 20000, 1] }), /limit is 16384/],
    ].map(
      ([name, contents, message]) =>
        ({ name, contents, message }) as { name: string; contents: string; message: RegExp },
    ),
  )('$name is refused', async ({ name, contents, message }) => {
    await expect(recogniseInputs([put(join(testFolder(), name), contents)])).rejects.toThrow(message)
  })

  test.each(['a.json', 'a.stereoloom', 'a.cfg', 'iw3_export.yml'])('%s of over 64 MB is not read', async (name) => {
    const path = put(join(testFolder(), name))
    truncateSync(path, 65 * 2 ** 20)
    await expect(recogniseInputs([path])).rejects.toThrow(new RegExp(`${basename(path)}.*larger than 64 MB`))
  })

  test('a project cannot ask for a vast view of a small panorama', async () => {
    const path = await putPicture(join(testFolder(), 'a.png'), () => 0)
    const panorama = { longitudes: [-180, 180], latitudes: [-90, 90], width: 1e6, height: 1e6, focal: 1 }
    await expect(probeTrack({ path, panorama })).rejects.toThrow(/limit is 16384/)
  })
})
