// Where a view's target stands, before strength and convergence move it.
import type { Camera, Target, View } from '../../../contract/project'
import { InputError } from '../input-error'
import { movesEyes } from './moves-eyes'
import { encodingOf } from './nearness'
import type { Pinhole } from './pinhole'
import { cameraNamed, inRow, pinholeAlong, rigOf, sourceCamera } from './rig'

export type Placement =
  | { readonly kind: 'pose'; readonly source: Pinhole; readonly target: Pinhole }
  /** Sideways by so many baselines; to the right is positive. */
  | { readonly kind: 'shift'; readonly baselines: number }

function isCalibrated(source: Camera): boolean {
  return encodingOf(source).kind === 'inverse-depth' && source.calibration !== undefined
}

/** Without calibrated depth, the cameras are one baseline apart. */
export function placementOf(cameras: readonly Camera[], view: View): Placement {
  const source = sourceCamera(cameras, view)
  const { to } = view
  if (to.kind === 'other-eye') {
    const isRightOfPair = !source.calibration && cameras.length === 2 && source === cameras[1]
    return { kind: 'shift', baselines: isRightOfPair ? -1 : 1 }
  }
  const named = to.kind === 'camera' ? cameraNamed(cameras, to.name) : source
  if (!isCalibrated(source)) {
    if (to.kind === 'camera' && source.calibration && cameras.length > 2) {
      throw new InputError(`Rendering at ${named.name} needs calibrated depth, and that of ${source.name} has no unit.`)
    }
    const row = inRow(cameras)
    return {
      kind: 'shift',
      baselines: (to.kind === 'position' ? to.position : row.indexOf(named)) - row.indexOf(source),
    }
  }
  if (!named.calibration) throw new InputError(`Camera ${named.name} has no calibration, so its place is not known.`)
  const rig = rigOf(cameras)
  const target = to.kind === 'position' ? pinholeAlong(rig, to.position) : cameraNamed(rig.cameras, named.name)
  return { kind: 'pose', source: cameraNamed(rig.cameras, source.name), target }
}

/** Whether the sources say how much depth the view has. If not, the default strength and convergence do. */
export function hasOwnScale(source: Camera, placement: Placement): boolean {
  return placement.kind === 'pose' || encodingOf(source).kind === 'disparity'
}

/** The camera whose picture the view should equal, if there is one. */
export function cameraAtTarget(cameras: readonly Camera[], view: View): Camera | undefined {
  const source = sourceCamera(cameras, view)
  const placement = placementOf(cameras, view)
  if (movesEyes(view) || !hasOwnScale(source, placement)) return undefined
  if (placement.kind === 'shift') {
    const row = inRow(cameras)
    return row[row.indexOf(source) + placement.baselines]
  }
  const { to } = view
  const name = to.kind === 'position' ? rigOf(cameras).cameras[to.position]?.name : to.kind === 'camera' && to.name
  return name ? cameraNamed(cameras, name) : undefined
}

/** The same for the frames that no key moves. */
export function cameraAtUnkeyedTarget(cameras: readonly Camera[], view: View): Camera | undefined {
  return cameraAtTarget(cameras, { ...view, keys: [] })
}

/** From a camera's name or `other-eye`, or else a position along the rig. */
export function namedTarget(name?: string, position?: number): Target | undefined {
  if (position !== undefined) return { kind: 'position', position }
  if (name === undefined) return undefined
  return name === 'other-eye' ? { kind: 'other-eye' } : { kind: 'camera', name }
}

export function targetText(target: Target): string {
  if (target.kind === 'camera') return target.name
  return target.kind === 'position' ? `position ${target.position}` : 'the other eye'
}
