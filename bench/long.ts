// npm run bench:long: what a render's length costs, and what a chunk costs beyond its frames.
import { join } from 'node:path'
import { Command, Option } from 'commander'
import { parseSize } from '../src/cli/input-parsers'
import type { Size } from '../src/core/picture/plane'
import { toolPath } from '../src/engine/media/ffmpeg-tools'
import { runBench } from './reports/command'
import { writeClip, X264 } from './speed/clips'
import {
  inScratchFolder,
  measure,
  printFigures,
  stereoloom,
  timeText,
  type Figure,
  type Measured,
} from './speed/measure'

const TWO_HOURS = 2 * 3600 * 25
/** CPU time where it is known, since other work on the machine changes it less. */
const costOf = ({ seconds, cpuSeconds }: Measured): number => (Number.isNaN(cpuSeconds) ? seconds : cpuSeconds)

async function timed(title: string, args: string[], watchesMemory = false): Promise<Measured> {
  const run = await stereoloom(['render', '--preset', 'veryfast', ...args], watchesMemory)
  console.log(`${title}: ${timeText(run)}${watchesMemory ? `, ${run.megabytes.toFixed(0)} MB at most` : ''}`)
  return run
}

const parts: Record<string, (folder: string, size: Size) => Promise<Figure[]>> = {
  async length(folder, size) {
    const runs: Measured[] = []
    for (const frames of [300, 3000]) {
      const { inputs } = await writeClip(folder, size, frames)
      runs.push(await timed(`${frames} frames`, [...inputs, '-o', join(folder, `${frames}.mp4`)], true))
    }
    return [
      { name: 'peak memory at 3,000 frames / at 300', value: runs[1].megabytes / runs[0].megabytes, atMost: 1.15 },
      { name: 'time at 3,000 frames / at 300', value: costOf(runs[1]) / costOf(runs[0]), atMost: 11 },
    ]
  },
  async seek(folder, size) {
    const { picture, disparity } = await writeClip(folder, size, 250)
    const [film, depth, still] = ['film.mp4', 'depth.mp4', 'ten-seconds.mp4'].map((name) => join(folder, name))
    const ffmpeg = (...args: string[]): Promise<Measured> => measure(toolPath('ffmpeg'), ['-v', 'error', ...args])
    await ffmpeg('-i', disparity, ...X264, still)
    for (const [from, to] of [
      [picture, film],
      [still, depth],
    ])
      await ffmpeg('-stream_loop', `${TWO_HOURS / 250 - 1}`, '-i', from, '-c', 'copy', to)
    const last = ['--method', 'extend', '--frames', `${TWO_HOURS - 1}-${TWO_HOURS - 1}`, '-o', join(folder, 'last.png')]
    const seek = await timed('opening two hours and rendering the last frame', [film, '--depth', depth, ...last])
    const decode = await ffmpeg('-i', film, '-i', depth, '-map', '0', '-map', '1', '-f', 'null', '-')
    console.log(`ffmpeg decoding them: ${timeText(decode)}`)
    return [{ name: 'the last frame of two hours / decoding them', value: costOf(seek) / costOf(decode), atMost: 0.5 }]
  },
  async chunk(folder, size) {
    const { inputs } = await writeClip(folder, size, 360)
    const to = (name: string): string[] => [...inputs, '-o', join(folder, name)]
    const whole = await timed('360 frames in one piece', [...to('whole.mp4'), '--chunk-frames', '360'])
    await timed('in three chunks, by one command', to('chunked.mp4'))
    const opening = await timed('starting and opening alone', [...to('steps.mp4'), '--list-chunks'])
    let steps = 0
    for (const chunk of ['0', '1', '2'])
      steps += costOf(await timed(`chunk ${chunk} alone`, [...to('steps.mp4'), '--chunk', chunk]))
    await timed('joining', [...to('steps.mp4'), '--join'])
    const overhead = (steps - costOf(whole)) / 2
    const frame = (costOf(whole) - overhead) / 360
    console.log(
      `A frame costs ${frame.toFixed(3)} s. A chunk costs ${overhead.toFixed(2)} s more, ${costOf(opening).toFixed(2)} s of it to start and open.`,
    )
    return []
  },
}

await runBench(
  new Command('npm run bench:long --')
    .exitOverride()
    .addOption(
      new Option('--only <parts...>', 'what to measure').choices(Object.keys(parts)).default(Object.keys(parts)),
    )
    .option('--size <WxH>', 'of the pictures', parseSize, { width: 160, height: 90 })
    .action(({ only, size }: { only: string[]; size: Size }) =>
      inScratchFolder(async (folder) => {
        const figures: Figure[] = []
        for (const part of only) figures.push(...(await parts[part](folder, size)))
        printFigures(figures)
      }),
    ),
)
