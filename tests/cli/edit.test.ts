import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import sharp from 'sharp'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { progressDisplay } from '../../src/cli/progress'
import { start } from '../support/command-line'
import { SCENE, wallAt, writeIntruder, writePicture } from '../support/intruder'

const folder = mkdtempSync(join(tmpdir(), 'stereoloom-edit-'))
const CLIP = 'left right --disparity left-disparity'
const edit = (words: string) => start(`edit ${words} --threads 0`, folder).ended

beforeAll(async () => {
  await writeIntruder(folder, 2)
  await writePicture(join(folder, 'square.png'), wallAt, { ...SCENE, width: 40, height: 40 })
  await writePicture(join(folder, 'white.png'), () => [255, 255, 255])
})
afterAll(() => rmSync(folder, { recursive: true }))

it.each([
  [`retarget ${CLIP} --frames 1 --width 240 --height 90% -o narrow%d.png`, 'narrow1.png', 480, 162],
  [`remap ${CLIP} --range -2,6 -o remapped%d.png`, 'remapped1.png', 640, 180],
  ['texture square.png --disparity left-disparity/0.png -o texture.png', 'texture.png', 640, 180],
  ['convert left --depth left-disparity --method extend -o converted%d.png', 'converted1.png', 640, 180],
])('stereoloom edit %s', async (words, output, width, height) => {
  expect(await edit(words)).toMatchObject({ status: 0 })
  expect(await sharp(join(folder, output)).metadata()).toMatchObject({ width, height })
})

it.each([
  [`erase ${CLIP} --mask matte`, /works on a still or on one frame/],
  [`retarget ${CLIP} --frames 0 --width 0`, /can become from 80 to 640/],
  [`paint-depth ${CLIP} --frames 0 --map square.png`, /square\.png has 40x40 pixels/],
  [`remap ${CLIP} --gain 2 --comfort`, /Give one of/],
])('stereoloom edit %s is refused', async (words, message) => {
  expect(await edit(`${words} -o no%d.png`)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) })
  expect(existsSync(join(folder, 'no0.png'))).toBe(false)
})

it('says that a screen has no effect on remap without --comfort, and renders the same frame', async () => {
  const remap = (words: string) => edit(`remap ${CLIP} --frames 0 ${words}`)
  const [plain, screened] = [await remap('--gain 2 -o a.png'), await remap('--gain 2 --screen tv --max-far 1 -o b.png')]
  expect(screened.stderr).toContain('--screen, --max-far have no effect without --comfort.')
  expect(readFileSync(join(folder, 'b.png'))).toEqual(readFileSync(join(folder, 'a.png')))
  const fitted = await remap('--comfort --screen tv -o c.png')
  for (const run of [plain, fitted])
    expect(run).toMatchObject({ status: 0, stderr: expect.not.stringContaining('no effect') })
})

it('refuses what only a worker finds impossible as it does any bad input', async () => {
  const words = `edit retarget ${CLIP} --frames 0 --width 80% --protect white.png --threads 1 -o no.png`
  expect(await start(words, folder).ended).toMatchObject({ status: 2, stderr: expect.stringMatching(/Protect less/) })
})

it("shows how far a still's edit is: as a bar on a terminal, and now and then in a log", () => {
  const written = (isTTY: boolean) => {
    const lines: string[] = []
    const display = progressDisplay({ isTTY, write: (text) => lines.push(text) })
    display.update({ done: 0, total: 1, seconds: 0 })
    for (const seconds of [1, 2, 3]) display.step({ stage: 'erase', share: seconds / 4, seconds })
    return lines.slice(1)
  }
  expect(written(false)).toEqual(['erase 50%, 0:02 so far\n'])
  expect(written(true).map((line) => line.match(/█/g)?.length)).toEqual([6, 12, 18])
})
