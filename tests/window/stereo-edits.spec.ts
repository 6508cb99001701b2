import { join } from 'node:path'
import { blockAt, isRed, SCENE, wallAt, writeIntruder, writePicture } from '../support/intruder'
import { expect, test } from './support/fixtures'
import { pixelsWhere } from './support/pictures'

const { left, top, side } = blockAt(0)

test('stereo edits are started, steered, shown and undone in the Retouch view', async ({ launch, folder }) => {
  const { project } = await writeIntruder(folder, 1)
  const app = await launch(project)
  const drag = async (...points: [number, number][]) => {
    for (const [at, [x, y]] of points.entries()) {
      await app.pointAt(0, { x, y })
      if (at === 0) await app.page.mouse.down()
    }
    await app.page.mouse.up()
  }
  const reds = async () => {
    await app.page.mouse.move(0, 0)
    return (await app.cells()).map((cell) => pixelsWhere(cell, isRed))
  }
  /** The middle of the block in each eye. */
  const columns = async () => (await reds()).map((pixels) => pixels.reduce((sum, { x }) => sum + x / pixels.length, 0))
  const add = (name: string) =>
    app.page.getByRole('group', { name: 'Add a stereo edit' }).getByRole('button', { name }).click()
  await app.settled(0)
  await app.page.getByRole('tab', { name: 'Retouch' }).click()
  await expect(app.page.getByTestId('retouch')).toHaveAttribute('data-settled', 'true')
  await app.press('1')
  const before = await columns()
  const movedBy = (...moves: number[]) => moves.map((move, eye) => expect.closeTo(before[eye] + move, -0.5))

  await add('Remap')
  await app.type('Gain', 0.5)
  expect(await columns()).toEqual(movedBy(0, 8))
  await app.field('Remap by').selectOption('curve')
  const nearest = app.page.getByRole('slider', { name: 'Curve point 5' })
  for (let step = 0; step < 4; step++) await nearest.press('ArrowDown')
  expect(await columns()).toEqual(movedBy(0, 4))
  await app.button('Delete Remap 1').click()

  await add('Reshuffle')
  await app.button('Lasso').click()
  await drag(
    [left - 1, top - 1],
    [left + side + 1, top - 1],
    [left + side + 1, top + side + 1],
    [left - 1, top + side + 1],
  )
  await app.button('Drag').click()
  await drag([left + 20, top + 20], [left + 80, top + 20])
  expect(await columns()).toEqual(movedBy(60, 60))
  await app.press('Control+z')
  expect(await columns()).toEqual(movedBy(0, 0))
  await app.button('Delete Reshuffle 1').click()

  await add('Texture')
  await app.answer({
    open: [await writePicture(join(folder, 'sample.png'), wallAt, { ...SCENE, width: 48, height: 48 })],
  })
  await app.button('Sample: choose a file').click()
  await expect.poll(async () => (await reds()).flat().length).toBe(0)
  await app.button('Delete Texture 1').click()

  await add('Retarget')
  await app.button('Drag').click()
  await drag([300, 90], [240, 90])
  await expect(app.field('Width').first()).toHaveValue('80')
  // The frame is 64 pixels narrower.
  const wallWidth = async () =>
    new Set(pixelsWhere((await app.cells())[0], (red, green) => green > red + 10).map(({ x }) => x)).size
  await expect.poll(wallWidth).toBe(256)
})
