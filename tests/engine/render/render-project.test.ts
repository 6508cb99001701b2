import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { afterEach, expect, it } from 'vitest'
import { projectFromInputs } from '../../../src/cli/input-options'
import { livingChildCount } from '../../../src/engine/media/children'
import { renderProject } from '../../../src/engine/render/render-project'
import { ffmpeg, readPicture, scratchFolder, useFfmpeg } from '../../support/media-files'
import { renderUnmoved } from '../../support/render-tracks'

useFfmpeg()
const at = scratchFolder()
mkdirSync(at('frames'))
ffmpeg`-f lavfi -i testsrc2=32x16,format=rgb48be,gblur -frames:v 4 -start_number 7 ${at('frames', '%03d.png')}`
ffmpeg`-f lavfi -i testsrc2=32x16 -frames:v 12 ${at('clip.mp4')}`

afterEach(() => {
  expect(livingChildCount()).toBe(0)
  expect(readdirSync(at()).filter((name) => name.startsWith('.'))).toEqual([])
})

it("keeps a sequence's numbers and its 16 bits", async () => {
  const result = await renderUnmoved(at('frames'), at('kept', 'v%04d.png'), { frames: { first: 1, last: 3 } })
  expect(result.frameCount).toBe(3)
  expect(result.times.get('layout')?.calls).toBe(3)
  expect(readdirSync(at('kept'))).toEqual(['v0008.png', 'v0009.png', 'v0010.png'])
  expect(await readPicture(at('kept', 'v0009.png'))).toEqual(await readPicture(at('frames', '009.png')))
})

it("numbers a video's frames from 0", async () => {
  await renderUnmoved(at('clip.mp4'), at('numbered', '%d.png'), { frames: { first: 0, last: 1 } })
  expect(readdirSync(at('numbered'))).toEqual(['0.png', '1.png'])
  expect(await readPicture(at('numbered', '1.png'))).toEqual(await readPicture(at('clip.mp4'), 1))
})

it('puts the untouched source in the left eye and the view in the right', async () => {
  writeFileSync(
    at('three.pfm'),
    Buffer.concat([Buffer.from('Pf\n32 16\n-1\n'), Buffer.from(new Float32Array(512).fill(3).buffer)]),
  )
  await renderUnmoved(at('clip.mp4'), at('pair.png'), {
    disparity: at('three.pfm'),
    layout: 'tb',
    frames: { first: 2, last: 2 },
  })
  const [pair, source] = [await readPicture(at('pair.png')), await readPicture(at('clip.mp4'), 2)]
  expect(pair.slice(0, source.length)).toEqual(source)
  expect(pair.slice(source.length, source.length + 80)).toEqual(source.slice(12, 92))
})

it('returns the luma of raw YUV exactly', async () => {
  const bytes = Buffer.from(Array.from({ length: 2 * 768 }, (_, index) => Math.imul(index, 2654435761) >>> 24))
  writeFileSync(at('in.yuv'), bytes)
  const options = {
    depth: at('in.yuv'),
    size: { width: 32, height: 16 },
    strength: 0,
    method: 'extend',
    layout: 'view',
  }
  await renderProject((await projectFromInputs([at('in.yuv')], options)).project, { output: at('out.yuv'), threads: 0 })
  expect(readFileSync(at('out.yuv')).subarray(768, -256)).toEqual(bytes.subarray(768, -256))
})

it('replaces an output only when told to, and an input never', async () => {
  writeFileSync(at('old.mp4'), 'old')
  await expect(renderUnmoved(at('clip.mp4'), at('old.mp4'))).rejects.toThrow('--overwrite')
  expect(readFileSync(at('old.mp4'), 'utf8')).toBe('old')
  await renderUnmoved(at('clip.mp4'), at('old.mp4'), { overwrite: true })
  expect(readFileSync(at('old.mp4')).length).toBeGreaterThan(1000)
  symlinkSync(at('frames'), at('alias'), 'junction')
  for (const [input, output] of [
    ['clip.mp4', 'clip.mp4'],
    ['frames', 'alias/%03d.png'],
    ['frames/%03d.png', 'frames/%03d.png'],
  ]) {
    await expect(renderUnmoved(at(input), at(output), { overwrite: true })).rejects.toThrow('one of the inputs')
  }
})

it.each([
  ['x.mp4', { codec: 'prores' }, 'End its name in: .mov'],
  ['x.mp4', { codec: 'av2' }, 'no codec named "av2"'],
  ['x.mp4', { bitDepth: 12 }, '8 or 10 bits'],
  ['x.mov', { codec: 'dnxhr' }, 'would be 32x16, and DNxHR HQX needs at least 256x120'],
  ['x.gif', {}, 'Use one of: .mp4'],
  ['x.png', {}, 'x-%04d.png'],
  ['x.mp4', { layout: 'wide' }, 'no layout named "wide"'],
  ['x.mp4', { crf: 99 }, 'crf'],
  ['x.mp4', { frames: { first: 3, last: 12 } }, 'has frames 0-11'],
  ['../clip.mp4/x.mp4', {}, 'is a file, not a folder'],
])('refuses %s with %j and writes nothing', async (name, options, message) => {
  await expect(renderUnmoved(at('clip.mp4'), at('refused', name), options)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringContaining(message),
  })
  expect(existsSync(at('refused'))).toBe(false)
})

it.each(['x.mp4', 'x.yuv', '%d.png'])('leaves nothing of %s when stopped halfway', async (name) => {
  const controller = new AbortController()
  const onProgress = ({ done }: { done: number }) => done === 5 && controller.abort()
  const rendering = renderUnmoved(at('clip.mp4'), at('stopped', 'deeper', name), {
    signal: controller.signal,
    onProgress,
  })
  await expect(rendering).rejects.toThrow('Cancelled')
  expect(existsSync(at('stopped'))).toBe(false)
})

it('keeps the old output when a late frame is damaged', async () => {
  mkdirSync(at('damaged'))
  ffmpeg`-i ${at('clip.mp4')} ${at('damaged', '%d.png')}`
  writeFileSync(at('damaged', '12.png'), 'not a picture')
  writeFileSync(at('precious.mkv'), 'old')
  await expect(renderUnmoved(at('damaged'), at('precious.mkv'), { overwrite: true })).rejects.toThrow(
    '12.png cannot be read',
  )
  expect(readFileSync(at('precious.mkv'), 'utf8')).toBe('old')
})
