import { z } from 'zod'
import type { FrameRange } from '../../contract/project'
import type { LayoutParameters } from '../../core/layout/layout-stage'
import type { Size } from '../../core/picture/plane'
import type { Stage } from '../../core/pipeline/stage'
import type { Clip } from '../clip/open-clip'

export const X264_PRESETS = [
  'ultrafast',
  'superfast',
  'veryfast',
  'faster',
  'fast',
  'medium',
  'slow',
  'slower',
  'veryslow',
  'placebo',
] as const
export const DEFAULT_CRF = 18
export const DEFAULT_PRESET = 'medium'

export const renderSettingsSchema = z.object({
  /** Its extension picks the format; `%04d` in a PNG's name makes a sequence. */
  output: z.string().min(1),
  overwrite: z.boolean().default(false),
  crf: z.number().min(0).max(51).default(DEFAULT_CRF),
  preset: z.enum(X264_PRESETS).default(DEFAULT_PRESET),
  /** Worker threads; one a core by default. 0 computes on the calling thread. */
  threads: z.number().int().min(0).max(256).optional(),
})

export type RenderSettings = Omit<z.input<typeof renderSettingsSchema>, 'preset'> & { readonly preset?: string }

/** A render that has been checked and not begun. */
export interface RenderJob {
  readonly clip: Clip
  readonly range: FrameRange
  /** Of the laid-out picture. */
  readonly size: Size
  readonly settings: z.output<typeof renderSettingsSchema>
}

/** The laid-out frames in order, as `stage` gives them, each valid until the next is asked for. */
export type FrameStream = <Extra extends object, Value>(
  stage: Stage<LayoutParameters & Extra, Value>,
  extra: Extra,
) => AsyncIterable<{ readonly frame: number; readonly value: Value }>

export interface OutputPlan {
  /** The names of the files it makes in the output's folder. */
  readonly names: readonly string[]
  /** Whatever is lost or changed on the way out. */
  readonly notices: readonly string[]
  /** Writes those files into `folder`. */
  write(folder: string, frames: FrameStream): Promise<void>
}

export interface OutputFormat {
  /** Lower case, with its dot. */
  readonly extension: string
  /** In users' words. */
  readonly label: string
  /** Whether `crf` sets its quality. */
  readonly takesCrf?: boolean
  /** Whether it writes one file a frame. */
  readonly isSequence?: boolean
  /** Writes nothing. Throws an `InputError` if the job cannot be written in this format. */
  plan(job: RenderJob): Promise<OutputPlan>
}
