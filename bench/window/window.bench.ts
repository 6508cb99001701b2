// npm run bench:window. docs/window.md says what each figure means.
import { expect, test } from '@playwright/test'
import { mkdirSync, writeFileSync } from 'node:fs'
import { loadavg } from 'node:os'
import { join } from 'node:path'
import { AppWindow } from '../../tests/window/support/app-window'
import { fullHdClip, sampleClip } from './clips'
import { countFrames, timeSeek } from './in-page'
import { cpuMilliseconds, megabytes } from './process-tree'

const SIZE = { width: 1280, height: 720 }
const LAUNCHES = 3
const SEEKS = 9
const LOOP_FRAMES = 48
const PLAYBACK_SECONDS = 5
const SCRUB_MINUTES = Number(process.env.STEREOLOOM_BENCH_MINUTES ?? 10)

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1]
/** Far apart and never twice the same, so that no seek is a step. */
const scattered = (index: number, count: number): number => (7 + index * 29) % count

function report(figure: string, value: string): void {
  console.log(`    ${figure.padEnd(26)}${value.padEnd(44)}load ${loadavg()[0].toFixed(1)}`)
}

function launch(project: string, worksAhead: boolean): Promise<AppWindow> {
  const folder = test.info().outputPath('settings')
  mkdirSync(folder, { recursive: true })
  const settings = {
    window: { x: 0, y: 0, ...SIZE, maximised: false },
    preferences: { 'render-ahead': worksAhead, 'scores.measure-range': worksAhead },
  }
  writeFileSync(join(folder, 'settings.json'), JSON.stringify(settings))
  return AppWindow.launch(folder, [project], SIZE)
}

const firstPicture = (app: AppWindow): Promise<unknown> =>
  app.page.waitForFunction(() => document.querySelector('[data-testid=stereo][data-frame]'))

/** So that the filmstrip, the cuts and the last frame's scores are not charged to the next seek. */
async function quiet(app: AppWindow): Promise<void> {
  for (let before = -Infinity; cpuMilliseconds(app.pid) - before > 10;) {
    before = cpuMilliseconds(app.pid)
    await app.page.waitForTimeout(700)
  }
}

async function reportSeeks(app: AppWindow, figure: string, frameCount: number): Promise<void> {
  const [times, costs]: number[][] = [[], []]
  for (let index = 0; index < SEEKS; index++) {
    await quiet(app)
    const before = cpuMilliseconds(app.pid)
    times.push(await app.page.evaluate(timeSeek, scattered(index, frameCount)))
    costs.push(cpuMilliseconds(app.pid) - before)
    await app.settled()
  }
  report(figure, `${median(times).toFixed(0)} ms (${median(costs)} ms of CPU)`)
}

for (const [name, clip, frameCount] of [
  ['sample', sampleClip, 72],
  ['1080p', fullHdClip, 216],
] as const) {
  test(`${name}: launch`, async () => {
    const project = await clip()
    const [times, costs]: number[][] = [[], []]
    for (let run = 0; run < LAUNCHES; run++) {
      const start = performance.now()
      const app = await launch(project, false)
      await firstPicture(app)
      times.push(performance.now() - start)
      costs.push(cpuMilliseconds(app.pid))
      await app.kill()
    }
    report('Launch to first picture', `${median(times).toFixed(0)} ms (${median(costs)} ms of CPU)`)
  })

  test(`${name}: seeks and playback`, async () => {
    const app = await launch(await clip(), false)
    await firstPicture(app)
    // The cache holds every method's frames alike, and this one fills it soonest.
    await app.chooseMethod('extend')
    await app.settled(0)
    await reportSeeks(app, 'Uncached draft', frameCount)

    await app.seek(LOOP_FRAMES - 1)
    await app.press('o', 'Home')
    await app.menu('render-ahead')
    await expect.poll(() => app.cachedFrames()).toBeGreaterThanOrEqual(LOOP_FRAMES)
    await app.menu('render-ahead')
    await reportSeeks(app, 'Cached frame', LOOP_FRAMES)

    await app.press('Space')
    const before = cpuMilliseconds(app.pid)
    const rate = await app.page.evaluate(countFrames, PLAYBACK_SECONDS)
    const cost = (cpuMilliseconds(app.pid) - before) / (rate * PLAYBACK_SECONDS)
    report('Cached playback', `${rate.toFixed(1)} fps (${cost.toFixed(0)} ms of CPU a frame)`)
    await app.kill()
  })

  test(`${name}: memory`, async () => {
    const app = await launch(await clip(), true)
    await firstPicture(app)
    let peak = 0
    let seeks = 0
    const sampler = setInterval(() => (peak = Math.max(peak, megabytes(app.pid))), 1000)
    for (const end = performance.now() + SCRUB_MINUTES * 60_000; performance.now() < end;) {
      // A new strength makes every frame new, so that the caches never stop filling.
      await app.type('Strength', (2 + (seeks % 4000) / 1000).toFixed(2))
      for (const last = seeks + 20; seeks < last; seeks++)
        await app.page.evaluate(timeSeek, scattered(seeks, frameCount))
      // A rest, in which the project's own method starts its work.
      await app.page.waitForTimeout(10_000)
    }
    clearInterval(sampler)
    report(`${SCRUB_MINUTES} minutes of scrubbing`, `${peak.toFixed(0)} MB at most (${seeks} seeks)`)
    await app.kill()
  })
}
