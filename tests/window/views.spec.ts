import { join } from 'node:path'
import { expect, test } from './support/fixtures'
import { CLIP } from './support/make-footage'
import { crop, meanDifference, videoFrame } from './support/pictures'

test('a second camera fills the view, and a split shows the two eyes that it exports', async ({ app, folder }) => {
  await app.chooseMethod('extend')
  await app.seek(7)
  const [source, fromOne] = await app.cells()
  const truth = await videoFrame(join(folder, 'footage/right.mp4'), 7)

  const alsoRight = app.page.getByRole('checkbox', { name: 'right', exact: true })
  await alsoRight.check()
  await expect
    .poll(async () => meanDifference((await app.cells())[1], truth))
    .toBeLessThan(meanDifference(fromOne, truth) / 2)
  await alsoRight.uncheck()

  await app.field('Split parallax').check()
  await expect.poll(async () => meanDifference((await app.cells())[0], source)).toBeGreaterThan(2)
  const [left] = await app.cells()
  await app.press('i', 'o')
  const frame = await videoFrame(await app.export('VR headset', join(folder, 'split.mp4')), 0)
  expect(meanDifference(crop(frame, 0, 0, CLIP.width, CLIP.height), left)).toBeLessThan(
    meanDifference(source, left) / 1.5,
  )
})
