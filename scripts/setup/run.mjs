// The set-up scripts run before anything is installed, so they import packages only where they use them.
import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'

export const root = fileURLToPath(new URL('../..', import.meta.url))

/** A step that failed and has said what to do about it. */
export class SetupError extends Error {}

export const say = (message) => console.error(`stereoloom: ${message}`)

/** Runs a command to its end with our terminal, and returns its exit code. */
export function run(command, args, options = {}) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: 'inherit', ...options })
  if (error) throw new SetupError(`Could not run ${command}: ${error.message}`)
  return status ?? 1
}

export function mustRun(command, args, options) {
  if (run(command, args, options) !== 0) throw new SetupError(`"${[command, ...args].join(' ')}" failed.`)
}

/** Runs npm, with its output on standard error so that standard output holds only results. */
export function npm(args, options) {
  const settings = { stdio: ['inherit', 2, 2], ...options }
  const script = process.env.npm_execpath
  if (script?.endsWith('npm-cli.js')) mustRun(process.execPath, [script, ...args], settings)
  else mustRun('npm', args, { shell: process.platform === 'win32', ...settings })
}

/** Runs a script's work, which returns the exit code. */
export async function main(work) {
  try {
    process.exitCode = await work()
  } catch (error) {
    if (!(error instanceof SetupError)) throw error
    say(error.message)
    process.exitCode = 1
  }
}
