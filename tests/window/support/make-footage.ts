// Playwright's global set-up: a small copy of the sample, which each test copies into a folder of its own.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { writeSample } from '../../../src/engine/sample/write-sample'

export const CLIP = { width: 320, height: 180, frameCount: 24 }

export default async function makeFootage() {
  const folder = mkdtempSync(join(tmpdir(), 'stereoloom-footage-'))
  const path = await writeSample(folder, CLIP)
  writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(path, 'utf8')), method: 'extend' }))
  process.env.STEREOLOOM_TEST_FOOTAGE = folder
  return () => rmSync(folder, { recursive: true, force: true })
}
