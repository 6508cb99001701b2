import type { Camera, Target } from '../../contract/project'
import { dot, subtract } from '../../core/base/geometry/matrix3'
import { axesOf } from '../../core/base/geometry/pinhole'
import { cameraNamed, rigOf, type RigCamera } from '../../core/base/geometry/rig'

/** For cameras that do not stand in a row: the nearest that looks the same way from the right, else from the left. */
export function sidewaysTarget(cameras: readonly Camera[], from: string): Target {
  const rig = rigOf(cameras).cameras
  const source = cameraNamed(rig, from)
  const { right, forward } = axesOf(source)
  const distance = ({ centre }: RigCamera): number => Math.hypot(...subtract(centre, source.centre))
  for (const side of [1, -1]) {
    const isBeside = (camera: RigCamera): boolean =>
      side * dot(subtract(camera.centre, source.centre), right) > 0.9 * distance(camera) &&
      dot(axesOf(camera).forward, forward) > 0.85
    const [nearest] = rig.filter(isBeside).sort((a: RigCamera, b: RigCamera): number => distance(a) - distance(b))
    if (nearest) return { kind: 'camera', name: nearest.name }
  }
  return { kind: 'other-eye' }
}
