import { statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import sharp from 'sharp'
import { modelServer } from '../support/model-server'
import { depthAnythingGraph } from '../support/onnx-graphs'
import { expect, readProject, test } from './support/fixtures'

test('a flat still gets depth from a model that is downloaded, stopped and resumed', async ({ launch, folder }) => {
  const server = await modelServer(depthAnythingGraph({ side: 70 }))
  Object.assign(process.env, { HF_ENDPOINT: server.origin, STEREOLOOM_MODELS: join(folder, 'models') })
  const card = { input: { create: { width: 80, height: 60, channels: 3, background: '#e03020' } } } as const
  await sharp({ create: { width: 320, height: 180, channels: 3, background: '#2060c0' } })
    .composite([card])
    .toFile(join(folder, 'flat.png'))
  try {
    const app = await launch(join(folder, 'flat.png'))
    const { page } = app
    await app.choose('Depth source', 'Depth Anything V2 (neural)')
    await expect(page.getByText(/is not installed/).first()).toBeVisible()
    await page.getByRole('button', { name: 'Models…' }).click()
    const model = page.getByRole('region', { name: 'Depth Anything V2 Small' })
    await expect(model).toContainText(/Apache-2.0.*About 100 MB/)

    writeFileSync(join(folder, 'notes.onnx'), 'Not a model.')
    await app.answer({ open: [join(folder, 'notes.onnx')] })
    await model.getByRole('button', { name: 'Choose File…' }).click()
    await expect(model.getByRole('alert')).toContainText('is not a Depth Anything V2 Small model')

    server.stopAfter = 100
    await model.getByRole('button', { name: 'Download' }).click()
    await expect
      .poll(() => statSync(join(folder, 'models/depth-anything.part'), { throwIfNoEntry: false })?.size)
      .toBe(100)
    await model.getByRole('button', { name: 'Stop' }).click()
    await model.getByRole('button', { name: 'Resume' }).click()
    await expect(model).toContainText('Installed')
    expect(server.asked.map(({ from }) => from)).toEqual([0, 100])

    await page.getByRole('button', { name: 'Done' }).click()
    await page.getByRole('button', { name: 'Import', exact: true }).click()
    await app.settled(0)
    const [left, right] = await app.cells()
    expect(right.data).not.toEqual(left.data)
  } finally {
    server.close()
    for (const name of ['HF_ENDPOINT', 'STEREOLOOM_MODELS']) delete process.env[name]
  }
})

test('stereo matching takes the place of a depth track, and is saved with its options', async ({ app, project }) => {
  const [, fromTrack] = await app.cells()
  await app.choose('Depth source', 'Stereo matching')
  await app.type('Source steadiness', 0)
  await expect.poll(async () => (await app.cells())[1].data.join()).not.toBe(fromTrack.data.join())
  await app.settled(0)
  await app.menu('save')
  await expect
    .poll(() => readProject(project).cameras.flatMap(({ estimate }: { estimate?: object }) => estimate ?? []))
    .toEqual([{ source: 'stereo', options: { steadiness: 0 } }])
})
