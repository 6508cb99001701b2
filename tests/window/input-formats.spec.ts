import { join } from 'node:path'
import { expect, test } from './support/fixtures'
import { crop, ffmpeg, meanDifference, readPicture } from './support/pictures'

test('a packed pair is recognised, corrected in the import sheet, and swapped again later', async ({
  launch,
  folder,
}) => {
  const path = join(folder, 'pair_Half-SBS.png')
  const eyes = 'testsrc2=s=340x180,format=rgb24,split[a][b];[a]crop=320:180:0:0[l];[b]crop=320:180:12:0[r];[r][l]hstack'
  ffmpeg('-filter_complex', eyes, '-frames:v', '1', path)
  const whole = await readPicture(path)
  const [right, left] = [crop(whole, 0, 0, 320, 180), crop(whole, 320, 0, 320, 180)]
  const app = await launch()
  await app.drop(path)

  const sheet = app.page.getByRole('dialog')
  await expect(sheet).toContainText('Side by side, half width · 2 cameras · 640 × 180')
  await expect(sheet).toContainText('going by its name')
  await app.choose('Input layout', 'Side by side')
  await app.button('Swap eyes').click()
  await expect(sheet).toContainText('Side by side · 2 cameras · 320 × 180')
  await expect(sheet).toContainText('Right first')
  await expect(sheet).not.toContainText('going by its name')
  await app.button('Import').click()

  const differences = async (...expected: (typeof left)[]) =>
    (await app.cells()).map((cell, eye) => meanDifference(cell, expected[eye]))
  await expect.poll(() => differences(left, right)).toEqual([0, 0])
  await expect(app.page.getByText('Right · as filmed')).toBeVisible()
  await app.button('Swap eyes').click()
  await expect.poll(() => differences(right, left)).toEqual([0, 0])

  await test.step('a filmed eye is not passed off as a fill', async () => {
    await app.page.getByRole('tab', { name: 'Compare' }).click()
    await app.button('Synthesise the Second Eye').click()
    await expect(app.page.getByRole('row', { name: 'Extend' })).toBeVisible()
    // A still cannot flicker.
    await expect(app.page.getByRole('columnheader')).toHaveText([
      /^PSNR/,
      'SSIM',
      /^Hole PSNR/,
      'Hole SSIM',
      'Fray',
      /^Time/,
    ])
  })
})
