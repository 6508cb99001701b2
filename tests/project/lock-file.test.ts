import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'

const read = (name: string) => JSON.parse(readFileSync(new URL(`../../${name}`, import.meta.url), 'utf8'))
const locked: Record<string, { resolved?: string; hasInstallScript?: boolean }> = read('package-lock.json').packages

it('names no registry in the lock file, so that it installs from any', () => {
  expect(Object.keys(locked).length).toBeGreaterThan(100)
  expect(Object.keys(locked).filter((path) => locked[path].resolved)).toEqual([])
})

it('locks ffmpeg-static even where its download cannot succeed', () => {
  expect(locked).toHaveProperty(['node_modules/ffmpeg-static'])
})

it('allows the install scripts that fetch ffmpeg or make it executable', () => {
  const { allowScripts } = read('package.json')
  const names = Object.keys(locked)
    .filter((path) => locked[path].hasInstallScript && /ffmpeg|ffprobe/.test(path))
    .map((path) => path.replace('node_modules/', ''))
  expect(names).toContain('ffmpeg-static')
  expect(names.filter((name) => allowScripts[name] !== true)).toEqual([])
})
