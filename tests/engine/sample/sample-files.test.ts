import { mkdirSync, mkdtempSync, readdirSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { afterAll, afterEach, describe, expect, it, vi } from 'vitest'
import { truthOf } from '../../../src/core/graph/build-footage'
import type { Footage } from '../../../src/core/graph/footage'
import { openClip } from '../../../src/engine/clip/open-clip'
import { livingChildCount } from '../../../src/engine/media/children'
import { loadProject } from '../../../src/engine/project/project-file'
import { ensureSample } from '../../../src/engine/sample/ensure-sample'
import { DRAFT_PREFIX, SAMPLE_MEDIA, SAMPLE_PROJECT, writeSample } from '../../../src/engine/sample/write-sample'
import { sampleFootage } from '../../support/sample-footage'

const root = mkdtempSync(join(tmpdir(), "sample 100% 'é' "))
const shape = { width: 161, height: 91, frameCount: 3 }
const allFiles = [...SAMPLE_MEDIA, SAMPLE_PROJECT].sort()

afterEach(() => void vi.unstubAllEnvs())
afterAll(() => rmSync(root, { recursive: true }))

describe('writeSample', () => {
  it('writes a project that opens as the footage it was rendered from', async () => {
    const done: number[] = []
    const path = await writeSample(join(root, 'written'), shape, { onProgress: (progress) => done.push(progress.done) })
    expect(done).toEqual([0, 1, 2, 3])
    const clip = await openClip(await loadProject(path))
    const rendered = sampleFootage(shape)
    try {
      expect(clip.footage.scene).toEqual(rendered.scene)
      expect(clip.rate).toEqual({ numerator: 24, denominator: 1 })
      expect([...(await clip.footage.depth.read(2)).data]).toEqual([...(await rendered.depth.read(2)).data])
      for (const trackOf of [({ picture }: Footage) => picture, truthOf]) {
        const [decoded, exact] = await Promise.all([trackOf(clip.footage)!.read(2), trackOf(rendered)!.read(2)])
        const errors = Array.from(exact.data, (value, at) => (value - decoded.data[at]) ** 2)
        const meanSquare = errors.reduce((sum, error) => sum + error) / (0.75 * errors.length)
        expect(10 * Math.log10(255 ** 2 / meanSquare)).toBeGreaterThan(42)
      }
    } finally {
      await clip.close()
    }
  })

  it('leaves no file and no process when cancelled', async () => {
    const controller = new AbortController()
    const folder = join(root, 'cancelled')
    const onProgress = ({ done }: { done: number }) => void (done === 1 && controller.abort())
    await expect(writeSample(folder, shape, { signal: controller.signal, onProgress })).rejects.toThrow('Cancelled')
    expect(readdirSync(folder)).toEqual([])
    expect(livingChildCount()).toBe(0)
  })
})

describe('ensureSample', () => {
  it('survives a race, renders once, replaces a lost file and clears what a killed run left', async () => {
    vi.stubEnv('STEREOLOOM_CACHE', join(root, 'cache'))
    const [path, rival] = await Promise.all([ensureSample({}, shape), ensureSample({}, shape)])
    const folder = dirname(path)
    expect(rival).toBe(path)
    expect(readdirSync(folder).sort()).toEqual(allFiles)

    const abandoned = join(folder, `${DRAFT_PREFIX}killed`)
    mkdirSync(abandoned)
    utimesSync(abandoned, 0, 0)
    const onProgress = vi.fn()
    await ensureSample({ onProgress }, shape)
    expect(onProgress).not.toHaveBeenCalled()
    expect(readdirSync(folder).sort()).toEqual(allFiles)

    rmSync(join(folder, 'left.mp4'))
    await ensureSample({}, shape)
    expect(statSync(join(folder, 'left.mp4')).size).toBeGreaterThan(1000)
  })

  it('says what to do when the cache cannot be written', async () => {
    writeFileSync(join(root, 'file'), '')
    vi.stubEnv('STEREOLOOM_CACHE', join(root, 'file'))
    await expect(ensureSample({}, shape)).rejects.toThrow(/is a file.*STEREOLOOM_CACHE/)
  })
})
