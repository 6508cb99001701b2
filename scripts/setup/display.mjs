import { ensureElectron } from './electron.mjs'
import { run } from './run.mjs'
import { ensureSystemLibraries, hasDisplay } from './system-libraries.mjs'

/** Runs a Node script that launches Electron, under Xvfb where there is no display. Returns its exit code. */
export async function runWithWindow(args) {
  ensureSystemLibraries()
  const options = { env: { ...process.env, ELECTRON_EXEC_PATH: await ensureElectron() } }
  if (hasDisplay()) return run(process.execPath, args, options)
  return run(
    'xvfb-run',
    ['--auto-servernum', '--server-args=-screen 0 1920x1200x24', process.execPath, ...args],
    options,
  )
}
