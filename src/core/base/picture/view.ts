import { HOLE, INVENTED, SEEN, WARPED } from '../../../kernels/generated/constants'
import type { Bars } from './bars'
import type { DepthTreatment } from './depth-treatment'
import type { BytePlane, FloatPlane, Picture, Plane } from './plane'

/** The source camera's frame with complete disparity, its edges fitted to the picture's. */
export interface SourceView {
  readonly picture: Picture
  readonly disparity: FloatPlane
  /** Letterbox bars, which until after the fill are covered with the mirrored picture. */
  readonly bars?: Bars
  /** What was done to the disparity. Without it, it is exact. */
  readonly treatment?: DepthTreatment
}

/** Where a pixel of the virtual view came from. */
export const PixelState = {
  /** The source camera sees it in this frame. */
  Warped: WARPED,
  /** Not filled yet. */
  Hole: HOLE,
  /** Real background, from a frame in which the source camera saw it. */
  Seen: SEEN,
  /** Inpainted from the surroundings. */
  Invented: INVENTED,
} as const

/** The virtual camera's frame. In holes the picture is black and the disparity is -Infinity. */
export interface WarpedView extends SourceView {
  readonly state: BytePlane
}

/** The mixed pixels along outlines, in their places in the view. */
export interface BoundaryLayer {
  /** A `LayerPixel` for each. */
  readonly pixels: Float32Array
  /** Whether they are composited from the last. */
  readonly isReversed: boolean
  /** How much the view is anti-aliased where its disparity changes by more than `leastShear`. */
  readonly softening: number
  readonly leastShear: number
}

/** Its holes reach under the soft parts of outlines, which are composited once those are filled. */
export interface LayeredView extends WarpedView {
  readonly boundary: BoundaryLayer
  /** The source's without that layer. Nothing nearer than this can be in a hole, or the camera would have seen it. */
  readonly sourceDisparity: FloatPlane
}

export { Origin } from '../../../kernels/generated/constants'

/** A view in which no `Hole` is left. */
export interface FilledView extends WarpedView {
  /** `Origin.Channels` values a pixel, defined only where the state is not `Warped`. */
  readonly origins: Plane<Int16Array>
}
