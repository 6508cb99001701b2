import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { resolve } from 'node:path'

export const COMMAND_LINE = resolve('out/engine/stereoloom.js')

/** Starts the built command line. `printed` grows as it runs. */
export function start(words: string | string[], cwd: string, env: Record<string, string> = {}) {
  const args = typeof words === 'string' ? words.split(' ') : words
  const child = spawn(process.execPath, [COMMAND_LINE, ...args], { cwd, env: { ...process.env, ...env } })
  const printed = { stdout: '', stderr: '' }
  for (const name of ['stdout', 'stderr'] as const)
    child[name].setEncoding('utf8').on('data', (text) => (printed[name] += text))
  const ended = once(child, 'close').then(([status]) => ({ status, ...printed }))
  return { child, printed, ended }
}

export async function until(isSo: () => unknown, milliseconds = 150_000) {
  for (const end = Date.now() + milliseconds; !(await isSo()); await new Promise((wake) => setTimeout(wake, 20)))
    if (Date.now() > end) throw new Error(`This never came true: ${isSo}`)
}
