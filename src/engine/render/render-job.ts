import { z } from 'zod'
import type { FrameRange } from '../../contract/project'
import { PLAYERS, type Arrangement } from '../../core/output/layout/layout'
import type { CodedFrame, Coding } from '../../core/output/layout/layout-stage'
import type { HdrCurve } from '../../core/base/picture/hdr'
import type { Size } from '../../core/base/picture/plane'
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
export const DEFAULT_CHUNK_FRAMES = 120
const FEWEST_CHUNK_FRAMES = 4

export const renderSettingsSchema = z.object({
  /** Its extension picks the format; `%04d` in a still's name makes a sequence. */
  output: z.string().min(1),
  /** Also writes the source eye's disparity to this file in the output's folder, as the layout `source-depth` does. */
  disparityOut: z.string().min(1).optional(),
  overwrite: z.boolean().default(false),
  /** By default the first that the extension has. */
  codec: z.string().optional(),
  /** By default the fewest that the format has for an 8-bit source, and otherwise the most. */
  bitDepth: z.number().int().optional(),
  crf: z.number().min(0).max(51).default(DEFAULT_CRF),
  preset: z.enum(X264_PRESETS).default(DEFAULT_PRESET),
  stereoTags: z.boolean().default(true),
  /** Ends the output's name as these players expect for the layout. */
  nameFor: z.enum(PLAYERS).optional(),
  /** A longer render is kept in chunks of this many frames until they are joined. */
  chunkFrames: z.number().int().min(FEWEST_CHUNK_FRAMES).default(DEFAULT_CHUNK_FRAMES),
  spaceCheck: z.boolean().default(true),
  /** Worker threads; one a core by default. 0 computes on the calling thread. */
  threads: z.number().int().min(0).max(256).optional(),
})

export type RenderSettings = Omit<z.input<typeof renderSettingsSchema>, 'preset'> & { readonly preset?: string }
export type CheckedSettings = z.output<typeof renderSettingsSchema>

/** One file or sequence of a render that has been checked and not begun. */
export interface RenderJob {
  readonly clip: Clip
  readonly range: FrameRange
  readonly settings: CheckedSettings
  /** The settings' output, with any suffix. */
  readonly output: string
  readonly arrangement: Arrangement
  /** The layout's name, where the file is to carry it so that it is recognised when opened again. */
  readonly notedLayout?: string
  /** Of the laid-out picture. */
  readonly size: Size
  /** One of the format's `bitDepths`. */
  readonly bits: number
  /** Whether the values are in the source's colour space. If not they are BT.709, tone-mapped or measured. */
  readonly keepsColour: boolean
  /** The curve of the values that reach the writer, if they are HDR. */
  readonly hdr: HdrCurve | undefined
}

export interface FrameSink {
  /** Frames come in order, and `coded` is valid until this settles. */
  write(frame: number, coded: CodedFrame): Promise<void>
  finish(): Promise<void>
  /** Always called last. Once it settles nothing more is written. */
  close(): Promise<void>
}

/** Some frames of one file, in a folder of their own. */
export interface StoredFrames {
  readonly range: FrameRange
  readonly folder: string
}

/** How a file is written in pieces. */
export interface Piecework {
  /** Whether the joined file is a copy, which needs the pieces' room once more. */
  readonly joinCopies: boolean
  /** Begins a piece at frame `first`. It may end at any frame. */
  open(folder: string, first: number): Promise<FrameSink>
  /** Those of the plan's names that hold these frames. */
  namesOf(range: FrameRange): readonly string[]
  /** Makes the plan's files in `folder` from pieces that cover the range in order, and leaves the pieces as they are. */
  join(pieces: readonly StoredFrames[], folder: string, signal?: AbortSignal): Promise<void>
  /** Takes `wanted` pieces out of the files in `folder`, which were joined from the pieces `all`. */
  split(
    folder: string,
    all: readonly FrameRange[],
    wanted: readonly StoredFrames[],
    signal?: AbortSignal,
  ): Promise<void>
}

export interface OutputPlan {
  /** The names of the files it makes in the output's folder. */
  readonly names: readonly string[]
  /** Whatever is lost or changed on the way out. */
  readonly notices: readonly string[]
  readonly coding: Coding
  /** For ordinary footage. Unless `isSizeExact`, plain pictures take much less. */
  readonly bytesAFrame: number
  readonly isSizeExact?: boolean
  readonly pieces: Piecework
  /** Begins to write those files into `folder`. */
  open(folder: string): Promise<FrameSink>
}

export interface OutputFormat {
  /** Unique. */
  readonly name: string
  /** In users' words. */
  readonly label: string
  /** Lower case, with their dots; the usual one first. */
  readonly extensions: readonly string[]
  /** As `--codec` takes it; only for video. */
  readonly codec?: string
  /** ffmpeg's names for those that it needs; only for video. */
  readonly encoders?: { readonly picture: string; readonly sound: string }
  /** Bits a channel, ascending. */
  readonly bitDepths: readonly number[]
  /** The one layout that it holds, if it is a stereo format of its own. */
  readonly layout?: string
  /** Whether `crf` sets its quality. */
  readonly takesCrf?: boolean
  /** Whether it writes one file a frame. */
  readonly isSequence?: boolean
  /** Whether `stereoTags` can make a difference. */
  readonly takesStereoTags?: boolean
  /** Writes nothing. Throws an `InputError` if the job cannot be written in this format. */
  plan(job: RenderJob): Promise<OutputPlan>
}
