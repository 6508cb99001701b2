// The library's published types. They may grow and may not otherwise change, so none is taken from the engine.
/// <reference lib="esnext.disposable" preserve="true" />
import type { Frame, OptionValues } from '../contract/filler-module.js'

/** Inclusive, counted from 0. */
export interface FrameRange {
  readonly first: number
  readonly last: number
}

export interface Size {
  readonly width: number
  readonly height: number
}

/** Frames a second, as a fraction. */
export interface Rate {
  readonly numerator: number
  readonly denominator: number
}

/** Whatever is left out is as the project or the data set says. Each is the command-line flag of the same name. */
export interface OpenOptions {
  /** What the frames of a single track hold: `mono`, `sbs`, `half-sbs`, `tb`, `half-tb`, `rgbd` or `half-rgbd`. */
  readonly inputLayout?: string
  readonly swapEyes?: boolean
  /** A track of the left eye's disparity, in its own pixels: x_right = x_left - d. */
  readonly disparity?: string
  readonly disparityRight?: string
  /** Stored value / this = pixels. */
  readonly disparityScale?: number
  /** A track of relative depth, white near. */
  readonly depth?: string
  /** Makes the depth a distance: stored value / this. */
  readonly depthScale?: number
  readonly invertDepth?: boolean
  /** The depths of white and of black in a calibrated camera's depth track. */
  readonly near?: number
  readonly far?: number
  /** The name of a source that estimates the depth, such as `stereo`. */
  readonly estimate?: string
  readonly estimateOptions?: OptionValues
  /** Of raw .yuv tracks. */
  readonly size?: Size
  readonly rate?: Rate
  /** The camera or cameras to render from. */
  readonly from?: string | readonly string[]
  /** The camera at whose place to render, or `other-eye`. */
  readonly to?: string
  /** In place of `to`: 0 is the leftmost camera, and 0.5 halfway to the next. */
  readonly position?: number
  /** The range of disparity, as a percentage of the width. */
  readonly strength?: number
  /** The depth that lies on the screen, from 0 (farthest) to 1 (nearest). */
  readonly convergence?: number
  /** Moves both eyes half the way. */
  readonly split?: boolean
  /** Pixels, to 32, by which near objects grow. For this and the next three, `auto` judges it from the depth track. */
  readonly growForeground?: number | 'auto'
  /** Pixels, to 32, over which an outline fades into the background. */
  readonly edgeSoftness?: number | 'auto'
  /** The radius, to 32 pixels, over which noise and terraces in depth are smoothed. */
  readonly depthSmoothing?: number | 'auto'
  /** Frames each way, to 12, over which depth is steadied. */
  readonly steadiness?: number | 'auto'
  /** Worker threads for all work on this clip; one a core by default. 0 computes on the calling thread. */
  readonly threads?: number
  readonly signal?: AbortSignal
}

export interface MethodOptions {
  /** A built-in or registered filler's name. By default the project's, or `weave`. */
  readonly method?: string
  /** Laid over the project's options for that method. */
  readonly methodOptions?: OptionValues
}

export interface ReadFrameOptions extends MethodOptions {
  /** False leaves the holes open, as a filler is given them. */
  readonly fill?: boolean
  readonly signal?: AbortSignal
}

/** Footage seen from one virtual camera. While it is open, its decoders may keep the process alive. */
export interface Clip extends Size, AsyncDisposable {
  readonly frameCount: number
  readonly rate: Rate
  /** The names that `from` and `to` take. */
  readonly cameras: readonly string[]
  /** What was assumed about the input, a sentence each. */
  readonly notices: readonly string[]
  /** Any frame, in any order. */
  readFrame(index: number, options?: ReadFrameOptions): Promise<Frame>
  /** Aborts all work on this clip, and ends its decoders and threads. Frames that were read stay valid. */
  close(): Promise<void>
}

export interface Progress {
  /** Frames, those kept from an earlier run included. */
  readonly done: number
  readonly total: number
}

export interface TaskOptions {
  /** By default the project's in and out points, or every frame. */
  readonly frames?: FrameRange
  /** The call rejects with the signal's reason, once its work has stopped. */
  readonly signal?: AbortSignal
  readonly onProgress?: (progress: Progress) => void
  /** Told each assumption about the input and each loss in the output, as a sentence. */
  readonly onNotice?: (notice: string) => void
}

export interface RenderOptions extends MethodOptions, TaskOptions {
  /** Its extension picks the format; `%04d` in a still's name makes a sequence. */
  readonly output: string
  readonly overwrite?: boolean
  /** By default the project's, or `sbs`. */
  readonly layout?: string
  readonly codec?: string
  readonly bitDepth?: number
  /** As in x264. */
  readonly crf?: number
  readonly preset?: string
  /** False leaves a video without stereo tags. */
  readonly stereoTags?: boolean
  /** Frames in a chunk, the most that an interruption loses. */
  readonly chunkFrames?: number
  /** False starts even if the disk seems too small. */
  readonly spaceCheck?: boolean
}

export interface RenderResult {
  /** One for each of the layout's files; for a sequence, its pattern. */
  readonly paths: readonly string[]
  readonly frameCount: number
}

export interface ScoreClipOptions extends MethodOptions, TaskOptions {
  /** A track of the real view. By default the camera that stands at the target, if there is one. */
  readonly truth?: string
}

export interface ScoreTrackOptions extends TaskOptions {
  /** A track of the real view. */
  readonly truth: string
  /** The truth's frame that matches the view's first. */
  readonly truthStart?: number
  /** A track that is white in the holes. */
  readonly holes?: string
  /** Of raw .yuv tracks. */
  readonly size?: Size
}

/** In 8-bit levels. A score is null where there are no pixels, no truth, or no frame before in the shot. */
export interface RegionScores {
  readonly pixels: number
  /** In decibels, over red, green and blue; 100 for identical pictures. */
  readonly psnr: number | null
  readonly ssim: number | null
  /** T of Choi, Ham and Sohn (2013): the mean distance in RGB from the frame before. */
  readonly flicker: number | null
  /** The truth's T, on the same pixels. */
  readonly truthFlicker: number | null
  /** Their F: how far T is from the truth's. */
  readonly fValue: number | null
}

export interface FrameScores {
  readonly index: number
  readonly whole: RegionScores
  readonly holes: RegionScores
  /**
   * Pixels near depth outlines that stand out from their neighbours, over the same count in the source: 1 is as clean.
   * Null for a track, which has no depth, and where the depth has no outline.
   */
  readonly fray: number | null
  /** The same for pixels that the motion from the frame before does not explain. Null also without that frame. */
  readonly sparkle: number | null
}

/** All but `frames` are pooled over the frames, with every pixel counted once. */
export interface Scores {
  readonly whole: RegionScores
  readonly holes: RegionScores
  readonly frames: readonly FrameScores[]
  readonly fray: number | null
  readonly sparkle: number | null
}
