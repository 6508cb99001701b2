import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { AppWindow } from './support/app-window'
import { changeProject, expect, readProject, test } from './support/fixtures'
import { CLIP } from './support/make-footage'
import { framesAsked, noteMessages } from './support/requests'
import { drag } from './support/retouch'

const SECOND_SHOT = 18
const framesFrom = (first: number) => Array.from({ length: CLIP.frameCount - first }, (_, at) => first + at)

async function allDone(app: AppWindow) {
  await app.settled()
  await expect(app.page.getByTestId('graph')).toHaveAttribute('data-measured', 'true')
  await expect.poll(() => app.cachedFrames()).toBe(CLIP.frameCount)
}

/** One row of the CSV file for each frame. */
async function scoresOf(app: AppWindow, path: string) {
  await app.answer({ save: path })
  await app.button('Export Scores as CSV…').click()
  await expect(app.page.getByText(`Saved ${path.split(/[\\/]/).at(-1)}.`)).toBeVisible()
  return readFileSync(path, 'utf8').trim().split('\r\n').slice(1)
}

const differing = (rows: string[], others: string[]) => framesFrom(0).filter((frame) => rows[frame] !== others[frame])

/** Watches the timeline. The function it returns gives the least that each lane has shown. */
async function watchLanes({ page }: AppWindow) {
  const least = await page.evaluateHandle(() => {
    const least = { flags: Infinity, lines: Infinity, cached: Infinity }
    new MutationObserver(() => {
      const bar = document.querySelector<SVGElement>('[data-final]')!
      least.flags = Math.min(least.flags, document.querySelectorAll('[aria-label^="Check frame"]').length)
      least.lines = Math.min(least.lines, document.querySelectorAll('[data-method]').length)
      least.cached = Math.min(least.cached, Number(bar.dataset.final))
    }).observe(document.querySelector('.timeline')!, { subtree: true, childList: true, attributes: true })
    return least
  })
  return () => least.jsonValue()
}

test('a change costs only the frames that it bears on', async ({ launch, project, folder }) => {
  const keys = [0, SECOND_SHOT].map((frame) => ({ frame, startsShot: true, strength: 3 }))
  changeProject(project, { view: { ...readProject(project).view, keys } })
  const app = await launch(project)
  await app.settled(0)
  await app.seek(20)
  await allDone(app)
  const original = await scoresOf(app, join(folder, 'original.csv'))
  const sentSince = await noteMessages(app)

  const keyed = await test.step('a key in one shot', async () => {
    const leastShown = await watchLanes(app)
    await app.type('Shot strength', 5)
    await expect(app.edited).toBeVisible()
    await allDone(app)
    const sent = await sentSince()
    expect(framesAsked(sent, 'score')).toEqual(framesFrom(SECOND_SHOT))
    expect(framesAsked(sent, 'picture')).toEqual(framesFrom(SECOND_SHOT))
    expect(sent.filter(({ kind }) => kind === 'project').length).toBeLessThanOrEqual(2)
    const { flags, lines, cached } = await leastShown()
    expect([flags > 0, lines]).toEqual([true, 1])
    expect(cached).toBeGreaterThanOrEqual(SECOND_SHOT)
    const scores = await scoresOf(app, join(folder, 'keyed.csv'))
    expect(differing(scores, original)).toEqual(framesFrom(SECOND_SHOT))
    return scores
  })

  const touched = await test.step('a touch-up on one frame', async () => {
    await app.seek(5)
    await app.page.getByRole('tab', { name: 'Retouch' }).click()
    await app.press('1')
    await app.settled(5)
    await sentSince()
    const leastShown = await watchLanes(app)
    await drag(app, 1, [100, 60], [220, 120])
    await expect(app.field('Apply Touch-up 1')).toBeChecked()
    await app.settled(5)
    await app.page.getByRole('tab', { name: 'Stereo' }).click()
    await allDone(app)
    const sent = await sentSince()
    // Flicker compares a frame with the one before.
    expect(framesAsked(sent, 'score')).toEqual([5, 6])
    // The Retouch view caches layers of its own for the new edit: its mask, and the picture before it.
    const ofViewer = sent.filter(({ input }) => input?.layer?.kind !== 'regions' && !input?.layer?.edits?.before)
    expect(framesAsked(ofViewer, 'picture')).toEqual([5])
    for (const survey of ['frame-depth', 'thumbnail', 'cuts']) expect(framesAsked(sent, survey), survey).toEqual([])
    const { flags, lines } = await leastShown()
    expect([flags > 0, lines]).toEqual([true, 1])
    const scores = await scoresOf(app, join(folder, 'touched.csv'))
    expect(differing(scores, keyed)).toEqual([5, 6])
    return scores
  })

  await test.step('an undo measures nothing again', async () => {
    await app.menu('save')
    await expect(app.edited).toBeHidden()
    await app.menu('undo')
    await expect(app.edited).toBeVisible()
    await allDone(app)
    expect(framesAsked(await sentSince(), 'score')).toEqual([])
    expect(await scoresOf(app, join(folder, 'undone.csv'))).toEqual(keyed)
  })

  await test.step('what was carried over is what a new window measures', async () => {
    await app.kill()
    const fresh = await launch(project)
    await allDone(fresh)
    expect(await scoresOf(fresh, join(folder, 'fresh.csv'))).toEqual(touched)
  })
})

test('the project is not sent again with each frame', async ({ app }) => {
  await allDone(app)
  const sentSince = await noteMessages(app)
  for (const frame of [7, 15]) await app.seek(frame)
  const sent = await sentSince()
  expect(framesAsked(sent, 'picture')).toEqual([7, 15])
  expect(sent.filter(({ kind }) => kind === 'project')).toEqual([])
})
