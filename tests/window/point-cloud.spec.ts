import { expect, test } from './support/fixtures'
import { crop, meanDifference, pixelsWhere, readPicture } from './support/pictures'

test('the point cloud shows the frame in space, follows the playhead and survives a lost context', async ({
  launch,
  project,
}) => {
  // Straight there, without waiting for the viewer's first picture.
  const app = await launch(project)
  await app.page.getByRole('tab', { name: 'Point cloud' }).click()
  const stage = app.page.getByTestId('cloud')
  const canvas = app.page.getByRole('img', { name: 'Points in space' })
  async function picture(frame = 0) {
    await expect(stage).toHaveAttribute('data-frame', String(frame))
    await expect(stage).toHaveAttribute('data-settled', 'true')
    // Without the rows of the caption and the legend.
    const screen = await readPicture(await stage.screenshot())
    return crop(screen, 0, 32, screen.width, screen.height - 64)
  }
  const count = async (colour: number[]) =>
    pixelsWhere(await picture(), (...rgb) => rgb.every((level, at) => Math.abs(level - colour[at]) <= 1)).length

  for (const [toggle, colour] of [
    ['Show the Screen Plane', [0xff, 0xe9, 0x4a]],
    ['Show the Cameras', [0x4a, 0xa3, 0xff]],
    ['Highlight Filled Points', [0xff, 0x8a, 0x1f]],
  ] as const) {
    await expect.poll(() => count([...colour])).toBeGreaterThan(100)
    await app.button(toggle).click()
    await expect.poll(() => count([...colour])).toBeLessThan(5)
  }

  // The woman in the red dress walks to the right.
  async function dressAt(frame: number) {
    const red = pixelsWhere(await picture(frame), (r, g, b) => r > 190 && g < 60 && b < 70)
    return red.map(({ x }) => x).sort((a, b) => a - b)[red.length >> 1]
  }
  await app.button('Front').click()
  const front = await picture()
  const start = await dressAt(0)
  await app.press('End')
  await expect.poll(() => dressAt(23)).toBeGreaterThan(start + 20)
  await app.press('l')
  await expect(stage).toHaveAttribute('data-frame', /^1\d$/)
  await app.press('Home')
  await expect.poll(async () => meanDifference(await picture(), front)).toBe(0)

  await canvas.dragTo(canvas, { sourcePosition: { x: 300, y: 150 }, targetPosition: { x: 330, y: 165 } })
  await expect(app.button('Front')).toHaveAttribute('aria-pressed', 'false')
  const orbited = await picture()
  expect(meanDifference(orbited, front)).toBeGreaterThan(10)

  await expect(app.page.getByTestId('graph')).toHaveAttribute('data-measured', 'true')

  const lost = await canvas.elementHandle()
  await canvas.evaluate((element: HTMLCanvasElement) =>
    element.getContext('webgl2')!.getExtension('WEBGL_lose_context')!.loseContext(),
  )
  await expect.poll(() => lost!.evaluate((element) => element.isConnected)).toBe(false)
  await expect.poll(async () => meanDifference(await picture(), orbited)).toBeLessThan(0.05)
})
