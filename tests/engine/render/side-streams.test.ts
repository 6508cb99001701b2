import { writeFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { timecodeAfter } from '../../../src/engine/render/video/timecode'
import { BUILDS, ffmpeg, ffprobe, scratchFolder, useFfmpeg } from '../../support/media-files'
import { renderUnmoved } from '../../support/render-tracks'

useFfmpeg()
const at = scratchFolder()
const overwrite = true

const cue = (from: number, text: string) => `1\n00:00:00,${from} --> 00:00:00,${from + 100}\n${text}\n\n`
const chapter = (start: number, title: string) =>
  `[CHAPTER]\nTIMEBASE=1/1000\nSTART=${start}\nEND=${start + 250}\ntitle=${title}\n`
writeFileSync(at('words.srt'), cue(100, 'Early') + cue(500, 'Middle') + cue(850, 'Late'))
writeFileSync(
  at('chapters.txt'),
  `;FFMETADATA1\n${['A', 'B', 'C', 'D'].map((title, index) => chapter(250 * index, title)).join('')}`,
)
ffmpeg`-f lavfi -i testsrc2=32x32:d=1 -f lavfi -i ${'aevalsrc=0:c=5.1(side):s=48000:d=1'} -i ${at('words.srt')} -i ${at('chapters.txt')}
  -map 0 -map 1 -map 1 -map 2 -map_chapters 3 -c:s srt -c:a:0 ac3 -c:a:1 flac -avoid_negative_ts disabled
  -metadata:s:a:0 language=eng -metadata:s:a:1 language=fra -metadata:s:s:0 language=deu ${at('full.mkv')}`

const cuesOf = (path: string) =>
  ffmpeg`-copyts -i ${path} -map 0:s:0 -f srt -`.toString().match(/\d+(?= -->)|Early|Middle|Late/g)
const chaptersOf = (path: string) =>
  ffprobe(path).chapters.map(({ start_time, tags }: never) => [Number(start_time), tags['title']])

describe.each(BUILDS)('with $build', ({ tools, some }) => {
  useFfmpeg(tools)

  it.each(
    some([
      ['mp4', 'ac3', 'aac'],
      ['mkv', 'ac3', 'flac'],
      ['mov', 'ac3', 'pcm_s24le'],
      ['webm', 'opus', 'opus'],
    ] as const),
  )('%s keeps 5.1 sound in two languages, subtitles and chapters', async (extension, first, second) => {
    const output = at(`whole.${extension}`)
    const { notices } = await renderUnmoved(at('full.mkv'), output, { overwrite })
    expect(ffprobe(output).streams.slice(1, 4)).toMatchObject([
      { codec_name: first, channels: 6, tags: { language: 'eng' } },
      { codec_name: second, channels: 6, tags: { language: expect.stringMatching(/^fr[ae]$/) } },
      { codec_type: 'subtitle' },
    ])
    expect(notices.some((notice) => notice.includes('track 2 (flac) is encoded again'))).toBe(second !== 'flac')
    expect(cuesOf(output)).toEqual(['100', 'Early', '500', 'Middle', '850', 'Late'])
    expect(chaptersOf(output)).toEqual([
      [0, 'A'],
      [0.25, 'B'],
      [0.5, 'C'],
      [0.75, 'D'],
    ])
  })

  it.each(some(['mp4', 'mkv']))('a trimmed %s has its subtitles and chapters cut and moved', async (extension) => {
    const output = at(`part.${extension}`)
    await renderUnmoved(at('full.mkv'), output, { overwrite, frames: { first: 10, last: 17 } })
    expect(cuesOf(output)).toEqual(['100', 'Middle'])
    expect(chaptersOf(output)).toEqual([
      [0, 'B'],
      [0.1, 'C'],
    ])
    expect(ffprobe(output, '-count_frames').streams[0].nb_read_frames).toBe('8')
  })
})

it('says what stills lose before the first frame', async () => {
  const events: string[] = []
  const hooks = { onNotice: (notice: string) => events.push(notice), onProgress: () => events.push('progress') }
  await renderUnmoved(at('full.mkv'), at('one.png'), { frames: { first: 2, last: 2 }, ...hooks })
  expect(events.join('\n')).toMatch(/PNG cannot hold the sound, subtitles and chapters.*\nprogress/)
})

it("starts the timecode at the first frame's", async () => {
  ffmpeg`-f lavfi -i testsrc2=32x32:d=0.4 -timecode 10:00:00:22 ${at('coded.mov')}`
  await renderUnmoved(at('coded.mov'), at('recoded.mov'), { frames: { first: 5, last: 6 } })
  expect(ffprobe(at('recoded.mov')).streams[0].tags.timecode).toBe('10:00:01:02')
})

it.each([
  ['00:00:59;29', 1, '00:01:00;02'],
  ['00:09:59;29', 1, '00:10:00;00'],
  ['00:00:00;00', 107892, '01:00:00;00'],
  ['00:01:00;02', 0, '00:01:00;02'],
  ['23:59:59:29', 1, '00:00:00:00'],
  ['-i elsewhere', 0, undefined],
])('counts %s on by %i at 29.97', (timecode, frames, later) => {
  expect(timecodeAfter(timecode, frames, { numerator: 30000, denominator: 1001 })).toBe(later)
})
