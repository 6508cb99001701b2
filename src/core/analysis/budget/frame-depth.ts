// Frames are measured once, in the view that the sources give. Strength and convergence only scale and shift the result.
import type { Project } from '../../../contract/project'
import type { FloatingWindow } from '../../base/geometry/view-geometry'

export const HISTOGRAM_BINS = 48

/** Parallax in percent of the width; behind the screen is positive. */
export interface FrameDepth {
  readonly frame: number
  readonly startsShot: boolean
  readonly near: number
  readonly far: number
  readonly subject: number
  /** The nearest thing that each side of the frame cuts off. */
  readonly leftEdge: number
  readonly rightEdge: number
  /** Of the synthesised view. */
  readonly vertical: number
  /** What the two real eyes have, where the footage is a filmed pair. */
  readonly rig: { readonly vertical: number; readonly window: FloatingWindow } | null
  /** Shares of the picture, in even steps from `near` to `far`. */
  readonly histogram: readonly number[]
}

/** The parallax of convergence 0 and 1 in the measured view. */
export interface DepthScale {
  readonly far: number
  readonly near: number
}

export function measuredProject(project: Project): Project {
  const { keys, split, ...view } = project.view
  return { ...project, view: { ...view, strength: null, convergence: null } }
}
