import type { Cloud, Frustum } from '../../../contract/ipc/requests/cloud'
import { dot, scale, subtract } from '../../base/geometry/matrix3'
import { multiply, transformPoint, type Matrix4, type Point3 } from '../../base/geometry/matrix4'
import { axesOf, pointAt, type Pinhole } from '../../base/geometry/pinhole'
import type { ViewSpace } from '../../base/geometry/view-space'
import { peakOf, type Size } from '../../base/picture/plane'
import type { WarpedView } from '../../base/picture/view'

/** In the cloud's unit, the depth of the middle of the scene. */
const [FRUSTUM_DEPTH, FARTHEST] = [0.14, 200]

/** Halfway through the range of disparity, so that a distant sky does not drag it away. */
function middleDepth({ nearDepth, farDepth }: ViewSpace): number {
  const middle = 2 / (1 / nearDepth + Math.max(1 / farDepth, 0))
  return middle > 0 && middle < Infinity ? middle : 1
}

function cloudFromWorld(space: ViewSpace): Matrix4 {
  const { right, down, forward } = axesOf(space.source)
  const rows = [right, scale(down, -1), scale(forward, -1)].map((axis: Point3): Point3 =>
    scale(axis, 1 / middleDepth(space)),
  )
  return [...rows.flatMap((row: Point3): number[] => [...row, -dot(row, space.source.centre)]), 0, 0, 0, 1]
}

function pointsOf(view: WarpedView, m: Matrix4, step: number): Pick<Cloud, 'positions' | 'colours'> {
  const { picture, disparity, state } = view
  const count = Math.ceil(picture.width / step) * Math.ceil(picture.height / step)
  const [positions, colours] = [new Float32Array(3 * count), new Uint8Array(4 * count)]
  const toByte = 255 / peakOf(picture)
  for (let y = 0, point = 0; y < picture.height; y += step) {
    for (let x = 0; x < picture.width; x += step, point++) {
      const index = y * picture.width + x
      const d = disparity.data[index]
      const z = m[8] * x + m[9] * y + m[10] * d + m[11]
      // What lies at infinity stops at a finite depth on its ray.
      const w = Math.max(m[12] * x + m[13] * y + m[14] * d + m[15], Math.abs(z) / FARTHEST)
      positions[3 * point] = (m[0] * x + m[1] * y + m[2] * d + m[3]) / w
      positions[3 * point + 1] = (m[4] * x + m[5] * y + m[6] * d + m[7]) / w
      positions[3 * point + 2] = z / w
      for (let channel = 0; channel < 3; channel++)
        colours[4 * point + channel] = picture.data[4 * index + channel] * toByte + 0.5
      colours[4 * point + 3] = state.data[index]
    }
  }
  return { positions, colours }
}

function cornersAt(camera: Pinhole, { width, height }: Size, depth: number): Point3[] {
  const corners = [
    [0, 0],
    [width, 0],
    [width, height],
    [0, height],
  ]
  return corners.map(([x, y]: number[]): Point3 => pointAt(camera, x - 0.5, y - 0.5, depth))
}

/** Every nth pixel of every nth row. `rig` is in the world of `space`. The result holds no shared memory. */
export function pointCloud(view: WarpedView, space: ViewSpace, rig: readonly Pinhole[], mostPoints: number): Cloud {
  const { source, target, screenDepth } = space
  const { picture } = view
  const step = Math.ceil(Math.sqrt((picture.width * picture.height) / mostPoints))
  const [fromWorld, unit] = [cloudFromWorld(space), middleDepth(space)]
  const placed = (point: Point3): Point3 => transformPoint(fromWorld, ...point)
  const frustum = (camera: Pinhole, role: Frustum['role']): Frustum => ({
    role,
    apex: placed(camera.centre),
    corners: cornersAt(camera, picture, FRUSTUM_DEPTH * unit).map(placed),
  })
  const standsApart = ({ centre }: Pinhole): boolean =>
    [source, target].every((camera: Pinhole): boolean => Math.hypot(...subtract(centre, camera.centre)) > 1e-4 * unit)
  return {
    ...pointsOf(view, multiply(fromWorld, space.worldFromVirtual), step),
    spacing: step / target.intrinsics[4],
    frusta: [
      ...rig.filter(standsApart).map((camera: Pinhole): Frustum => frustum(camera, 'other')),
      frustum(source, 'source'),
      frustum(target, 'target'),
    ],
    screen: screenDepth === null ? null : cornersAt(source, picture, screenDepth).map(placed),
  }
}
