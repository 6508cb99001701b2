import type { AppliedEdit } from '../edit/edited-footage'
import type { ExtraGeometry } from '../base/geometry/extra-camera'
import type { DepthOptions, DepthSource } from '../depth/sources/depth-source'
import type { ViewGeometry } from '../base/geometry/view-geometry'
import type { ModelRunner } from './models/model-runner'
import type { Picture, Plane, Size } from '../base/picture/plane'
import type { Gathering } from './stage'
import type { SourceView } from '../base/picture/view'

/** One channel exactly as the depth track stores it, at the track's own size. */
export type StoredDepth = Plane<Uint8Array | Uint16Array | Float32Array>

/** What a stage knows of the clip. Plain data, so that it can be sent to a worker. */
export interface Scene extends Size {
  readonly frameCount: number
  readonly geometry: ViewGeometry
  /** Whether the pictures have 16 bits a channel, for methods that must plan their memory. */
  readonly isDeep?: boolean
  /** A pair that is shown as it was filmed: the other eye is the footage's `truth`. */
  readonly isFilmed?: boolean
}

/**
 * Random access to a track. Reads may overlap and come in any order; ascending order is the fast one.
 * Each returns a fresh heap allocation that the caller owns.
 */
export interface FrameReader<Frame> {
  /** Equal for two readers exactly when they give the same frames. */
  readonly key: string
  read(frame: number, signal?: AbortSignal): Promise<Frame>
}

/** How the footage's depth is worked out. */
export interface DepthEstimate {
  readonly stage: DepthSource['stage']
  /** Both parsed by the source's schemas. */
  readonly options: DepthOptions
  readonly data: unknown
  /** Which eye the footage's picture is. */
  readonly eye: 'left' | 'right'
  /** The other eye, for a source that matches two. */
  readonly partner?: FrameReader<Picture>
}

export interface Derivation {
  source(gathering: Gathering<unknown>): Promise<SourceView>
  /** By default the picture of `source`. */
  picture?(gathering: Gathering<unknown>): Promise<Picture>
}

/** The pipeline's input. Frames count from 0, and depth is already registered to the picture in time. */
export interface Footage {
  readonly scene: Scene
  readonly picture: FrameReader<Picture>
  readonly depth: FrameReader<StoredDepth>
  readonly estimate?: DepthEstimate
  readonly models?: ModelRunner
  /** A real camera that stands where the virtual one does. Only scores and comparisons read it. */
  readonly truth?: FrameReader<Picture>
  /** That camera with its depth, where both eyes of a rectified pair are edited. */
  readonly partner?: Footage
  /** Makes the frames from other footage, as an edit does. Of `picture` and `depth`, only the keys then count. */
  readonly derive?: Derivation
  /** The edits of the synthesised eye, which come after the fill. */
  readonly viewEdits?: readonly AppliedEdit[]
  /** The edits' own tracks, by their keys. */
  readonly editTracks?: Readonly<Record<string, FrameReader<Picture>>>
  /** Further cameras that the view is rendered from. */
  readonly extraCameras?: readonly ExtraCamera[]
}

export interface ExtraCamera extends ExtraGeometry, Pick<Footage, 'picture' | 'depth' | 'estimate'> {
  /** Later frames do without this camera. */
  readonly frameCount: number
}
