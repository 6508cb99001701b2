// The cameras seen from above, in the order in which a target's `position` counts them.
import type { Camera, Project } from '../../../contract/project'
import { dot, subtract } from '../../../core/base/geometry/matrix3'
import { axesOf } from '../../../core/base/geometry/pinhole'
import { cameraNamed, pinholeAlong, rigOf, type RigCamera } from '../../../core/base/geometry/rig'

/** x runs to the right and y towards the scene. The angle is in degrees, clockwise from y. */
export interface Pose {
  readonly x: number
  readonly y: number
  readonly angle: number
}

export interface RigPlan {
  readonly names: readonly string[]
  /** Whether each camera has a picture, or is only a pose. */
  readonly filmed: readonly boolean[]
  readonly source: number
  readonly target: number
  poseAt(position: number): Pose
}

function calibratedRow({ cameras, view }: Project): Pick<RigPlan, 'names' | 'poseAt'> | undefined {
  const source = cameras.find(({ name }: Camera): boolean => name === view.from[0])
  if (!source?.calibration || source.depth?.encoding.kind !== 'inverse-depth') return undefined
  const rig = rigOf(cameras)
  if (rig.cameras.length < 2) return undefined
  const middle = pinholeAlong(rig, (rig.cameras.length - 1) / 2)
  const { right, forward } = axesOf(middle)
  return {
    names: rig.cameras.map(({ name }: RigCamera): string => name),
    poseAt(position: number): Pose {
      const camera = pinholeAlong(rig, position)
      const [offset, facing] = [subtract(camera.centre, middle.centre), axesOf(camera).forward]
      const angle = (Math.atan2(dot(facing, right), dot(facing, forward)) * 180) / Math.PI
      return { x: dot(offset, right), y: dot(offset, forward), angle }
    },
  }
}

/** Null if the calibration is faulty, which opening the clip reports. Uncalibrated cameras stand one baseline apart. */
export function rigPlanOf(project: Project): RigPlan | null {
  const { cameras, view } = project
  try {
    const { names, poseAt } = calibratedRow(project) ?? {
      names: cameras.map(({ name }: Camera): string => name),
      poseAt: (position: number): Pose => ({ x: position, y: 0, angle: 0 }),
    }
    const source = names.indexOf(view.from[0])
    const isRightOfPair = cameras.length === 2 && source === 1 && !cameras[1].calibration
    const { to } = view
    const target =
      to.kind === 'position'
        ? to.position
        : to.kind === 'camera'
          ? names.indexOf(to.name)
          : source + (isRightOfPair ? -1 : 1)
    const filmed = names.map((name: string): boolean => cameraNamed(cameras, name).picture !== undefined)
    return { names, filmed, source, target, poseAt }
  } catch {
    return null
  }
}
