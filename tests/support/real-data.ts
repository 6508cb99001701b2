import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'

const folder = resolve(process.env.STEREOLOOM_TEST_DATA ?? join(import.meta.dirname, '../../../shared/data'))

/** A path in the research data sets, which may not be shipped. Undefined, with a notice, where they are absent. */
export function realData(...parts: string[]): string | undefined {
  const path = join(folder, ...parts)
  if (existsSync(path)) return path
  console.warn(`Skipped the tests that need ${join(...parts)}: set STEREOLOOM_TEST_DATA to the folder that holds it.`)
  return undefined
}
