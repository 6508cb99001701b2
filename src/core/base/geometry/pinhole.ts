import type { Calibration } from '../../../contract/project'
import type { Size } from '../picture/plane'
import {
  add,
  apply,
  IDENTITY_3,
  invert3,
  multiply3,
  rotationAbout,
  rotationVector,
  rowOf,
  scale,
  subtract,
  transpose,
  type Matrix3,
} from './matrix3'
import type { Matrix4, Point3 } from './matrix4'

/** Pixel = intrinsics x rotation x (world - centre). Camera axes: x right, y down, z forward. */
export interface Pinhole {
  /** Its last row is (0, 0, 1). */
  readonly intrinsics: Matrix3
  readonly rotation: Matrix3
  readonly centre: Point3
}

/** Why the numbers are not a camera, or undefined if they are. */
export function calibrationFault({ intrinsics: k, rotation }: Calibration): string | undefined {
  if (k[3] !== 0 || k[6] !== 0 || k[7] !== 0 || !(k[0] * k[8] > 0) || !(k[4] * k[8] > 0)) {
    return 'its intrinsic matrix must be upper triangular with positive focal lengths'
  }
  const isOrthonormal = multiply3(rotation, transpose(rotation)).every(
    (value: number, cell: number): boolean => Math.abs(value - IDENTITY_3[cell]) < 0.02,
  )
  return isOrthonormal ? undefined : 'the rows of its rotation must be perpendicular and of length 1'
}

export function pinholeOf({ intrinsics, rotation, translation: [x, y, z] }: Calibration): Pinhole {
  return {
    intrinsics: intrinsics.map((value: number): number => value / intrinsics[8]),
    rotation,
    // Published rotations are rounded, so their transpose is not quite their inverse.
    centre: apply(invert3(rotation), [-x, -y, -z]),
  }
}

export function calibrationOf({ intrinsics, rotation, centre }: Pinhole): Calibration {
  const translation = apply(rotation, centre).map((value: number): number => 0 - value)
  return { intrinsics: [...intrinsics], rotation: [...rotation], translation }
}

/** A normal lens at the world's origin, for footage that comes with no calibration. */
export function assumedPinhole({ width, height }: Size): Pinhole {
  const focal = Math.max(width, height)
  return {
    intrinsics: [focal, 0, (width - 1) / 2, 0, focal, (height - 1) / 2, 0, 0, 1],
    rotation: IDENTITY_3,
    centre: [0, 0, 0],
  }
}

/** The camera's x, y and z axes as directions in the world. */
export function axesOf({ rotation }: Pinhole): { right: Point3; down: Point3; forward: Point3 } {
  return { right: rowOf(rotation, 0), down: rowOf(rotation, 1), forward: rowOf(rotation, 2) }
}

/** Takes (x, y, 1) to the world step along that pixel's ray which adds 1 to the depth. */
export function rayFromPixel({ intrinsics, rotation }: Pinhole): Matrix3 {
  return invert3(multiply3(intrinsics, rotation))
}

/** The point that a pixel sees at a depth along the camera's axis. */
export function pointAt(camera: Pinhole, x: number, y: number, depth: number): Point3 {
  return add(camera.centre, scale(apply(rayFromPixel(camera), [x, y, 1]), depth))
}

/** `from` at 0 and `to` at 1. Other shares continue the same motion, turn and zoom. */
export function pinholeBetween(from: Pinhole, to: Pinhole, share: number): Pinhole {
  if (share === 0 || share === 1) return share === 0 ? from : to
  const turn = rotationVector(multiply3(to.rotation, invert3(from.rotation)))
  const intrinsics = from.intrinsics.map(
    (value: number, cell: number): number => value + (to.intrinsics[cell] - value) * share,
  )
  // By ratio, so that focal lengths stay positive however far the camera goes.
  for (const cell of [0, 4])
    intrinsics[cell] = from.intrinsics[cell] * (to.intrinsics[cell] / from.intrinsics[cell]) ** share
  return {
    intrinsics,
    rotation: multiply3(rotationAbout(scale(turn, share)), from.rotation),
    centre: add(from.centre, scale(subtract(to.centre, from.centre), share)),
  }
}

/** Acts on (x, y, disparity, 1), where disparity is `disparityAtUnitDepth` / depth in both cameras. */
export function reprojection(source: Pinhole, target: Pinhole, disparityAtUnitDepth: number): Matrix4 {
  const pixelFromRay = multiply3(target.intrinsics, target.rotation)
  const h = multiply3(pixelFromRay, rayFromPixel(source))
  const e = scale(apply(pixelFromRay, subtract(source.centre, target.centre)), 1 / disparityAtUnitDepth)
  return [h[0], h[1], e[0], h[2], h[3], h[4], e[1], h[5], 0, 0, 1, 0, h[6], h[7], e[2], h[8]]
}

/** Takes (x, y, disparity, 1) to the world, where 1 / depth = `perDisparity` x disparity + `atZero`. */
export function unprojection(camera: Pinhole, perDisparity: number, atZero = 0): Matrix4 {
  const rays = rayFromPixel(camera)
  const rows = camera.centre.flatMap((centre: number, axis: number): number[] => {
    const [perX, perY, constant] = rowOf(rays, axis)
    return [perX, perY, centre * perDisparity, constant + centre * atZero]
  })
  return [...rows, 0, 0, perDisparity, atZero]
}
