// Three parallel cameras on a moving rig. Their calibration is given in the rig's own frame, so it never changes.
import type { Calibration, DepthEncoding, Rate } from '../../../contract/project'
import { multiply, type Matrix4 } from '../../base/geometry/matrix4'
import type { Size } from '../../base/picture/plane'
import { UP, cross, dot, scale, unit, type Vector } from './vector'

export const SAMPLE_CAMERAS = ['left', 'centre', 'right'] as const
export type SampleCamera = (typeof SAMPLE_CAMERAS)[number]

export const SAMPLE_RATE: Rate = { numerator: 24, denominator: 1 }
export const SAMPLE_DEPTH = {
  kind: 'inverse-depth',
  near: 2,
  far: 100,
  axis: 'camera',
} as const satisfies DepthEncoding

/** Metres between neighbouring cameras. */
export const BASELINE = 0.19
/** Metres to the plane that has no disparity. */
export const SCREEN_DISTANCE = 6.5

export function secondsAt(frame: number): number {
  return (frame * SAMPLE_RATE.denominator) / SAMPLE_RATE.numerator
}

/** In pixels. Pictures of any shape show no more than the set holds. */
export function focalLength({ width, height }: Size): number {
  return 0.8 * Math.max(width, (height * 16) / 9)
}

export function sampleCalibration(size: Size, camera: SampleCamera): Calibration {
  const focal = focalLength(size)
  const offset = (SAMPLE_CAMERAS.indexOf(camera) - 1) * BASELINE
  return {
    intrinsics: [
      focal,
      0,
      (size.width - 1) / 2 + (focal * offset) / SCREEN_DISTANCE,
      0,
      focal,
      (size.height - 1) / 2,
      0,
      0,
      1,
    ],
    rotation: [1, 0, 0, 0, 1, 0, 0, 0, 1],
    translation: [0 - offset, 0, 0],
  }
}

/** Rows that measure along three axes from an origin. */
export function frameOf(origin: Vector, ...axes: [Vector, Vector, Vector]): Matrix4 {
  return [...axes.flatMap((axis: Vector): number[] => [...axis, -dot(axis, origin)]), 0, 0, 0, 1]
}

/** A dolly forwards and to the right, with a slight pan back. It swings, so that a clip of any length stays on the set. */
function rigFromWorld(seconds: number): Matrix4 {
  const travel = Math.sin((seconds - 1.5) / 2.5)
  const forward = unit([-0.085 - 0.02 * travel, 0.035, 1])
  const right = unit(cross(UP, forward))
  return frameOf([0.15 + 0.36 * travel, 1.4, 0.35 + 0.3 * travel], right, scale(cross(forward, right), -1), forward)
}

/** Takes a point of the set to (x, y, 1 / depth). */
export function pictureFromWorld(size: Size, camera: SampleCamera, frame: number): Matrix4 {
  const { intrinsics: k, translation } = sampleCalibration(size, camera)
  const projection = [k[0], 0, k[2], k[0] * translation[0], 0, k[4], k[5], 0, 0, 0, 0, 1, 0, 0, 1, 0]
  return multiply(projection, rigFromWorld(secondsAt(frame)))
}
