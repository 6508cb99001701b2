import { test as base, expect } from '@playwright/test'
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { AppWindow } from './app-window'

interface Fixtures {
  /** Removed after the test. */
  folder: string
  /** The path of the test's own copy of the small sample, with the method `extend`. */
  project: string
  /** Launches with the test's own settings folder. The test fails if the page logs an error. */
  launch: (...args: string[]) => Promise<AppWindow>
  /** The window on `project`, showing frame 0. */
  app: AppWindow
}

export const test = base.extend<Fixtures>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  folder: async ({}, use) => {
    const folder = realpathSync(mkdtempSync(join(tmpdir(), 'stereoloom-window-')))
    await use(folder)
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 })
  },
  project: async ({ folder }, use) => {
    cpSync(process.env.STEREOLOOM_TEST_FOOTAGE!, join(folder, 'footage'), { recursive: true })
    await use(join(folder, 'footage/sample.stereoloom'))
  },
  launch: async ({ folder }, use) => {
    const launched: AppWindow[] = []
    await use(async (...args) => {
      launched.push(await AppWindow.launch(join(folder, 'settings'), args))
      return launched.at(-1)!
    })
    for (const app of launched) await app.kill()
    expect(launched.flatMap((app) => app.pageErrors)).toEqual([])
  },
  app: async ({ launch, project }, use) => {
    const app = await launch(project)
    await app.settled(0)
    await use(app)
  },
})

export const readProject = (path: string) => JSON.parse(readFileSync(path, 'utf8'))

export function changeProject(path: string, changed: object) {
  writeFileSync(path, JSON.stringify({ ...readProject(path), ...changed }))
}

export { expect }
