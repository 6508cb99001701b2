// What stages read, in roles that each add to the one before. A stage is given one role, and that is its key.
import type { Matrix4 } from '../base/geometry/matrix4'
import type { DepthMapping, ViewGeometry } from '../base/geometry/view-geometry'
import type { DepthTreatment } from '../base/picture/depth-treatment'
import type { Picture, Size, StoredDepth } from '../base/picture/plane'
import type { SourceView } from '../base/picture/view'
import type { Timeline } from './key'
import type { ModelRunner } from './models/model-runner'
import type { ViewTimeline } from './view-timeline'

/** What a stage knows of the clip. Plain data, so that it can be sent to a worker. */
export interface Scene extends Size {
  readonly frameCount: number
  /** Whether the pictures have 16 bits a channel, for methods that must plan their memory. */
  readonly isDeep?: boolean
}

/** With one frame's view. */
export interface ViewScene extends Scene {
  readonly geometry: ViewGeometry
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

/** Frames that a stage makes from other footage. It is data, so that keys cover it. See `derivation`. */
export interface Derivation<Frame> {
  readonly stage: string
  readonly footage: CameraFootage
  readonly parameters: unknown
  /** Never set: it holds the type. */
  readonly yields?: Frame
}

/** One camera's pictures as they were filmed. Frames count from 0. */
export interface CameraFootage {
  readonly scene: Scene
  readonly picture: FrameReader<Picture>
}

/** What depth is estimated from: one camera, or a pair of which `picture` is the left eye. */
export interface EstimationFootage extends CameraFootage {
  readonly right: FrameReader<Picture> | null
  readonly models: ModelRunner
}

/** Registered to the picture in time. */
export interface DepthTrack extends FrameReader<StoredDepth> {
  readonly kind: 'track'
  readonly mapping: DepthMapping
  readonly treatment: DepthTreatment
}

export interface EstimatedDepth {
  readonly kind: 'estimate'
  readonly frames: Derivation<StoredDepth>
  readonly mapping: DepthMapping
  readonly treatment: DepthTreatment
}

/** The picture comes with it, as that of a synthesised eye does. */
export interface DerivedDepth {
  readonly kind: 'derived'
  readonly frames: Derivation<SourceView>
}

/** A camera with its depth, before any edit. */
export interface DepthFootage extends CameraFootage {
  readonly depth: DepthTrack | EstimatedDepth | DerivedDepth
}

export interface EditedFrame {
  /** This eye as the edit finds it. */
  readonly before: SourceFootage
  /** What the edit makes of each eye, and which of those this is. */
  readonly views: Derivation<readonly SourceView[]>
  readonly eye: number
}

export interface Edits extends Timeline {
  /** By the last edit that covers the frame. */
  at(frame: number): EditedFrame | undefined
  /** A matte or another of the edits' own tracks. */
  track(key: string): FrameReader<Picture>
}

/** All that is known of one camera. Nothing in it depends on the view, short of an edit that is set in pixels of parallax. */
export interface SourceFootage extends DepthFootage {
  readonly edits: Edits
}

/** The edits of the synthesised eye, which come after the fill. */
export interface TouchUps extends Timeline {
  /** Whether any of them covers the frame. */
  at(frame: number): boolean
  applyTo(fill: Footage): Footage
}

/** What was filmed where the virtual camera stands. */
export type OtherEye =
  | { readonly kind: 'unfilmed' }
  /** The view is synthesised all the same; only scores and comparisons read this. */
  | { readonly kind: 'truth'; readonly picture: FrameReader<Picture> }
  /** Shown as it was filmed. */
  | { readonly kind: 'filmed'; readonly picture: FrameReader<Picture> }
  /** With depth of its own, so that edits change both eyes of a rectified pair. */
  | { readonly kind: 'partner'; readonly footage: Footage }

export interface ExtraCamera {
  /** Frames after its last do without it. */
  readonly footage: SourceFootage
  readonly sourceFromCamera: Matrix4
}

/** A source, and the view that is made from it. */
export interface Footage extends SourceFootage {
  readonly view: ViewTimeline
  readonly otherEye: OtherEye
  /** Further cameras that the view is rendered from. */
  readonly extraCameras: readonly ExtraCamera[]
  readonly touchUps: TouchUps
  readonly models: ModelRunner
}
