import { utilityProcess, type UtilityProcess } from 'electron'
import { join } from 'node:path'
import { packageRoot } from '../engine/package-root'
import { log } from './log'

/** Starts a module of src/main/processes. What it prints goes to the log. */
export function startProcess(name: 'engine' | 'job'): UtilityProcess {
  const path = join(packageRoot(), `out/main/${name}.js`)
  const child = utilityProcess.fork(path, [], { serviceName: `Stereoloom ${name}`, stdio: 'pipe' })
  const record = (text: Buffer): void => log.info(`[${name}]`, text.toString().trimEnd())
  child.stdout?.on('data', record)
  child.stderr?.on('data', record)
  return child
}
