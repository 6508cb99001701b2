// The calibrated cameras of a project, seen as one row from left to right.
import type { Camera, DepthEncoding, Target, View } from '../../../contract/project'
import { InputError } from '../input-error'
import { add, dot, scale } from './matrix3'
import type { Point3 } from './matrix4'
import { axesOf, calibrationFault, pinholeBetween, pinholeOf, type Pinhole } from './pinhole'

export interface RigCamera extends Pinhole {
  readonly name: string
}

export interface Rig {
  /** From left to right, so that an index is a target's `position`. Empty for uncalibrated footage. */
  readonly cameras: readonly RigCamera[]
  /** -1 where the project puts the scene behind its cameras, as Poznan's files do: here every coordinate is negated. */
  readonly worldSign: 1 | -1
}

/** Names match in any letter case, unless two cameras differ only in that. */
export function cameraNamed<Named extends { name: string }>(cameras: readonly Named[], name: string): Named {
  const camera =
    cameras.find((each: Named): boolean => each.name === name) ??
    cameras.find((each: Named): boolean => each.name.toLowerCase() === name.toLowerCase())
  if (camera) return camera
  const names = cameras.map((each: Named): string => each.name)
  const listed = names.length > 12 ? `${names.slice(0, 12).join(', ')} and ${names.length - 12} more` : names.join(', ')
  throw new InputError(`There is no camera named "${name}". The cameras are ${listed}.`)
}

/** The first of the view's cameras: it is the other eye, and its depth sets strength and convergence. */
export function sourceCamera(cameras: readonly Camera[], view: View): Camera {
  return cameraNamed(cameras, view.from[0])
}

export function rigOf(cameras: readonly Camera[]): Rig {
  let worldSign: 1 | -1 = 1
  const found: RigCamera[] = []
  for (const { name, calibration, depth } of cameras) {
    if (!calibration) continue
    const fault = calibrationFault(calibration)
    if (fault) throw new InputError(`Camera ${name} is not calibrated properly: ${fault}.`)
    const pinhole = pinholeOf(calibration)
    if (depth && seesBackwards(pinhole, depth.encoding)) worldSign = -1
    found.push({ name, ...pinhole })
  }
  const placed = found.map((camera: RigCamera): RigCamera => ({ ...camera, centre: scale(camera.centre, worldSign) }))
  return { cameras: leftToRight(placed), worldSign }
}

/** From left to right: as their poses say, or else as they are listed. */
export function inRow(cameras: readonly Camera[]): readonly Camera[] {
  const rig = rigOf(cameras).cameras
  return rig.length < cameras.length ? cameras : rig.map(({ name }: RigCamera): Camera => cameraNamed(cameras, name))
}

function seesBackwards(camera: Pinhole, encoding: DepthEncoding): boolean {
  if (encoding.kind !== 'inverse-depth') return false
  if (encoding.axis === 'camera') return encoding.far < 0
  return (encoding.far - camera.centre[2]) * axesOf(camera).forward[2] < 0
}

function leftToRight(cameras: RigCamera[]): RigCamera[] {
  const right = cameras.reduce((sum: Point3, camera: RigCamera): Point3 => add(sum, axesOf(camera).right), [0, 0, 0])
  // Cameras that surround the scene share no "right", so they keep the order of their file.
  if (Math.hypot(...right) < 0.6 * cameras.length) return cameras
  return cameras.toSorted((a: RigCamera, b: RigCamera): number => dot(a.centre, right) - dot(b.centre, right))
}

/** Between two cameras, or beyond the outermost pair by continuing their step. */
export function pinholeAlong({ cameras }: Rig, position: number): Pinhole {
  if (cameras.length === 1 && position === 0) return cameras[0]
  if (cameras.length < 2) throw new InputError('A position along the rig needs at least two calibrated cameras.')
  const before = Math.min(Math.max(Math.floor(position), 0), cameras.length - 2)
  return pinholeBetween(cameras[before], cameras[before + 1], position - before)
}

/** The next calibrated camera to the right, or to the left of the last one; otherwise the other eye. */
export function defaultTarget(cameras: readonly Camera[], from: string): Target {
  const row = rigOf(cameras).cameras
  const index = row.findIndex((camera: RigCamera): boolean => camera.name === from)
  const neighbour = index < 0 ? undefined : (row[index + 1] ?? row[index - 1])
  return neighbour ? { kind: 'camera', name: neighbour.name } : { kind: 'other-eye' }
}
