import { join } from 'node:path'
import { expect, test } from './support/fixtures'
import { ffmpeg, pixelsWhere, readPicture } from './support/pictures'

test('the keys move, mark and play, with sound and inside in and out', async ({ app }) => {
  const frame = app.field('Frame')
  await app.press('End')
  await expect(app.field('Timecode')).toHaveText('00:00:00:23')
  await app.press('Home', 'ArrowRight', 'ArrowRight', 'ArrowRight', 'ArrowLeft', 'i')
  await app.seek(9)
  await app.press('o', 'ArrowLeft', 'm', 'Home', 'Shift+ArrowDown')
  await expect(frame).toHaveValue('8')
  await expect(app.field('In and out')).toHaveText('2 – 9')
  await expect.poll(() => app.cachedFrames()).toBeGreaterThanOrEqual(8)

  const played = await app.page.evaluateHandle(() => {
    const record = { frames: [] as number[], loudest: 0 }
    const stage = document.querySelector<HTMLElement>('[data-testid=stereo]')!
    new MutationObserver(() => record.frames.push(Number(stage.dataset.frame))).observe(stage, {
      attributeFilter: ['data-frame'],
    })
    const { start } = AudioBufferSourceNode.prototype
    AudioBufferSourceNode.prototype.start = function (...times) {
      record.loudest = this.buffer!.getChannelData(0).reduce((most, level) => Math.max(most, level))
      start.apply(this, times)
    }
    return record
  })
  await app.press('Space')
  await expect
    .poll(() => played.evaluate(({ frames }) => frames.filter((now, at) => now < frames[at - 1]).length))
    .toBeGreaterThan(1)
  await expect.poll(() => played.evaluate(({ loudest }) => loudest)).toBeGreaterThan(0.01)
  await app.press('k')
  await app.settled()
  expect((await played.jsonValue()).frames.filter((each) => each < 2 || each > 9)).toEqual([])

  await app.button('Loop').click()
  await app.seek(5)
  await app.press('j')
  await app.settled(2)
  await app.press('l')
  await app.settled(9)

  await app.press('Control+=')
  await app.scrub(0, 0)
  await expect(frame).not.toHaveValue('0')
  await expect(frame).not.toHaveValue('9')
})

test('loose files are imported, and Up and Down go to their cuts', async ({ launch, folder }) => {
  const [picture, depth] = ['shots.mp4', 'shots_depth.mp4'].map((name) => join(folder, name))
  const shots = 'testsrc2=s=320x180:r=25:d=0.4[a];smptebars=s=320x180:r=25:d=0.4[b];[a][b]concat'
  ffmpeg('-filter_complex', shots, '-pix_fmt', 'yuv420p', picture)
  ffmpeg(
    '-f',
    'lavfi',
    '-i',
    'color=black:s=320x180:r=25:d=0.8,drawbox=100:40:100:100:white:fill',
    '-pix_fmt',
    'yuv420p',
    depth,
  )
  const app = await launch()
  await app.drop(depth, picture)

  const sheet = app.page.getByRole('dialog', { name: 'Import “shots”' })
  await expect(sheet).toContainText('320 × 180 · 20 frames · 25 fps')
  const preview = sheet.getByRole('img', { name: /^Depth/ })
  const whiteShare = async () => {
    const shown = await readPicture(await preview.screenshot())
    return pixelsWhere(shown, (red) => red > 200).length / (shown.width * shown.height)
  }
  await expect.poll(whiteShare).toBeCloseTo(0.18, 1)
  await app.field('White is far').check()
  await expect.poll(whiteShare).toBeGreaterThan(0.6)
  await app.choose('Rate', '50 fps')
  await app.button('Import').click()
  await expect(app.page.getByRole('region', { name: 'Clip' })).toContainText('50 fps')
  await expect(app.field('White is far')).toBeChecked()

  await app.chooseMethod('extend')
  await expect(app.page.getByTitle(/^Cut at/)).toHaveAttribute('title', 'Cut at frame 10')
  await app.press('ArrowDown')
  await app.settled(10)
  await app.press('ArrowDown')
  await app.settled(19)
  await app.press('ArrowUp')
  await app.settled(10)
})

test('a number being typed survives a value that arrives meanwhile', async ({ app }) => {
  await app.field('Frame').fill('9')
  await app.menu('last-frame')
  await app.settled(23)
  await app.field('Frame').press('Enter')
  await app.settled(9)
})
