import type { ExtraGeometry } from '../geometry/extra-camera'
import type { DepthOptions, DepthSource } from '../depth/sources/depth-source'
import type { ViewGeometry } from '../geometry/view-geometry'
import type { ModelRunner } from '../models/model-runner'
import type { Picture, Plane, Size } from '../picture/plane'

/** One channel exactly as the depth track stores it, at the track's own size. */
export type StoredDepth = Plane<Uint8Array | Uint16Array | Float32Array>

/** What a stage knows of the clip. Plain data, so that it can be sent to a worker. */
export interface Scene extends Size {
  readonly frameCount: number
  readonly geometry: ViewGeometry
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

/** The pipeline's input. Frames count from 0, and depth is already registered to the picture in time. */
export interface Footage {
  readonly scene: Scene
  readonly picture: FrameReader<Picture>
  readonly depth: FrameReader<StoredDepth>
  readonly estimate?: DepthEstimate
  readonly models?: ModelRunner
  /** A real camera that stands where the virtual one does. Only scores and comparisons read it. */
  readonly truth?: FrameReader<Picture>
  /** Further cameras that the view is rendered from. */
  readonly extraCameras?: readonly ExtraCamera[]
}

export interface ExtraCamera extends ExtraGeometry, Pick<Footage, 'picture' | 'depth'> {
  /** Later frames do without this camera. */
  readonly frameCount: number
}
