import { utilityProcess, type UtilityProcess } from 'electron'
import { join } from 'node:path'
import { packageRoot } from '../engine/package-root'
import { log } from './log'

/** Electron's GLib and the one inside sharp collide on Linux, and say so several times for every picture. */
const NOISE = /^.*GLib-GObject-CRITICAL.*g_object_(un)?ref.*$/gm

/** Starts a module of src/main/processes. What it prints goes to the log. */
export function startProcess(name: 'engine' | 'job'): UtilityProcess {
  const path = join(packageRoot(), `out/main/${name}.js`)
  const child = utilityProcess.fork(path, [], { serviceName: `Stereoloom ${name}`, stdio: 'pipe' })
  const record = (text: Buffer): void => {
    const lines = text.toString().replace(NOISE, '').trim()
    if (lines) log.info(`[${name}]`, lines)
  }
  child.stdout?.on('data', record)
  child.stderr?.on('data', record)
  return child
}
