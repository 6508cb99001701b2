// Folders for files that are not whole yet. Each names its process, so that what a killed one left can be told from live work.
import { createHash } from 'node:crypto'
import { existsSync, readlinkSync } from 'node:fs'
import { mkdtemp, open, readdir, rm } from 'node:fs/promises'
import { hostname } from 'node:os'
import { join } from 'node:path'
import { isAlive } from '../is-alive'

const PID_NAMESPACE = '/proc/self/ns/pid'
/** Containers may share a host's name without seeing each other's processes. */
const MACHINE = createHash('sha1')
  .update(hostname() + (existsSync(PID_NAMESPACE) ? readlinkSync(PID_NAMESPACE) : ''))
  .digest('hex')
  .slice(0, 8)
const OWN_PARTIAL = new RegExp(`-partial-${MACHINE}-(\\d+)-\\w{6}$`)
const FLUSHES_AT_ONCE = 16

export function makePartialFolder(parent: string, prefix: string): Promise<string> {
  return mkdtemp(join(parent, `${prefix}-partial-${MACHINE}-${process.pid}-`))
}

export async function removeAbandoned(parent: string): Promise<void> {
  for (const name of await readdir(parent).catch((): string[] => [])) {
    const pid = OWN_PARTIAL.exec(name)?.[1]
    if (pid && !isAlive(Number(pid))) await removeFolder(join(parent, name)).catch((): void => {})
  }
}

export function removeFolder(path: string): Promise<void> {
  return rm(path, { recursive: true, force: true, maxRetries: 3 })
}

/** Without this a power cut can leave a file that has its final name and not its bytes. */
export async function flushFiles(folder: string, names: readonly string[]): Promise<void> {
  const flush = async (name: string): Promise<void> => {
    const file = await open(join(folder, name), 'r+')
    await file.datasync().finally((): Promise<void> => file.close())
  }
  for (let at = 0; at < names.length; at += FLUSHES_AT_ONCE)
    await Promise.all(names.slice(at, at + FLUSHES_AT_ONCE).map(flush))
}
