// npm run bench:window -- scribbles. From lifting the pen to the new depth on show, with background work at its defaults.
import { expect, test } from '@playwright/test'
import { mkdirSync } from 'node:fs'
import { loadavg } from 'node:os'
import { dirname, join } from 'node:path'
import { AppWindow } from '../../tests/window/support/app-window'
import { fullHdClip } from './clips'

const STROKES = 9

test('a stroke at 1080p', async () => {
  const folder = test.info().outputPath('settings')
  mkdirSync(folder, { recursive: true })
  const app = await AppWindow.launch(folder, [join(dirname(await fullHdClip()), 'picture.mp4')])
  const { page } = app
  const stage = page.getByTestId('scribbles')
  await app.button('Import').click()
  const times: number[] = []
  for (let stroke = 0; stroke < STROKES; stroke++) {
    await expect(stage).toHaveAttribute('data-settled', 'true')
    await app.button(stroke % 2 ? 'Far' : 'Near').click()
    const { x, y, width, height } = (await stage.boundingBox())!
    const row = y + height / 2 + (stroke % 2 ? -10 : 10) * stroke
    await page.mouse.move(x + 0.1 * width, row)
    await page.mouse.down()
    await page.mouse.move(x + 0.3 * width, row, { steps: 8 })
    const timing = await stage.evaluateHandle((element) => ({
      done: new Promise<number>((resolve) => {
        let lifted = 0
        element.addEventListener('pointerup', () => (lifted = performance.now()), { once: true, capture: true })
        const isNewDepth = (): boolean => lifted > 0 && element.getAttribute('data-current') === 'true'
        new MutationObserver(() => isNewDepth() && resolve(performance.now() - lifted)).observe(element, {
          attributeFilter: ['data-current'],
        })
      }),
    }))
    await page.mouse.up()
    times.push(Math.round(await timing.evaluate(({ done }) => done)))
  }
  console.log(
    `    stroke to preview: ${times.toSorted((a, b) => a - b).join(', ')} ms, load ${loadavg()[0].toFixed(1)}`,
  )
  await app.kill()
})
