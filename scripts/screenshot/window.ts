// npm run screenshot: retakes the README's picture from the built application.
import { expect, test } from '@playwright/test'
import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import sharp from 'sharp'
import { SAMPLE_SHAPE } from '../../src/core/top/sample/sample-footage'
import { AppWindow } from '../../tests/window/support/app-window'
import { root } from '../setup/run.mjs'

const FRAME = 30

test('docs/images/window.png', async () => {
  const app = await AppWindow.launch(test.info().outputPath('settings'), ['--sample'], { width: 1680, height: 960 })
  await app.seek(FRAME)
  await app.press('m')
  await app.type(`Note at frame ${FRAME}`, 'Behind the hat')
  await expect.poll(() => app.cachedFrames()).toBe(SAMPLE_SHAPE.frameCount)
  await expect(app.page.getByText(/^Measuring/)).toBeHidden()

  await app.choose('Overlay', 'Hole outline')
  await app.press('1')
  await app.settled(FRAME)
  const { x, y, width, height } = (await app.canvas.boundingBox())!
  await app.page.mouse.click(x + 0.75 * width + 31, y + height / 2 + 40)
  await expect(app.page.getByRole('region', { name: 'Origin of the pixel' })).toContainText('Copied from')
  await expect.poll(() => app.cachedFrames()).toBe(SAMPLE_SHAPE.frameCount)

  const folder = join(root, 'docs/images')
  mkdirSync(folder, { recursive: true })
  await sharp(await app.page.screenshot())
    .png({ compressionLevel: 9 })
    .toFile(join(folder, 'window.png'))
  await app.kill()
})
