// What the formats of one file a frame share.
import { copyFile, link, writeFile } from 'node:fs/promises'
import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import type { FrameRange } from '../../../contract/project'
import type { CodedFrame, Coding } from '../../../core/output/layout/layout-stage'
import { picturesOnlyNotices } from '../losses'
import { frameNames } from '../output-names'
import type { FrameSink, OutputFormat, OutputPlan, Piecework, RenderJob, StoredFrames } from '../render-job'

export interface StillEncoder {
  readonly coding: Coding
  readonly notices: readonly string[]
  /** The frame is its own copy, outside the shared memory. */
  encode(frame: CodedFrame): Promise<Uint8Array>
}

export interface StillFormat extends Pick<OutputFormat, 'extensions' | 'bitDepths' | 'layout'> {
  /** Such as PNG. */
  readonly title: string
  /** The share of its raw size that an ordinary picture takes. */
  readonly packsTo?: number
  encoderFor(job: RenderJob): StillEncoder
}

/** The size of Node's pool for work off the main thread. */
const MOST_AT_ONCE = 4

export function stillFormat({ title, packsTo = 0.4, encoderFor, ...traits }: StillFormat): OutputFormat {
  return {
    ...traits,
    name: traits.extensions[0].slice(1),
    label: `${title} ${traits.layout ? 'stereo photographs' : 'frames'}`,
    isSequence: true,
    async plan(job: RenderJob): Promise<OutputPlan> {
      const names = frameNames(job)
      const { coding, notices, encode } = encoderFor(job)
      const { size, bits, arrangement, range } = job
      const open = async (folder: string): Promise<FrameSink> =>
        overlappingSink(async (frame: number, coded: CodedFrame): Promise<void> =>
          writeFile(join(folder, names[frame - range.first]), await encode(coded)),
        )
      const namesOf = ({ first, last }: FrameRange): string[] =>
        names.slice(first - range.first, last - range.first + 1)
      return {
        names,
        coding,
        notices: [...picturesOnlyNotices(job.clip.pictureInfo, title), ...notices],
        bytesAFrame: size.width * size.height * (bits / 8) * (arrangement.colour === 'none' ? 0.1 : 3 * packsTo),
        pieces: linkedPieces(open, namesOf),
        open,
      }
    },
  }
}

/** A piece is its frames under their final names, so joining and splitting only give them second names. */
function linkedPieces(open: Piecework['open'], namesOf: Piecework['namesOf']): Piecework {
  const share = async (range: FrameRange, from: string, to: string, signal?: AbortSignal): Promise<void> => {
    for (const name of namesOf(range)) {
      signal?.throwIfAborted()
      // FAT and some network disks have no links.
      await link(join(from, name), join(to, name)).catch((): Promise<void> =>
        copyFile(join(from, name), join(to, name)),
      )
    }
  }
  return {
    joinCopies: false,
    open,
    namesOf,
    async join(pieces: readonly StoredFrames[], to: string, signal?: AbortSignal): Promise<void> {
      for (const { range, folder } of pieces) await share(range, folder, to, signal)
    },
    async split(from: string, _: unknown, wanted: readonly StoredFrames[], signal?: AbortSignal): Promise<void> {
      for (const { range, folder } of wanted) await share(range, from, folder, signal)
    },
  }
}

function overlappingSink(save: FrameSink['write']): FrameSink {
  const saving: Promise<void>[] = []
  return {
    async write(frame: number, coded: CodedFrame): Promise<void> {
      const saved = save(frame, { ...coded, data: coded.data.slice() })
      // Its failure is met when its turn comes.
      saved.catch((): void => {})
      if (saving.push(saved) >= Math.min(availableParallelism(), MOST_AT_ONCE)) await saving.shift()
    },
    finish: async (): Promise<void> => void (await Promise.all(saving)),
    close: async (): Promise<void> => void (await Promise.allSettled(saving)),
  }
}
