// How far a depth track is trusted, and so what is done to it and to the outlines that it gives.
import type { Size } from './plane'

export interface DepthTreatment {
  /** Whether the depth has ramps for steps, as a network, a matcher or a video coder leaves it. */
  readonly isEstimated: boolean
  /** Over how many pixels those ramps run; 0 for exact depth. */
  readonly blur: number
  /** Pixels by which the foreground grows, so that its blurred outline moves with it. */
  readonly grow: number
  /** Pixels over which an outline fades into the background. */
  readonly softness: number
  /** The radius, in pixels, over which noise and terraces are smoothed within a surface. */
  readonly smoothing: number
  /** Frames each way over which depth is steadied along the optical flow. */
  readonly steadiness: number
}

/** The user's settings. Whatever is null or absent is judged from the track. */
export type TreatmentSettings = {
  readonly [Name in Exclude<keyof DepthTreatment, 'isEstimated' | 'blur'>]?: number | null
}

export const EXACT_DEPTH: DepthTreatment = {
  isEstimated: false,
  blur: 0,
  grow: 0,
  softness: 1,
  smoothing: 0,
  steadiness: 0,
}

/** Measured and rendered depth has 1 to 1.1, estimated depth 1.7 and more. */
export const LEAST_ESTIMATED_RAMP = 1.5

/** `rampWidth` is how many of the picture's pixels the track takes for a step. For `spill` see `spillOf`. */
export function treatmentOf(
  rampWidth: number,
  { width }: Size,
  settings: TreatmentSettings = {},
  spill = Infinity,
): DepthTreatment {
  const blur = Math.round(2 * Math.min(rampWidth, Math.max(width / 300, 2))) / 2
  // An edge's foot lies about twice as far out as its flank.
  const grow = Math.min(blur, Math.max(Math.floor(4 * spill) / 2, 0))
  const judged =
    rampWidth < LEAST_ESTIMATED_RAMP
      ? EXACT_DEPTH
      : { isEstimated: true, blur, grow, softness: blur, smoothing: 2 * blur, steadiness: 4 }
  return {
    ...judged,
    grow: settings.grow ?? judged.grow,
    softness: settings.softness ?? judged.softness,
    smoothing: settings.smoothing ?? judged.smoothing,
    steadiness: settings.steadiness ?? judged.steadiness,
  }
}

/** For depth that is estimated here, which is fitted to the picture's edges and steadied already. */
export function treatmentOfEstimate(size: Size, settings: TreatmentSettings = {}): DepthTreatment {
  return treatmentOf(Math.max(size.width / 500, LEAST_ESTIMATED_RAMP), size, {
    ...settings,
    steadiness: settings.steadiness ?? 0,
  })
}

/** For the same picture at another size. */
export function scaledTreatment(treatment: DepthTreatment, scale: number): DepthTreatment {
  const { blur, grow, softness, smoothing } = treatment
  return {
    ...treatment,
    blur: blur * scale,
    grow: grow * scale,
    softness: softness * scale,
    smoothing: smoothing * scale,
  }
}
