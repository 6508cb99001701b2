// What the formats of one file a frame share.
import { writeFile } from 'node:fs/promises'
import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import type { CodedFrame, Coding } from '../../../core/layout/layout-stage'
import { picturesOnlyNotices } from '../losses'
import { frameNames } from '../output-names'
import type { FrameSink, OutputFormat, OutputPlan, RenderJob } from '../render-job'

export interface StillEncoder {
  readonly coding: Coding
  readonly notices: readonly string[]
  /** The frame is its own copy, outside the shared memory. */
  encode(frame: CodedFrame): Promise<Uint8Array>
}

export interface StillFormat extends Pick<OutputFormat, 'extensions' | 'bitDepths' | 'layout'> {
  /** Such as PNG. */
  readonly title: string
  encoderFor(job: RenderJob): StillEncoder
}

/** The size of Node's pool for work off the main thread. */
const MOST_AT_ONCE = 4

export function stillFormat({ title, encoderFor, ...traits }: StillFormat): OutputFormat {
  return {
    ...traits,
    name: traits.extensions[0].slice(1),
    label: `${title} ${traits.layout ? 'stereo photographs' : 'frames'}`,
    isSequence: true,
    async plan(job: RenderJob): Promise<OutputPlan> {
      const names = frameNames(job)
      const { coding, notices, encode } = encoderFor(job)
      return {
        names,
        coding,
        notices: [...picturesOnlyNotices(job.clip.pictureInfo, title), ...notices],
        open: async (folder: string): Promise<FrameSink> =>
          overlappingSink(async (frame: number, coded: CodedFrame): Promise<void> =>
            writeFile(join(folder, names[frame - job.range.first]), await encode(coded)),
          ),
      }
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
