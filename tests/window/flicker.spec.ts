import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import sharp from 'sharp'
import { expect, test } from './support/fixtures'
import { pixelOf, readPicture } from './support/pictures'

const [WIDTH, HEIGHT, FRAMES] = [320, 180, 20]
const [LEAP, FLASH] = [3, 12]

/** Two still boxes. In one frame the upper leaps forwards, and in another the wall beside the lower flashes green. */
async function writeClip(folder: string) {
  const within = (x, y, left, top) => x >= left && x < left + 40 && y >= top && y < top + 30
  const save = (path, pixel) => {
    const values = Array.from({ length: WIDTH * HEIGHT }, (_, at) => pixel(at % WIDTH, Math.floor(at / WIDTH)))
    const raw = { width: WIDTH, height: HEIGHT, channels: 3 } as const
    return sharp(Uint8Array.from(values.flat()), { raw }).toFile(join(folder, path))
  }
  for (const track of ['picture', 'disparity']) mkdirSync(join(folder, track))
  for (let frame = 0; frame < FRAMES; frame++) {
    await save(`picture/${frame}.png`, (x, y) => {
      if (within(x, y, 70, 30) || within(x, y, 220, 120)) return [200, 40, 40]
      return frame === FLASH && within(x, y, 260, 120) ? [0, 255, 0] : [60, 60, 100 + (y % 32)]
    })
    await save(`disparity/${frame}.png`, (x, y) =>
      Array(3).fill(within(x, y, 70, 30) ? (frame === LEAP ? 26 : 8) : within(x, y, 220, 120) ? 14 : 1),
    )
  }
  const depth = { track: { path: 'disparity' }, encoding: { kind: 'disparity' } }
  const project = {
    format: 'stereoloom',
    version: 1,
    name: '=Boxes',
    cameras: [{ name: 'left', picture: { path: 'picture' }, depth }],
    view: { from: ['left'], to: { kind: 'other-eye' } },
    method: 'extend',
  }
  writeFileSync(join(folder, 'boxes.stereoloom'), JSON.stringify(project))
  return join(folder, 'boxes.stereoloom')
}

test('the timeline leads to the frame that flickers and to the one to check', async ({ launch, folder }) => {
  const app = await launch(await writeClip(folder))
  await expect(app.page.getByTestId('graph')).toHaveAttribute('data-measured', 'true')
  async function middleOfRightEye() {
    const screen = await readPicture(await app.canvas.screenshot())
    return pixelOf(screen, Math.round(screen.width * 0.75), screen.height >> 1)
  }

  await test.step('a click on a spike zooms on the flash', async () => {
    await app.button(new RegExp(`^Spike at frame ${FLASH}:`)).click()
    await app.settled(FLASH)
    expect(await middleOfRightEye()).toEqual([0, 255, 0])
    expect(Number(await app.field('Zoom').inputValue())).toBeGreaterThan(3)
    // Zooming out again leaves the picture in the middle of its cell, not in a corner.
    const [, right] = await app.cells()
    expect([pixelOf(right, 0, 0), pixelOf(right, 240 - 14, 135)]).toEqual([
      [60, 60, 100],
      [200, 40, 40],
    ])
  })

  await test.step('the CSV file holds what the inspector shows', async () => {
    await app.answer({ save: join(folder, 'scores.csv') })
    await app.button('Export Scores as CSV…').click()
    await expect(app.page.getByText('Saved scores.csv.')).toBeVisible()
    const [names, ...rows] = readFileSync(join(folder, 'scores.csv'), 'utf8')
      .trim()
      .split('\r\n')
      .map((row) => row.split(','))
    const flicker = rows.map((row) => row[names.indexOf('hole_t')])
    expect(rows).toHaveLength(FRAMES)
    expect(rows[0].slice(0, 3)).toEqual(["'=Boxes", 'extend', '0'])
    expect([flicker[0], flicker[FLASH - 1]]).toEqual(['', '0'])
    await expect(app.page.locator('[data-score=hole_t]')).toHaveText(Number(flicker[FLASH]).toFixed(2))
    await expect(app.field('Graphed score').getByRole('option')).toHaveText(['Flicker T', 'Fray', 'Sparkle'])
  })

  await test.step('keys step through the frames to check, and the spikes', async () => {
    // The leap opens the widest hole, but in a plain wall, where no guess shows.
    await expect(app.button(/^Check frame/)).toHaveAccessibleName(new RegExp(`^Check frame ${FLASH}, 1 of 1:`))
    const keys = await app.electron.evaluate(({ Menu }) => {
      const keysOf = ({ items }) =>
        items.flatMap((item) => (item.submenu ? keysOf(item.submenu) : (item.accelerator ?? [])))
      return keysOf(Menu.getApplicationMenu())
    })
    expect(keys).toContain('N')
    expect(keys, 'no key has two actions').toEqual([...new Set(keys)])
    await app.press('Home', 'n')
    await app.settled(FLASH)
    expect(await middleOfRightEye()).toEqual([0, 255, 0])
    await app.press('End', ',')
    await app.settled(FLASH)
  })

  await test.step('the graph of sparkle has a spike at the flash too', async () => {
    await app.choose('Graphed score', 'Sparkle')
    // It comes in one frame and goes in the next.
    await app.button(new RegExp(`^Spike at frame (${FLASH}|${FLASH + 1}):`)).click()
    await app.settled()
    expect(Number(await app.page.locator('[data-score=sparkle]').innerText())).toBeGreaterThan(2)
    await app.choose('Graphed score', 'Flicker T')
  })

  await test.step('an edit is measured anew', async () => {
    await app.page.getByRole('tab', { name: 'Retouch' }).click()
    await app.type('Strength', 0)
    await expect(app.page.getByText('Measuring waits')).toBeVisible()
    await app.page.getByRole('tab', { name: 'Stereo' }).click()
    await expect(app.page.getByText('There are no holes to measure')).toBeVisible()
    await expect(app.button(/^(Spike at|Check) frame/)).toHaveCount(0)
  })
})
