import { execFileSync } from 'node:child_process'
import { COMMAND_LINE } from '../support/command-line'
import { expect, readProject, test } from './support/fixtures'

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
