// BullMQ and ioredis are slow to load, and only the farm needs them.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { beforeAll, expect, it } from 'vitest'
import { COMMAND_LINE } from '../../support/command-line'
import { writeShots } from '../../support/long-clip'
import { scratchFolder, useFfmpeg } from '../../support/media-files'

const at = scratchFolder()

useFfmpeg()
beforeAll(() => {
  writeShots(at())
  // Both are CommonJS, so they reach this cache however they are imported.
  const report = `process.on('exit', () => console.log(['bullmq', 'ioredis'].filter((name) =>
    Object.keys(require.cache).some((path) => path.split(/[\\\\/]/).includes(name))).join() || 'neither'))`
  writeFileSync(at('report.cjs'), report)
})

function loadedBy(...args: string[]) {
  const { status, stdout } = spawnSync(process.execPath, ['-r', at('report.cjs'), ...args], {
    cwd: at(),
    encoding: 'utf8',
  })
  return { status, loaded: stdout.trim().split('\n').at(-1) }
}

it("a render on the command line loads neither of the farm's packages", () => {
  const words = 'render picture --disparity disparity --frames 0 --method extend --threads 0 -o command.png'
  expect(loadedBy(COMMAND_LINE, ...words.split(' '))).toEqual({ status: 0, loaded: 'neither' })
})

it('nor does one through the library', () => {
  const script = `
    import { open, render } from '${pathToFileURL(resolve('out/engine/index.js'))}'
    const clip = await open('picture', { disparity: 'disparity', threads: 0 })
    await render(clip, { output: 'library.png', method: 'extend', frames: { first: 0, last: 0 } })
    await clip.close()`
  expect(loadedBy('--input-type=module', '-e', script)).toEqual({ status: 0, loaded: 'neither' })
})

it('a farm command loads both', () => {
  expect(loadedBy(COMMAND_LINE, 'farm', 'status', '--redis', 'no URL')).toEqual({ status: 2, loaded: 'bullmq,ioredis' })
})

/** The packages that loading these modules loads, by their static imports. */
function packagesOf(...entries: string[]) {
  const [files, packages] = [new Set(entries.map((entry) => resolve(`src/${entry}.ts`))), new Set<string>()]
  for (const file of files)
    for (const [, name] of readFileSync(file, 'utf8').matchAll(
      /^(?:import|export) (?!type)(?:[^'=(]*from )?'(.+)'/gm,
    )) {
      const path = resolve(dirname(file), `${name}.ts`)
      if (!name.startsWith('.')) packages.add(name)
      else if (existsSync(path)) files.add(path)
    }
  return ['bullmq', 'ioredis', 'zod'].filter((name) => packages.has(name))
}

it("none of the window's processes imports them as it starts", () => {
  expect(packagesOf('main/index', 'main/desktop', 'main/processes/engine', 'main/processes/job')).toEqual(['zod'])
  expect(packagesOf('engine/farm/render-on-farm')).toEqual(['bullmq', 'ioredis', 'zod'])
})
