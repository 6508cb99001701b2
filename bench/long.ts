// npm run bench:long: what a render's length costs, and what a chunk costs beyond its frames.
import { join } from 'node:path'
import { Command, Option } from 'commander'
import { projectFromInputs } from '../src/cli/input-options'
import { parseSize } from '../src/cli/input-parsers'
import type { Size } from '../src/core/base/picture/plane'
import { toolPath } from '../src/engine/media/ffmpeg-tools'
import { withChunks } from '../src/engine/render/chunks/chunk-steps'
import { DEFAULT_CHUNK_FRAMES as CHUNK } from '../src/engine/render/render-job'
import { runBench } from './reports/command'
import { DISPARITY_SCALE, writeClip, X264 } from './speed/clips'
import {
  cpuSoFar,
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
    const clip = await writeClip(folder, size, 8 * CHUNK)
    const { project } = await projectFromInputs([clip.picture], {
      disparity: clip.disparity,
      disparityScale: DISPARITY_SCALE,
    })
    const settings = { output: join(folder, 'worker.mp4'), preset: 'veryfast' }
    // As a farm's worker does it: in a process that has the film open, and has made a chunk before.
    const [, one, three] = await withChunks(project, settings, {}, async (chunked) => {
      const costs: number[] = []
      for (const [first, count] of [
        [0, 1],
        [2, 1],
        [4, 3],
      ]) {
        const before = cpuSoFar()
        await chunked.fill(await chunked.survey({ first: first * CHUNK, last: (first + count) * CHUNK - 1 }), {})
        costs.push(cpuSoFar() - before)
      }
      return costs
    })
    const frames = (three - one) / 2
    const alone = await timed('one chunk by --chunk', [...clip.inputs, '--chunk', '2', '-o', join(folder, 'alone.mp4')])
    console.log(`In CPU time, a chunk's ${CHUNK} frames cost ${frames.toFixed(2)} s.`)
    console.log(
      `A farm's worker spends ${(one - frames).toFixed(2)} s more, and --chunk ${(costOf(alone) - frames).toFixed(2)} s more.`,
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
