import { changeProject, expect, readProject, test } from './support/fixtures'
import { CLIP } from './support/make-footage'
import { drag } from './support/retouch'

const EDITS = 2000
const MOST_MOUNTED = 20

test('long lists of edits and markers mount only the rows in sight, and each can be reached', async ({
  launch,
  project,
}) => {
  changeProject(project, {
    edits: Array.from({ length: EDITS }, (_, at) => ({ id: `Old ${at}`, kind: 'remove', enabled: false })),
    markers: Array.from({ length: CLIP.frameCount }, (_, frame) => ({ frame, note: `Note ${frame}` })),
  })
  const app = await launch(project)
  await app.settled(0)
  const rowsOf = (name: string) => app.page.getByRole('region', { name, exact: true }).getByRole('listitem')
  await expect(app.field('Apply Old 0')).toBeInViewport()
  for (const name of ['Edits', 'Markers']) expect(await rowsOf(name).count()).toBeLessThan(MOST_MOUNTED)

  await rowsOf('Edits').first().hover()
  await app.page.mouse.wheel(0, 100 * EDITS)
  await app.button(`Delete Old ${EDITS - 2}`).click()
  await app.menu('save')
  await expect(app.edited).toBeHidden()
  const ids = readProject(project).edits.map(({ id }: { id: string }) => id)
  expect(ids.slice(-2)).toEqual([`Old ${EDITS - 3}`, `Old ${EDITS - 1}`])

  await test.step('a new edit and the marker at the playhead come into sight', async () => {
    await app.page.mouse.wheel(0, -100 * EDITS)
    await expect(app.field('Apply Old 0')).toBeInViewport()
    await app.seek(CLIP.frameCount - 1)
    await expect(app.field(`Note at frame ${CLIP.frameCount - 1}`)).toHaveValue(`Note ${CLIP.frameCount - 1}`)
    await app.page.getByRole('tab', { name: 'Retouch' }).click()
    await app.press('1')
    await app.settled()
    await drag(app, 1, [100, 60], [220, 120])
    await expect(app.field('Apply Touch-up 1')).toBeInViewport()
  })
})
