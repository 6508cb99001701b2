// Sets everything up, then runs Playwright on the real window with the arguments given.
import { ensureBuild } from './setup/build.mjs'
import { runWithWindow } from './setup/display.mjs'
import { ensurePackages } from './setup/packages.mjs'
import { main } from './setup/run.mjs'

await main(() => {
  ensurePackages()
  ensureBuild()
  return runWithWindow(['node_modules/@playwright/test/cli.js', 'test', ...process.argv.slice(2)])
})
