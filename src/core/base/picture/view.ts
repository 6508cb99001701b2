import type { Bars } from './bars'
import type { BytePlane, FloatPlane, Picture, Plane } from './plane'

/** The source camera's frame with complete disparity, its edges fitted to the picture's. */
export interface SourceView {
  readonly picture: Picture
  readonly disparity: FloatPlane
  /** Letterbox bars, which until after the fill are covered with the mirrored picture. */
  readonly bars?: Bars
}

/** Where a pixel of the virtual view came from. */
export const PixelState = {
  /** The source camera sees it in this frame. */
  Warped: 0,
  /** Not filled yet. */
  Hole: 1,
  /** Real background, from a frame in which the source camera saw it. */
  Seen: 2,
  /** Made up from the surroundings. */
  Invented: 3,
} as const

/** The virtual camera's frame. In holes the picture is black and the disparity is -Infinity. */
export interface WarpedView extends SourceView {
  readonly state: BytePlane
}

/** The channels of `FilledView.origins`. */
export const Origin = {
  /** In the source picture for `Seen` pixels, in the virtual view for `Invented` ones; -1 if no one place was copied. */
  X: 0,
  Y: 1,
  /** The frame copied from, less this frame. */
  FrameOffset: 2,
  /** 0 to 255. */
  Confidence: 3,
  Channels: 4,
} as const

/** A view in which no `Hole` is left. */
export interface FilledView extends WarpedView {
  /** `Origin.Channels` values a pixel, defined only where the state is not `Warped`. */
  readonly origins: Plane<Int16Array>
}
