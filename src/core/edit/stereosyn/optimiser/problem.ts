import type { DepthTreatment } from '../../../base/picture/depth-treatment'
import type { BytePlane, FloatPlane, Picture } from '../../../base/picture/plane'

/** A point at x in the first eye lies at x + side * disparity in the second: -1 if the first is the left one. */
export type Side = -1 | 1

export interface SynthesisEye {
  readonly picture: Picture
  /** In pixels. */
  readonly disparity: FloatPlane
}

export interface SourceEye extends SynthesisEye {
  readonly treatment?: DepthTreatment
  /** The depth that its patches are compared by, if not `disparity`: what an edit makes of it. */
  readonly relief?: FloatPlane
  /** Marks the pixels that no patch may be taken from. */
  readonly barred?: BytePlane
}

/** Its picture is the first guess. */
export interface TargetEye extends SynthesisEye {
  /** Marks the pixels to synthesise. The others stay as they are. */
  readonly free: BytePlane
}

export interface Problem {
  /** A pair, or one picture that then stands for both eyes. */
  readonly source: readonly SourceEye[]
  /** A pair, or one eye. */
  readonly target: readonly TargetEye[]
  readonly side: Side
  /** How many sizes to work through, each twice the last. Small pictures get fewer. */
  readonly levels: number
  /** The weight of the completeness term, where the coherence term has 1. By default 0. */
  readonly completeness?: number
  /** Levels of colour that a pixel of difference in absolute disparity counts as. It keeps layers apart. */
  readonly layering?: number
  /** From 0 to 1: how far each round is drawn back to the first guess. */
  readonly pull?: number
  /** The disparity of a lone target eye is synthesised too, instead of being given. */
  readonly makesDisparity?: boolean
  /** Only the smallest size is searched. */
  readonly isDraft?: boolean
  readonly seed?: number
}

export const PATCH_RADIUS = 3
export const PATCH_SPACING = 2
/** No picture may be narrower or lower. */
export const SMALLEST_SIDE = 16
