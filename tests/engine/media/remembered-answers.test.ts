import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, it, onTestFinished, vi } from 'vitest'
import { askOnce } from '../../../src/engine/media/remembered-answers'

it('asks again only about a file that has changed, or has only just been written', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'stereoloom-'))
  onTestFinished(() => {
    vi.useRealTimers()
    vi.unstubAllEnvs()
    rmSync(folder, { recursive: true })
  })
  vi.stubEnv('STEREOLOOM_CACHE', join(folder, 'cache'))
  const [file, tally] = [join(folder, 'file'), join(folder, 'tally')]
  const script = 'fs.appendFileSync(process.argv[2], "x"); process.stdout.write(fs.readFileSync(process.argv[1]))'
  const ask = async () => {
    const { output } = await askOnce(process.execPath, ['-e', script, file, tally], file)
    return [output.toString(), readFileSync(tally).length]
  }
  writeFileSync(file, 'one')
  vi.setSystemTime(Date.now())
  expect([await ask(), await ask()]).toEqual([
    ['one', 1],
    ['one', 2],
  ])
  vi.setSystemTime(Date.now() + 3_600_000)
  expect([await ask(), await ask()]).toEqual([
    ['one', 3],
    ['one', 3],
  ])
  writeFileSync(file, 'two')
  expect(await ask()).toEqual(['two', 4])
})
