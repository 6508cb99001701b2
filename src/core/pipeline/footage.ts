import type { ExtraGeometry } from '../geometry/extra-camera'
import type { ViewGeometry } from '../geometry/view-geometry'
import type { Picture, Plane, Size } from '../picture/plane'

/** One channel exactly as the depth track stores it, at the track's own size. */
export type StoredDepth = Plane<Uint8Array | Uint16Array | Float32Array>

/** What a stage knows of the clip. Plain data, so that it can be sent to a worker. */
export interface Scene extends Size {
  readonly frameCount: number
  readonly geometry: ViewGeometry
  /** A pair without depth: the other eye is the footage's `truth`, and the depth is flat. */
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

/** The pipeline's input. Frames count from 0, and depth is already registered to the picture in time. */
export interface Footage {
  readonly scene: Scene
  readonly picture: FrameReader<Picture>
  readonly depth: FrameReader<StoredDepth>
  /** A real camera that stands where the virtual one does. Only scores and comparisons read it. */
  readonly truth?: FrameReader<Picture>
  /** Further cameras that the view is rendered from. */
  readonly extraCameras?: readonly ExtraCamera[]
}

export interface ExtraCamera extends ExtraGeometry, Pick<Footage, 'picture' | 'depth'> {
  /** Later frames do without this camera. */
  readonly frameCount: number
}
