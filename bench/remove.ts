// npm run bench:remove: a mask of 5% of a 0.4-megapixel pair of the sample, as a still and as a clip.
import { cpus } from 'node:os'
import { Command } from 'commander'
import { parseWhole } from '../src/cli/input-parsers'
import type { Plane } from '../src/core/base/picture/plane'
import { allocateFrom, free, type HeapArray, type HeapArrayType } from '../src/core/base/runtime/heap'
import type { RemovalCall } from '../src/core/edit/removal/regions'
import { removal } from '../src/core/edit/removal/removal'
import { withPartner } from '../src/core/graph/build-footage'
import type { Footage, FrameReader } from '../src/core/graph/footage'
import type { SampleCamera } from '../src/core/top/sample/rig'
import { renderedFootage } from '../src/core/top/sample/sample-footage'
import { Synthesiser } from '../src/engine/synthesis/synthesiser'
import { runBench } from './reports/command'

const SIZE = { width: 848, height: 476 }
const MASK_SHARE = 0.05

/** Renders every frame beforehand, so that only the removal is timed. */
async function stored<Data extends HeapArray>(
  reader: FrameReader<Plane<Data>>,
  count: number,
): Promise<FrameReader<Plane<Data>>> {
  const frames: Data[] = []
  for (let frame = 0; frame < count; frame++) {
    const plane = await reader.read(frame)
    frames.push(plane.data.slice() as Data)
    free(plane)
  }
  const type = frames[0].constructor as HeapArrayType<Data>
  return {
    key: reader.key,
    read: async (frame: number): Promise<Plane<Data>> => ({ ...SIZE, data: allocateFrom(type, frames[frame]) }),
  }
}

async function eyeOf(from: SampleCamera, to: SampleCamera, frameCount: number): Promise<Footage> {
  const footage = renderedFootage({ ...SIZE, frameCount }, from, to)
  const depth = { ...footage.depth, ...(await stored(footage.depth, frameCount)) }
  return { ...footage, picture: await stored(footage.picture, frameCount), depth }
}

/** An upright ellipse that stays in its place: the hard case, since no frame shows all that is behind it. */
function callFor(last: number, isDraft: boolean): RemovalCall {
  const across = Math.sqrt((MASK_SHARE * SIZE.width * SIZE.height) / Math.PI / 2)
  const points = Array.from({ length: 48 }, (_: unknown, at: number): number[] => [
    0.5 * SIZE.width + across * Math.cos((at * Math.PI) / 24),
    0.55 * SIZE.height + 2 * across * Math.sin((at * Math.PI) / 24),
  ]).flat()
  const settings = removal.settings.parse({
    follow: false,
    strokes: [{ frame: 0, eye: 'left', shape: 'lasso', points }],
  })
  return { settings, range: { first: 0, last }, tracks: {}, eyes: ['left', 'right'], isDraft }
}

/** Prints the CPU time a frame, and returns whether it is within the limit. */
async function timed(name: string, footage: Footage, call: RemovalCall, limit: number): Promise<boolean> {
  const synthesiser = new Synthesiser({ threads: 0 })
  const start = process.cpuUsage()
  let frames = 0
  for await (const { frame } of synthesiser.stream(footage, removal.stage, call.range, call)) frames = frame + 1
  const { user, system } = process.cpuUsage(start)
  await synthesiser.close()
  return report(name, (user + system) / 1e6 / frames, limit)
}

function report(name: string, value: number, limit: number): boolean {
  process.stdout.write(
    `${name.padEnd(24)}${value.toFixed(2).padStart(6)}   at most ${limit}${value > limit ? '   MISSED' : ''}\n`,
  )
  return value <= limit
}

async function measure({ frames }: { frames: number }): Promise<void> {
  const count = Math.max(frames, 2)
  const pair = withPartner(await eyeOf('centre', 'right', count), await eyeOf('right', 'centre', count))
  process.stdout.write(
    `${SIZE.width}x${SIZE.height}, ${count} frames, CPU time of one worker (${cpus()[0]?.model.trim()})\n`,
  )
  const passed = [
    await timed('still, draft (s)', pair, callFor(0, true), 1),
    await timed('still, final (s)', pair, callFor(0, false), 4),
    await timed('clip (s a frame)', pair, callFor(count - 1, false), 1),
    report('peak memory (GB)', process.resourceUsage().maxRSS / 1e6, 2),
  ]
  if (passed.includes(false)) process.exitCode = 1
}

await runBench(
  new Command('npm run bench:remove --')
    .exitOverride()
    .option('--frames <n>', "the clip's length", parseWhole, 48)
    .action(measure),
)
