import { join } from 'node:path'
import { expect, test } from './support/fixtures'
import { CLIP } from './support/make-footage'
import { crop, meanDifference, streamsOf, videoFrame } from './support/pictures'

const { width, height } = CLIP

test('the window shows both eyes, and exports what it shows', async ({ app, folder }) => {
  await app.seek(7)
  const [left, right] = await app.cells()
  const [centre, truth] = await Promise.all(
    ['centre', 'right'].map((name) => videoFrame(join(folder, `footage/${name}.mp4`), 7)),
  )
  expect(meanDifference(left, centre)).toBeLessThan(3)
  expect(meanDifference(right, truth)).toBeLessThan(meanDifference(centre, truth) / 2)

  const output = join(folder, 'headset.mp4')
  await app.export('VR headset', output)
  expect(streamsOf(output)).toMatchObject([{ width: 2 * width, height, nb_read_frames: '24' }, { codec_type: 'audio' }])
  const frame = await videoFrame(output, 7)
  const betweenEyes = meanDifference(left, right)
  expect(meanDifference(crop(frame, 0, 0, width, height), left)).toBeLessThan(betweenEyes / 2)
  expect(meanDifference(crop(frame, width, 0, width, height), right)).toBeLessThan(betweenEyes / 2)
})
