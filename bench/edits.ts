// npm run bench:edits: the draft and the final pair of each edit, on a 0.4-megapixel pair of the sample.
import { cpus } from 'node:os'
import { Command } from 'commander'
import type { EditSettings } from '../src/core/edit/edit'
import { withPartner } from '../src/core/edit/edited-footage'
import { editKindNamed } from '../src/core/edit/registry'
import { pictureOfLevels } from '../src/core/base/picture/bit-depth'
import { createPlane, type Picture } from '../src/core/base/picture/plane'
import type { Footage } from '../src/core/graph/footage'
import { sourceStage } from '../src/core/depth/source-stage'
import { editTrackStage } from '../src/core/graph/track-stages'
import { free } from '../src/core/base/runtime/heap'
import { renderedFootage } from '../src/core/top/sample/sample-footage'
import { Synthesiser } from '../src/engine/synthesis/synthesiser'
import { runBench } from './reports/command'

const SIZE = { width: 848, height: 476, frameCount: 1 }
const LIMITS = { draft: 2, final: 15, gigabytes: 1 }

/** A twentieth of the picture. */
const strokes = [{ frame: 0, eye: 'left', shape: 'brush', radius: 50, points: [420, 340, 420, 220] }]

const CASES: Readonly<Record<string, EditSettings>> = {
  remap: { gain: 1.5 },
  retarget: { width: 75, strokes },
  'paint-depth': { strokes },
  reshuffle: { strokes, right: 150, nearer: 4 },
  erase: { strokes },
  texture: {},
  'texture, guided': {},
  stylize: {},
  convert: {},
}

async function measure(): Promise<void> {
  const scribbles = async (): Promise<Picture> => {
    const lines = createPlane(Float32Array, SIZE, 0)
    lines.data.fill(0.1, 0, 5 * SIZE.width).fill(1, -5 * SIZE.width)
    const picture = pictureOfLevels(lines, 0, 1, 8)
    free(lines)
    return picture
  }
  const editTracks = {
    scribbles: { key: 'scribbles', read: scribbles },
    guide: renderedFootage(SIZE, 'centre', 'right').picture,
    sample: renderedFootage({ width: 256, height: 144, frameCount: 1 }, 'centre', 'right').picture,
  }
  const [left, right] = [renderedFootage(SIZE, 'centre', 'right'), renderedFootage(SIZE, 'right', 'centre')]
  const pair: Footage = withPartner({ ...left, editTracks }, right)
  const synthesiser = new Synthesiser({ threads: 0 })
  // Held, so that drawing the sample is not timed.
  for (const eye of [pair, right]) await synthesiser.request(eye, sourceStage, 0, null)
  for (const track of ['sample', 'guide']) await synthesiser.request(pair, editTrackStage, 0, track)
  process.stdout.write(
    `${SIZE.width}x${SIZE.height}, CPU seconds of one worker (${cpus()[0]?.model.trim()})\n${''.padEnd(16)} draft  final\n`,
  )
  let isMissed = false
  for (const [name, given] of Object.entries(CASES)) {
    const { stage, settings } = editKindNamed(name.split(',')[0])
    const call = {
      settings: settings.parse(given),
      range: { first: 0, last: 0 },
      tracks: { sample: 'sample', scribbles: 'scribbles', ...(name.endsWith('guided') && { guide: 'guide' }) },
      eyes: ['left', 'right'] as const,
    }
    const seconds: number[] = []
    for (const isDraft of [true, false]) {
      const start = process.cpuUsage()
      ;(await synthesiser.request(pair, stage, 0, { ...call, isDraft })).release()
      const { user, system } = process.cpuUsage(start)
      seconds.push((user + system) / 1e6)
    }
    isMissed ||= seconds[0] > LIMITS.draft || seconds[1] > LIMITS.final
    process.stdout.write(
      `${name.padEnd(15)}${seconds.map((each: number): string => each.toFixed(2).padStart(7)).join('')}\n`,
    )
  }
  await synthesiser.close()
  const gigabytes = process.resourceUsage().maxRSS / 1e6
  process.stdout.write(
    `Peak memory ${gigabytes.toFixed(2)} GB. Limits: ${LIMITS.draft} s, ${LIMITS.final} s, ${LIMITS.gigabytes} GB.\n`,
  )
  if (isMissed || gigabytes > LIMITS.gigabytes) process.exitCode = 1
}

await runBench(new Command('npm run bench:edits --').exitOverride().action(measure))
