import { expect, test } from './support/fixtures'
import { CLIP } from './support/make-footage'
import { crop, meanDifference, pixelOf, pixelsWhere, readPicture, type Rgb } from './support/pictures'

const { width, height } = CLIP
const isMagenta = (red: number, green: number, blue: number) => red === 255 && green === 47 && blue === 208
const isColoured = (red: number, green: number, blue: number) =>
  Math.max(red, green, blue) - Math.min(red, green, blue) > 40
const row = (picture: Rgb, y: number) => crop(picture, 0, y, width, 1)

test('scrubbing to a hole shows it, and where its filling came from', async ({ app }) => {
  await app.scrub(2, 12)
  await app.settled(12)
  const [source, draft] = await app.cells()

  await app.press('h', 'h')
  const [untouched, unfilled] = await app.cells()
  const holes = pixelsWhere(unfilled, isMagenta)
  expect(meanDifference(untouched, source)).toBe(0)
  expect(holes.length).toBeGreaterThan(0.01 * width * height)
  expect(holes.length).toBeLessThan(0.2 * width * height)

  await app.choose('Overlay', 'Hole outline')
  const outline = pixelsWhere((await app.cells())[1], (red, green, blue) => red === 255 && green === 233 && blue === 74)
  const isHole = (x: number, y: number) => holes.some((hole) => hole.x === x && hole.y === y)
  expect(outline.length).toBeGreaterThan(100)
  expect(
    outline.filter(
      ({ x, y }) => isHole(x, y) || !(isHole(x - 1, y) || isHole(x + 1, y) || isHole(x, y - 1) || isHole(x, y + 1)),
    ),
  ).toEqual([])

  await app.choose('Overlay', 'No overlay')
  await app.chooseMethod('random-walk')
  const [, filled] = await app.cells()
  const changed = holes.filter(({ x, y }) => pixelOf(filled, x, y).join() !== pixelOf(draft, x, y).join())
  expect(changed.length).toBeGreaterThan(holes.length / 2)

  // Clear of the outline, which is laid over the fill.
  const hole = holes.find(
    ({ x, y }) => x > 100 && y > 80 && [-2, 2].every((by) => isHole(x + by, y) && isHole(x, y + by)),
  )!
  const probe = app.field('Pixel probe')
  await app.pointAt(0, hole)
  await expect(probe).toContainText(`RGB ${pixelOf(source, hole.x, hole.y).join(' ')}`)
  await app.pointAt(1, hole)
  await expect(probe).toContainText('Filled')
  await expect(probe).toContainText(`RGB ${pixelOf(filled, hole.x, hole.y).join(' ')}`)

  await app.page.mouse.down()
  await app.page.mouse.up()
  const card = app.page.getByRole('region', { name: 'Origin of the pixel' })
  await expect(card).toContainText(`pixel at ${hole.x}, ${hole.y}`)
  const [frame, x, y] = /frame (\d+) at (\d+), (\d+)/
    .exec(await card.innerText())!
    .slice(1)
    .map(Number)
  await app.press('Escape')
  await expect(card).toBeHidden()

  await test.step('the card keeps off its pixel, and the probe follows a zoom by key', async () => {
    const low = holes.findLast(({ x }) => x > 240)!
    await app.pointAt(1, low)
    await app.page.mouse.down()
    await app.page.mouse.up()
    const [covered, stage] = [(await card.boundingBox())!, (await app.canvas.boundingBox())!]
    expect(covered.y + covered.height).toBeLessThan(stage.y + stage.height / 2)
    await app.pointAt(1, { x: 200, y: 130 })
    await expect(probe).toContainText('200, 130')
    await app.press('Escape', '=')
    await expect(probe).toContainText(/^1[89]\d, 1[12]\d/)
  })

  await app.seek(frame)
  const original = pixelOf((await app.cells())[1], x, y)
  for (const [channel, level] of pixelOf(filled, hole.x, hole.y).entries())
    expect(Math.abs(level - original[channel])).toBeLessThan(40)

  await app.seek(12)
  await app.choose('Overlay', 'Seen against invented')
  const marked = (await app.cells())[1]
  const shades = new Set(holes.map((each) => pixelOf(marked, each.x, each.y)[1] >> 5))
  expect(holes.filter((each) => !isColoured(...pixelOf(marked, each.x, each.y)))).toEqual([])
  expect(pixelsWhere(marked, isColoured).length).toBeLessThan(2 * holes.length)
  expect(shades.size).toBeGreaterThan(1)

  const shareColoured = async (overlay: string) => {
    await app.choose('Overlay', overlay)
    return pixelsWhere((await app.cells())[1], isColoured).length / (width * height)
  }
  const front = await shareColoured('Fill front')
  expect(front).toBeGreaterThan(0.002)
  expect(front).toBeLessThan(0.2)
  expect(await shareColoured('Sample space')).toBeGreaterThan(front)
  expect(await shareColoured('Walker’s probability')).toBeGreaterThan(front)

  await app.choose('Overlay', 'Depth')
  for (const eye of await app.cells()) {
    const [sky, floor] = [2, height - 3].map((line) => pixelOf(eye, width / 2, line)[0])
    expect(floor).toBeGreaterThan(sky + 100)
  }
})

