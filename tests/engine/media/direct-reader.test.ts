import { expect, it } from 'vitest'
import { allocate, free } from '../../../src/core/base/runtime/heap'
import { startChild } from '../../../src/engine/media/children'
import { DirectReader } from '../../../src/engine/media/direct-reader'

const counting = (length: number, from = 0) => Buffer.from(Array.from({ length }, (_, at) => (from + at) % 251))

it('fills reads of any length in turn, however late they come, and says when the output has run out', async () => {
  const child = startChild(process.execPath, ['-e', 'process.stdin.pipe(process.stdout)'])
  const reader = new DirectReader(child.output)
  child.input.end(counting(700_020))
  let from = 0
  for (const length of [1, 1, 700_000, 7]) {
    const target = allocate(Uint8Array, length)
    expect(await reader.readInto(target)).toBe(true)
    expect(counting(length, from).equals(target)).toBe(true)
    free(target)
    from += length
    if (from > 700_000) await child.ended
  }
  expect(await reader.readInto(new Uint8Array(12))).toBe(false)
  expect(await reader.readInto(new Uint8Array(1))).toBe(false)
})

it('ends a read when it is closed, or when the program could not be started', async () => {
  const silent = startChild(process.execPath, ['-e', 'process.stdin.resume()'])
  const reader = new DirectReader(silent.output)
  const reading = reader.readInto(new Uint8Array(4))
  reader.close()
  expect(await reading).toBe(false)
  await silent.stop()

  const missing = startChild('no-such-program', [])
  expect(await new DirectReader(missing.output).readInto(new Uint8Array(4))).toBe(false)
  expect((await missing.ended).complaints).toContain('ENOENT')
})
