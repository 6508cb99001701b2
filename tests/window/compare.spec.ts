import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { changeProject, expect, test } from './support/fixtures'
import { CLIP } from './support/make-footage'
import { crop, meanDifference, readPicture, videoFrame, type Rgb } from './support/pictures'

const { width, height } = CLIP
const METHODS = ['telea', 'extend']
const stereoloom = (...words: string[]) =>
  execFileSync(process.execPath, ['out/engine/stereoloom.js', ...words], { stdio: 'pipe' })

/** Blanks what a caption or the wipe's line may cover. */
function uncovered(picture: Rgb): Rgb {
  const isCovered = (pixel: number) => pixel < 30 * width || Math.abs((pixel % width) - width / 2) < 3
  return { ...picture, data: Buffer.from(picture.data.map((level, at) => (isCovered(Math.floor(at / 3)) ? 0 : level))) }
}

test('Compare shows what each method renders, and exports the report of the command line', async ({
  launch,
  project,
  folder,
}) => {
  test.slow()
  changeProject(project, { method: METHODS[0], range: { first: 0, last: 1 } })
  stereoloom('compare', project, '--methods', METHODS.join(), '-o', folder)
  const expected = JSON.parse(readFileSync(join(folder, 'report.json'), 'utf8'))
  const [telea, extend] = await Promise.all(
    METHODS.map((method) => {
      stereoloom(
        'render',
        project,
        '--method',
        method,
        '--layout',
        'view',
        '--frames',
        '0-0',
        '-o',
        join(folder, `${method}%d.png`),
      )
      return readPicture(join(folder, `${method}0.png`))
    }),
  )
  const truth = await videoFrame(join(folder, 'footage/right.mp4'), 0)
  expect(meanDifference(uncovered(telea), uncovered(extend))).toBeGreaterThan(0.2)

  const app = await launch(project)
  await app.resize({ width: 1600, height: 1000 })
  await app.page.getByRole('tab', { name: 'Compare' }).click()
  const stage = app.page.getByTestId('compare')
  await expect(stage).toHaveAttribute('data-settled', 'true')
  await app.press('1')

  /** A cell's picture at actual pixels. */
  async function cell(index = 0) {
    await expect(stage).toHaveAttribute('data-settled', 'true')
    const box = (await stage.locator('.cell').nth(index).boundingBox())!
    const screen = await readPicture(await app.page.screenshot({ clip: box }))
    return crop(screen, Math.round((box.width - width) / 2), Math.round((box.height - height) / 2), width, height)
  }
  const shows = (picture, index = 0, within = 0.01) =>
    expect.poll(async () => meanDifference(uncovered(await cell(index)), uncovered(picture))).toBeLessThan(within)

  await test.step('as a grid, with scores', async () => {
    await shows(telea, 0)
    await shows(extend, 1)
    await shows(truth, 2, 3)
    for (const { label, frames } of expected.methods) {
      await expect(app.page.getByRole('row', { name: label })).toContainText(frames[0].holes.psnr.toFixed(2))
    }
    await expect(app.page.locator('[data-score=psnr_db]')).toHaveText(
      `${expected.methods[0].frames[0].whole.psnr.toFixed(2)} dB`,
    )
  })

  await test.step('as a flip, a wipe and a difference', async () => {
    await app.choose('Comparison', 'Flip')
    await app.choose('B', 'Extend')
    await shows(telea)
    await app.press('x')
    await shows(extend)

    await app.choose('Comparison', 'Wipe')
    const wiped = telea.data.map((level, at) => (Math.floor(at / 3) % width < width / 2 ? level : extend.data[at]))
    await shows({ ...telea, data: wiped })
    await app.page.getByRole('slider', { name: 'Wipe position' }).dragTo(stage, { targetPosition: { x: 50, y: 99 } })
    await shows(extend)

    await app.choose('Comparison', 'Difference')
    await shows({ ...telea, data: telea.data.map((level, at) => Math.min(4 * Math.abs(level - extend.data[at]), 255)) })
  })

  await test.step('the report, which replaces no file unasked', async () => {
    const stem = join(folder, 'from the window')
    writeFileSync(`${stem}.csv`, 'mine')
    await app.answer({ save: `${stem}.html`, button: 'Cancel' })
    await app.button('Export Report…').click()
    await expect.poll(() => app.questions()).toEqual(['Replace from the window.csv?'])
    await expect(app.button('Export Report…')).toBeVisible()
    expect([existsSync(`${stem}.html`), readFileSync(`${stem}.csv`, 'utf8')]).toEqual([false, 'mine'])

    await app.answer({ save: `${stem}.html`, button: 'Replace' })
    await app.menu('export-report')
    await expect(app.page.getByText('Saved from the window.html')).toBeVisible()
    const timeless = (path) =>
      JSON.parse(readFileSync(path, 'utf8'), (key, value) => (key === 'secondsPerFrame' ? value > 0 : value))
    expect(timeless(`${stem}.json`)).toEqual(timeless(join(folder, 'report.json')))
    const page = (path) => readFileSync(path, 'utf8').replace(/>\d+\.\d{3}</g, '>time<')
    expect(page(`${stem}.html`)).toBe(page(join(folder, 'report.html')))
    expect(readFileSync(`${stem}-frames.csv`)).toEqual(readFileSync(join(folder, 'report-frames.csv')))
  })

  await test.step('choosing the winner keeps both on show', async () => {
    await app.button('Use Extend').click()
    await expect(app.field('Method')).toHaveValue('extend')
    await app.button('Methods').click()
    await expect(app.page.getByRole('menuitemcheckbox', { checked: true })).toHaveCount(2)
    await app.press('Escape')
    await expect(app.page.getByRole('menu')).toBeHidden()
  })
})
