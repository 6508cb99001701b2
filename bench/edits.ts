// npm run bench:edits: the draft and the final pair of each edit, on a 0.4-megapixel pair of the sample.
import { cpus } from 'node:os'
import { Command } from 'commander'
import { pictureOfLevels } from '../src/core/base/picture/bit-depth'
import { createPlane, type Picture } from '../src/core/base/picture/plane'
import { free } from '../src/core/base/runtime/heap'
import { sourceStage } from '../src/core/depth/source-stage'
import type { EditSettings } from '../src/core/edit/edit'
import type { AppliedEdit } from '../src/core/edit/edit-list'
import { footageFor } from '../src/core/edit/edited-footage'
import { editKindNamed } from '../src/core/edit/registry'
import { withPartner } from '../src/core/graph/build-footage'
import type { Footage } from '../src/core/graph/footage'
import { filmedPictureStage } from '../src/core/graph/track-stages'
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
  const pair: Footage = withPartner(left, right)
  const synthesiser = new Synthesiser({ threads: 0 })
  // Held, so that drawing the sample is not timed.
  for (const eye of [pair, right]) await synthesiser.request(eye, sourceStage, 0, null)
  for (const picture of [editTracks.sample, editTracks.guide])
    await synthesiser.request({ scene: pair.scene, picture }, filmedPictureStage, 0, null)
  process.stdout.write(
    `${SIZE.width}x${SIZE.height}, CPU seconds of one worker (${cpus()[0]?.model.trim()})\n${''.padEnd(16)} draft  final\n`,
  )
  let isMissed = false
  for (const [name, given] of Object.entries(CASES)) {
    const kind = editKindNamed(name.split(',')[0])
    const { stage, settings } = kind
    const call = {
      settings: settings.parse(given),
      range: { first: 0, last: 0 },
      tracks: {
        sample: editTracks.sample.key,
        scribbles: 'scribbles',
        ...(name.endsWith('guided') && { guide: editTracks.guide.key }),
      },
      eyes: ['left', 'right'] as const,
    }
    const edit: AppliedEdit = {
      id: name,
      on: 'source',
      kind,
      call: { ...call, isDraft: false },
      tracks: Object.values(editTracks),
    }
    const footage = footageFor(pair, [edit], edit)
    const seconds: number[] = []
    for (const isDraft of [true, false]) {
      const start = process.cpuUsage()
      ;(await synthesiser.request(footage, stage, 0, { ...call, isDraft })).release()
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
