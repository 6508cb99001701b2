import { join } from 'node:path'
import { expect, it } from 'vitest'
import { registerInfo } from '../../src/cli/commands/info'
import { registerRender } from '../../src/cli/commands/render'
import { putPicture, testFolder } from '../support/data-sets'
import { readPicture } from '../support/media-files'
import { sum, upTo } from '../support/painted'
import { commandRunner } from '../support/run-command'
import { alphaErrors, alphasOf, DEFOCUSED_POLE, softScene } from '../support/soft-scenes'

const run = commandRunner(registerInfo, registerRender)
const [exact, estimated] = [false, true].map((isEstimated) =>
  softScene(DEFOCUSED_POLE, { isEstimated, width: 512, height: 24 }),
)
const FLAT = () => 0

/** One frame for each of `depths`, which are `reduction` times as small as the picture. */
async function clipWith(depths: ((x: number, y: number, frame: number) => number)[], reduction = 1) {
  const folder = testFolder()
  const { width, height, painted } = exact
  for (const [frame, depth] of depths.entries()) {
    const level = (x: number, y: number) => Math.round(16 * depth(reduction * x, reduction * y, frame))
    await putPicture(join(folder, 'picture', `${frame}.png`), (x, y) => painted.colour(x, y, 0).map(Math.round), [
      width,
      height,
    ])
    await putPicture(join(folder, 'depth', `${frame}.png`), level, [width / reduction, height / reduction])
  }
  return { folder, inputs: [join(folder, 'picture'), '--depth', join(folder, 'depth')] }
}

const [sharp, soft] = [exact, estimated].map(({ painted }) => painted.disparity)

it.each([
  ['exact depth', [sharp, sharp], 1, false],
  ['estimated depth', [soft, soft], 1, true],
  ['estimated depth that starts flat', [FLAT, FLAT, FLAT, soft, soft], 1, true],
  ['exact depth that starts flat', [FLAT, FLAT, FLAT, sharp, sharp], 1, false],
  ['a sharp map of half the size', [sharp, sharp], 2, true],
  ['flat depth', [FLAT, FLAT], 1, false],
])('judges %s with no flag', async (_, depths, reduction, isEstimated) => {
  const { inputs } = await clipWith(depths, reduction)
  const { stdout, stderr } = await run('info', ...inputs, '--json')
  expect(stdout, stderr).not.toBe('')
  expect(JSON.parse(stdout).outlines).toMatchObject({ isEstimated })
})

async function secondEye({ folder, inputs }: Awaited<ReturnType<typeof clipWith>>, flags: string) {
  const { code, stderr } = await run(
    'render',
    ...inputs,
    ...`--layout view --threads 0 ${flags}`.split(' '),
    '-o',
    join(folder, 'out', '%d.png'),
  )
  expect(code, stderr).toBe(0)
  return { width: exact.width, height: exact.height, data: await readPicture(join(folder, 'out', '1.png')) }
}

it('changes no pixel at --strength 0', async () => {
  const clip = await clipWith([soft, soft, soft])
  const { data } = await secondEye(clip, '--strength 0 --edge-softness 8')
  expect(data).toEqual(await readPicture(join(clip.folder, 'picture', '1.png')))
})

it.each([1, 2])('keeps a defocused pole soft, from a map 1/%i as large', async (reduction) => {
  const clip = await clipWith(
    upTo(3).map(() => soft),
    reduction,
  )
  const picture = await secondEye(clip, '--convergence 1')
  // The nearest noise lies on the screen, and so the pole a little behind it.
  const alphas = alphasOf(picture, 12)
  const shift = sum(alphas.map((alpha, x) => alpha * x)) / sum(alphas) - exact.width / 2
  expect(Math.abs(shift)).toBeLessThan(3)
  const { worseSide, ghost } = alphaErrors(picture, (x, y) => exact.alpha(x - shift, y, 0, 0))
  expect(worseSide).toBeLessThan(0.06)
  expect(ghost).toBeLessThan(0.15)
})