test('every viewing mode shows the two eyes as it says', async ({ app }) => {
  const [left, right] = await app.cells()
  const shownAs = async (mode: string, count = 1) => {
    await app.choose('Viewing mode', mode)
    return app.cells(count)
  }
  expect(meanDifference(left, right)).toBeGreaterThan(5)
  const crossed = await shownAs('Cross-eyed', 2)
  expect([meanDifference(crossed[0], right), meanDifference(crossed[1], left)]).toEqual([0, 0])
  expect(meanDifference((await shownAs('Left eye'))[0], left)).toBe(0)
  expect(meanDifference((await shownAs('Right eye'))[0], right)).toBe(0)

  const difference = { ...left, data: Buffer.from(left.data.map((level, at) => Math.abs(level - right.data[at]))) }
  expect(meanDifference((await shownAs('Difference'))[0], difference)).toBeLessThan(0.5)

  const [interlaced] = await shownAs('Interlaced')
  const eyeOf = (y: number) => [left, right].findIndex((eye) => meanDifference(row(interlaced, y), row(eye, y)) === 0)
  expect(['0101', '1010']).toContain([100, 101, 102, 103].map(eyeOf).join(''))

  await app.choose('Viewing mode', 'Wiggle')
  for (const eye of [left, right]) {
    await expect
      .poll(async () => meanDifference((await app.cells(1))[0], eye), { intervals: [0, 50, 110, 170] })
      .toBe(0)
  }

  await test.step('a lost WebGL context comes back', async () => {
    await app.choose('Viewing mode', 'Side by side')
    await app.canvas.evaluate(async (canvas: HTMLCanvasElement) => {
      const control = canvas.getContext('webgl2')!.getExtension('WEBGL_lose_context')!
      const event = (name: string) => new Promise((resolve) => canvas.addEventListener(name, () => setTimeout(resolve)))
      await Promise.all([event('webglcontextlost'), control.loseContext()])
      await Promise.all([event('webglcontextrestored'), control.restoreContext()])
    })
    expect(meanDifference((await app.cells())[1], right)).toBe(0)
  })

  await test.step('zoom and pan are locked between the eyes', async () => {
    await app.type('Strength', 0)
    await app.press('=', '=')
    const box = (await app.canvas.boundingBox())!
    const halves = async () => {
      await app.settled()
      const screen = await readPicture(await app.canvas.screenshot())
      const cell = Math.floor((screen.width - 2) / 2)
      return [0, cell + 2].map((x) => crop(screen, x, 40, cell, 200))
    }
    const before = await halves()
    await app.page.mouse.move(box.x + 100, box.y + 200)
    await app.page.mouse.down()
    await app.page.mouse.move(box.x + 180, box.y + 200)
    await app.page.mouse.up()
    const after = await halves()
    expect(meanDifference(after[0], after[1])).toBeLessThan(0.5)
    expect(meanDifference(crop(after[1], 80, 0, 200, 200), crop(before[1], 0, 0, 200, 200))).toBe(0)
  })
})

test('the viewer fills the screen, and follows on a second display', async ({ app }) => {
  const inspector = app.page.getByRole('complementary', { name: 'Inspector' })
  await app.button('Full Screen').click()
  await expect(inspector).toBeHidden()
  await app.press('Escape')
  await expect(inspector).toBeVisible()

  const [second] = await Promise.all([app.electron.waitForEvent('window'), app.menu('second-display')])
  await app.seek(9)
  await app.choose('Overlay', 'Holes unfilled')
  await expect(second.locator('[data-frame="9"]')).toBeVisible()
  await expect
    .poll(async () => pixelsWhere(await readPicture(await second.screenshot()), isMagenta).length)
    .toBeGreaterThan(500)
  await second.keyboard.press('ArrowRight')
  await app.settled(10)
  await Promise.all([second.waitForEvent('close'), app.menu('second-display')])
})
