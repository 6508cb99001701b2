// A view as things in 3D space, for the plan of the rig and the point cloud.
import type { Size } from '../picture/plane'
import { add, dot, scale, subtract } from './matrix3'
import { invert, multiply, transformPoint, type Matrix4 } from './matrix4'
import { encodingOf, type DepthRange } from './nearness'
import { assumedPinhole, axesOf, pinholeBetween, unprojection, type Pinhole } from './pinhole'
import { cameraNamed, rigOf, sourceCamera } from './rig'
import { parallaxAtCentre, solveView, type ViewSetup } from './solve-view'
import { placementOf } from './target'
import type { ViewGeometry } from './view-geometry'

/** Plain data. The world is that of `rigOf`, or the source camera's own where there is no calibration. */
export interface ViewSpace {
  readonly source: Pinhole
  /** Where strength has put it, with convergence as a shift of its principal point. */
  readonly target: Pinhole
  /** These take (x, y, disparity) of each view to the world, through `transformPoint`. */
  readonly worldFromSource: Matrix4
  readonly worldFromVirtual: Matrix4
  /** The scene's extent along the source's axis. */
  readonly nearDepth: number
  readonly farDepth: number
  /** The depth at which the middle of the picture has no parallax; null if that is at infinity or beyond. */
  readonly screenDepth: number | null
  /** The scene's range of disparity, in the footage's unit and in pixels between the eyes. */
  readonly depthRange: DepthRange
  readonly disparityRange: DepthRange
  /** The settings in effect, given or not. Convergence leaves 0 to 1 where the whole scene is on one side of the screen. */
  readonly strength: number
  readonly convergence: number
}

/** Uncalibrated footage says nothing of distances, so its scene is laid between these. */
const ASSUMED_DEPTHS = { near: 1, far: 4 }

export function viewSpace(setup: ViewSetup, range: DepthRange): ViewSpace {
  const { cameras, view, picture } = setup
  const { unkeyed: geometry, disparityPerNearness } = solveView(setup, range)
  const camera = sourceCamera(cameras, view)
  const isMetric = encodingOf(camera).kind === 'inverse-depth'
  const source = isMetric ? cameraNamed(rigOf(cameras).cameras, camera.name) : assumedPinhole(picture)
  const [far, near] = [range.far * disparityPerNearness, range.near * disparityPerNearness]
  const span = near - far || 1
  const perDisparity = isMetric ? 1 / disparityPerNearness : (1 / ASSUMED_DEPTHS.near - 1 / ASSUMED_DEPTHS.far) / span
  const atZero = isMetric ? 0 : 1 / ASSUMED_DEPTHS.far - far * perDisparity
  const depthAt = (disparity: number): number => 1 / (perDisparity * disparity + atZero)
  const parallaxAt = (disparity: number): number => parallaxAtCentre(geometry.virtualFromSource, picture, disparity)
  const parallaxSpan = parallaxAt(far + span) - parallaxAt(far)
  const moves = Math.abs(parallaxSpan) > 1e-9
  const convergence = view.convergence ?? (moves ? -parallaxAt(far) / parallaxSpan : 0)
  const screenDepth = depthAt(far + convergence * span)
  const worldFromSource = unprojection(source, perDisparity, atZero)
  const worldFromVirtual = multiply(worldFromSource, invert(geometry.virtualFromSource))
  const { pixelsPerUnit } = geometry
  const baseline = moves ? ((view.split ? 0.5 : 1) * pixelsPerUnit) / (perDisparity * source.intrinsics[0]) : 0
  return {
    source,
    target: withPrincipalPointOf(worldFromVirtual, movedCamera(setup, source, baseline)),
    worldFromSource,
    worldFromVirtual,
    nearDepth: depthAt(near),
    farDepth: depthAt(far),
    screenDepth: screenDepth > 0 && screenDepth < 1e6 * depthAt(near) ? screenDepth : null,
    depthRange: { far, near },
    disparityRange: { far: far * pixelsPerUnit, near: near * pixelsPerUnit },
    strength: moves ? (100 * pixelsPerUnit * (near - far)) / picture.width : 0,
    convergence,
  }
}

/** With the points and the screen where one frame's keyed geometry has them. */
export function keyedSpace(space: ViewSpace, { virtualFromSource }: ViewGeometry, picture: Size): ViewSpace {
  const {
    source,
    worldFromSource,
    depthRange: { far, near },
  } = space
  const [atFar, atNear] = [far, near].map((disparity: number): number =>
    parallaxAtCentre(virtualFromSource, picture, disparity),
  )
  const onScreen = far + ((near - far) * atFar) / (atFar - atNear)
  const point = transformPoint(worldFromSource, (picture.width - 1) / 2, (picture.height - 1) / 2, onScreen)
  const depth = dot(subtract(point, source.centre), axesOf(source).forward)
  return {
    ...space,
    worldFromVirtual: multiply(worldFromSource, invert(virtualFromSource)),
    screenDepth: depth > 0 && depth < 1e6 * space.nearDepth ? depth : null,
  }
}

function movedCamera({ cameras, view }: ViewSetup, source: Pinhole, baseline: number): Pinhole {
  const placement = placementOf(cameras, view)
  if (placement.kind === 'shift') {
    const step = scale(axesOf(source).right, Math.sign(placement.baselines) * baseline)
    return { ...source, centre: add(source.centre, step) }
  }
  const distance = Math.hypot(...subtract(placement.target.centre, source.centre))
  return pinholeBetween(source, placement.target, distance > 0 ? baseline / distance : 1)
}

function withPrincipalPointOf(worldFromVirtual: Matrix4, camera: Pinhole): Pinhole {
  const [column] = transformPoint(invert(worldFromVirtual), ...add(camera.centre, axesOf(camera).forward))
  return { ...camera, intrinsics: camera.intrinsics.with(2, column) }
}
