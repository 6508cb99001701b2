import { spawnSync } from 'node:child_process'
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { beforeAll, expect, it } from 'vitest'
import { COMMAND_LINE, start, until } from '../support/command-line'
import { frameHashes } from '../support/long-clip'
import { ffmpeg, ffprobe, scratchFolder, useFfmpeg } from '../support/media-files'

useFfmpeg()
const at = scratchFolder()
ffmpeg`-f lavfi -i testsrc2=64x48:d=9.6 -f lavfi -i sine=d=9.6 ${at('film.mp4')}`
ffmpeg`-f lavfi -i ${'color=s=64x48,format=gray,geq=4*Y+60*gt(X\\,30)'} -frames:v 1 ${at('depth.png')}`
const RENDER = 'render film.mp4 --depth depth.png --method extend --threads 1 --preset veryfast --chunk-frames 30'
const run = (words: string) => start(words, at()).ended
const isUnix = process.platform !== 'win32'

let unbroken: string[]
beforeAll(async () => {
  await run(`${RENDER} -o unbroken.mkv`)
  unbroken = frameHashes(at('unbroken.mkv'))
  expect(unbroken).toHaveLength(240)
})

it.runIf(process.platform === 'linux').each(['SIGKILL', 'SIGINT'] as const)(
  'resumes after %s, which leaves no ffmpeg and no output',
  async (signal) => {
    const words = `${RENDER} -o ${signal}/film.mkv`
    const { child, ended } = start(words, at())
    const chunks = at(signal, '.film.mkv.chunks')
    await until(() => existsSync(chunks) && readdirSync(chunks).some((name) => name.startsWith('000000-000029')))
    const ffmpegs = readFileSync(`/proc/${child.pid}/task/${child.pid}/children`, 'utf8').match(/\d+/g) ?? []
    child.kill(signal)
    expect((await ended).status).toBe(signal === 'SIGINT' ? 130 : null)
    const isRunning = (pid: string) => /\) [^Z]/.test(spawnSync('cat', [`/proc/${pid}/stat`]).stdout.toString())
    if (signal === 'SIGKILL') await until(() => !ffmpegs.some(isRunning))
    expect(ffmpegs.filter(isRunning)).toEqual([])
    expect(readdirSync(at(signal))).toEqual(['.film.mkv.chunks'])

    expect(await run(words)).toMatchObject({ status: 0, stderr: expect.stringMatching(/\d+ of 240 frames are kept/) })
    expect(frameHashes(at(signal, 'film.mkv'))).toEqual(unbroken)
    expect(readdirSync(at(signal))).toEqual(['.film.mkv.chunks.json', 'film.mkv'])
  },
)

it.runIf(isUnix)('keeps its chunks when the joined file cannot be written to its end', async () => {
  const words = `${RENDER} -o full/film.mkv`
  const limited = ['-c', 'ulimit -f 100; exec "$@"', 'sh', process.execPath, COMMAND_LINE, ...words.split(' ')]
  expect(spawnSync('sh', limited, { cwd: at(), encoding: 'utf8' })).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/240 finished frames are kept.*\nerror: ffmpeg could not write full\/film.mkv/),
  })
  expect(readdirSync(at('full'))).toEqual(['.film.mkv.chunks'])
  expect((await run(words)).stderr).toContain('240 of 240 frames are kept')
  expect(frameHashes(at('full/film.mkv'))).toEqual(unbroken)
})

it('lists chunks, renders each alone in any order, and joins them', async () => {
  const words = `${RENDER} --frames 0-59 -o steps.mkv`
  expect((await run(`${words} --chunk 1`)).status).toBe(0)
  expect((await run(`${words} --list-chunks`)).stdout).toBe('0\t0-29\tmissing\n1\t30-59\tdone\n')
  expect(await run(`${words} --join`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('settings: 0. Render'),
  })
  expect(await run(`${words} --chunk 2`)).toMatchObject({ status: 2, stderr: expect.stringContaining('chunks 0-1') })
  await run(`${words} --chunk 0`)
  for (const _ of ['once', 'twice'])
    expect(await run(`${words} --join`), _).toMatchObject({ status: 0, stdout: 'steps.mkv\n' })
  expect(frameHashes(at('steps.mkv'))).toEqual(unbroken.slice(0, 60))
  expect(ffprobe(at('steps.mkv')).streams[1].codec_type).toBe('audio')
})

it('renders a folder of clips past a bad one, and skips what is done the next time', async () => {
  mkdirSync(at('clips'))
  for (const name of ['a', 'b', 'c 2']) {
    ffmpeg`-i ${at('film.mp4')} -frames:v 3 -an ${at('clips', `${name}.MP4`)}`
    copyFileSync(at('depth.png'), at('clips', `${name}_depth.png`))
  }
  for (const name of ['b.MP4', 'notes.txt', 'Thumbs.db']) writeFileSync(at('clips', name), 'Not a video.')
  await run('import clips/a.MP4 clips/a_depth.png -o clips/edit.stereoloom')
  const words = 'batch clips --method extend --threads 0 --format mkv -o clips/out'
  expect(await run(words)).toMatchObject({
    status: 2,
    stdout: 'clips/out/c 2.mkv\nclips/out/edit.mkv\n',
    stderr: expect.stringMatching(/b.MP4 is cut short[^]*2 rendered, 0 there already, 1 failed: b\./),
  })
  copyFileSync(at('clips/a.MP4'), at('clips/b.MP4'))
  expect(await run(words)).toMatchObject({ status: 0, stdout: 'clips/out/b.mkv\n' })
})
