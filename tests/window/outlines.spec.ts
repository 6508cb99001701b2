import { execFileSync } from 'node:child_process'
import { COMMAND_LINE } from '../support/command-line'
import { expect, readProject, test } from './support/fixtures'
import { CLIP } from './support/make-footage'
import { meanDifference, pixelsWhere } from './support/pictures'

test('the controls of outlines show what was judged, and are set, undone, saved and reset', async ({
  app,
  project,
}) => {
  const inEffect = () => JSON.parse(execFileSync('node', [COMMAND_LINE, 'info', project, '--json']).toString()).outlines
  const valueOf = async (label: string) => Number(await app.field(label).inputValue())
  const shows = (label: string, value: number) => expect.poll(() => valueOf(label)).toBe(value)
  const save = async () => {
    await app.menu('save')
    await expect(app.edited).toBeHidden()
  }
  const judged = inEffect()
  await shows('Edge softness', judged.softness)
  await expect(app.page.getByText('The depth looks exact. These values are automatic.')).toBeVisible()

  await app.type('Edge softness', 6.5)
  await app.type('Steadiness', 3)
  await app.type('Grow foreground', 4)
  await app.menu('undo')
  await shows('Grow foreground', judged.grow)
  await save()
  expect(readProject(project).outlines).toEqual({ softness: 6.5, steadiness: 3 })
  expect(inEffect()).toEqual({ ...judged, softness: 6.5, steadiness: 3 })

  await app.button('Reset Edge softness').click()
  await app.button('Reset Steadiness').click()
  await shows('Edge softness', judged.softness)
  await save()
  expect(readProject(project)).not.toHaveProperty('outlines')
  await app.settled(0)
})

test('the overlay shows the alpha round the outlines, and follows their softness', async ({ app }) => {
  await app.seek(12)
  const [source] = await app.cells()
  await app.choose('Overlay', 'Holes unfilled')
  const holes = pixelsWhere((await app.cells())[1], (red, green, blue) => red === 255 && green === 47 && blue === 208)
  await app.choose('Overlay', 'Outline alpha')
  await expect(app.page.getByText('Clear to opaque')).toBeVisible()
  const layer = async () => {
    const [real, synthesised] = await app.cells()
    expect(meanDifference(real, source)).toBe(0)
    const clear = pixelsWhere(synthesised, (red, _, blue) => blue > red + 20)
    return { clear, opaque: pixelsWhere(synthesised, (red, _, blue) => red > blue + 20) }
  }

  const sharp = await layer()
  const coloured = [...sharp.clear, ...sharp.opaque]
  expect(coloured.length).toBeLessThan(0.15 * CLIP.width * CLIP.height)
  // A hole at the frame's side lies beside no outline.
  const inner = holes.filter(({ x }) => x > 0.1 * CLIP.width && x < 0.9 * CLIP.width)
  const besideLayer = inner.filter((hole) => coloured.some(({ x, y }) => y === hole.y && Math.abs(x - hole.x) <= 12))
  expect(inner.length).toBeGreaterThan(100)
  expect(besideLayer.length).toBeGreaterThan(0.9 * inner.length)

  await app.type('Edge softness', 6)
  await expect.poll(async () => (await layer()).clear.length).toBeGreaterThan(2 * sharp.clear.length)
  expect((await layer()).opaque.length).toBeGreaterThan(sharp.opaque.length)
})
