import type { FillerOptions } from '../../fill/fillers/filler'
import type { DepthRange } from '../../base/geometry/nearness'
import type { HdrCurve } from '../../base/picture/hdr'
import type { BitDepth, FloatPlane, Picture, Size } from '../../base/picture/plane'
import type { YuvFormat } from '../../base/picture/yuv'
import type { Gathering } from '../../graph/stage'

/** How two eyes share a frame, under Matroska's names. */
export type Packing =
  | 'left_right'
  | 'right_left'
  | 'top_bottom'
  | 'row_interleaved_lr'
  | 'col_interleaved_lr'
  | 'checkerboard_lr'
  | 'anaglyph_cyan_red'
  | 'anaglyph_green_magenta'

/** Families of players that read the layout from a file's name. */
export const PLAYERS = ['vr', 'bino'] as const
export type Player = (typeof PLAYERS)[number]

/** What an arrangement is made from. */
export interface Rendition {
  readonly method: string
  /** Parsed by the method's schema. */
  readonly options: FillerOptions
  /** The curve of pictures that are to be tone-mapped first. */
  readonly toneMap: HdrCurve | null
  /** The disparities of black and white. Null unless the arrangement `showsDepth`. */
  readonly depthRange: DepthRange | null
  /** Of the picture that the output wants. An arrangement may return the other. */
  readonly bitDepth: BitDepth
}

/** What one output file shows. */
export interface Arrangement<Input = unknown> {
  readonly packing?: Packing
  /** Neighbouring pixels belong to different eyes, so colour must not be subsampled, nor the picture scaled. */
  readonly isInterleaved?: boolean
  /** `any` leaves the source's values as they are, `standard` needs HDR tone-mapped, `none` is measurement. */
  readonly colour: 'any' | 'standard' | 'none'
  readonly showsDepth?: boolean
  size(eye: Size): Size
  gather(gathering: Gathering<Rendition>): Promise<Input>
  /** Runs inside `scoped`. It may return one of its inputs. */
  arrange(input: Input, rendition: Rendition): Picture
  /** A quicker way to the YUV of `arrange`'s picture; undefined where there is none. */
  arrangeYuv?(input: Input, format: YuvFormat): Uint8Array | undefined
  /** The measurement itself, for formats that hold floats. */
  measure?(input: Input): FloatPlane
}

export interface LayoutFile {
  /** Added to the output's name; empty for a layout of one file. */
  readonly suffix: string
  readonly arrangement: Arrangement
}

/** A way to put a frame into one file, or into several of one size. */
export interface Layout {
  /** As `--layout` takes it. */
  readonly name: string
  readonly label: string
  readonly files: readonly LayoutFile[]
  /** What players look for at the end of a file's name. */
  readonly nameEndings?: Partial<Record<Player, string>>
  /** What the user should know before a render. */
  advice?(eye: Size): string
  size(eye: Size): Size
}

export function oneFileLayout(about: Omit<Layout, 'files' | 'size'>, arrangement: Arrangement): Layout {
  return { ...about, size: arrangement.size, files: [{ suffix: '', arrangement }] }
}

export function eyeSize({ width, height }: Size): Size {
  return { width, height }
}
