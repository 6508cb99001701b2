import { defineStore } from 'pinia'
import type { Point3 } from '../../../core/base/geometry/matrix4'

/** In the space of the cloud request. */
export interface Pose {
  readonly eye: Point3
  readonly target: Point3
}

export const VIEWPOINTS = {
  Oblique: { eye: [0.85, 0.42, 0.62], target: [-0.08, -0.02, -0.9] },
  Front: { eye: [0, 0, 0.02], target: [0, 0, -1] },
  Top: { eye: [0, 3.7, -0.99], target: [0, 0, -1] },
  Side: { eye: [2.8, 0, -1.1], target: [0, 0, -1.1] },
} as const satisfies Record<string, Pose>

export interface Shows {
  filled: boolean
  cameras: boolean
  screen: boolean
}

interface State {
  pose: Pose
  mostPoints: number
  shows: Shows
}

/** Outlives the canvas, so that neither another tab nor a lost context moves the view. */
export const useCloudView = defineStore('cloud', {
  state: (): State => ({
    pose: VIEWPOINTS.Oblique,
    mostPoints: 150_000,
    shows: { filled: true, cameras: true, screen: true },
  }),
})
