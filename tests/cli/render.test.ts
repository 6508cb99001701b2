import { spawnSync } from 'node:child_process'
import { existsSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { expect, it } from 'vitest'
import { ffmpeg, ffprobe, scratchFolder, useFfmpeg } from '../support/media-files'

useFfmpeg()
const at = scratchFolder()
ffmpeg`-f lavfi -i testsrc2=64x32:d=0.2 -f lavfi -i sine=d=0.2 ${at('-clip.MP4')}`
ffmpeg`-f lavfi -i color=s=20x20,format=gray,geq=10*Y -frames:v 1 ${at('square.png')}`
writeFileSync(at('notes.mkv'), 'Not a video.')

function render(words: string) {
  const args = [
    resolve('out/engine/stereoloom.js'),
    'render',
    '--method',
    'extend',
    '--threads',
    '1',
    ...words.split(' '),
  ]
  return spawnSync(process.execPath, args, { cwd: at(), encoding: 'utf8' })
}

it('takes the output flags, prints its files, and times every stage', () => {
  const { status, stdout, stderr } = render(
    '--depth square.png --layout separate --codec vp9 --bit-depth 10 --timings -o eyes.mkv -- -clip.MP4',
  )
  expect([status, stdout]).toEqual([0, 'eyes_L.mkv\neyes_R.mkv\n'])
  expect(ffprobe(at('eyes_R.mkv')).streams).toMatchObject([
    { codec_name: 'vp9', pix_fmt: 'yuv420p10le' },
    { codec_name: 'aac' },
  ])
  expect(stderr).toMatch(/Warning: .*another shape/)
  for (const stage of ['fit-depth', 'warp', 'extend', 'layout', 'waiting to read picture'])
    expect(stderr).toMatch(new RegExp(`^${stage} +5 `, 'm'))
})

it.each([
  ['notes.mkv --depth square.png', /notes.mkv is not a video/],
  ['./-clip.MP4', /clip.MP4 has no depth/],
])('exits 2 for %s, with the file and the cause and no output', (words, message) => {
  const { status, stderr } = render(`${words} -o refused/out.mp4`)
  expect([status, existsSync(at('refused'))]).toEqual([2, false])
  expect(stderr).toMatch(message)
  expect(stderr).not.toMatch(/^\s+at /m)
})
