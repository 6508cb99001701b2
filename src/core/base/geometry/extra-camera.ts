// A further source camera, described in the first one's terms.
import type { Camera } from '../../../contract/project'
import { InputError } from '../input-error'
import type { Matrix4 } from './matrix4'
import { encodingOf, nearnessMapping, scaledMapping, type DepthFormat } from './nearness'
import { reprojection } from './pinhole'
import { sourceCamera } from './rig'
import type { SolvedView, ViewSetup } from './solve-view'
import { placementOf } from './target'
import { horizontalShift, type DepthMapping } from './view-geometry'

export interface ExtraGeometry {
  /** To disparity in the first camera's unit. */
  readonly mapping: DepthMapping
  readonly sourceFromCamera: Matrix4
}

export function extraGeometry(
  { cameras, view, picture }: ViewSetup,
  { disparityPerNearness }: SolvedView,
  camera: Camera,
  depth: DepthFormat,
): ExtraGeometry {
  const source = sourceCamera(cameras, view)
  const { kind } = encodingOf(source)
  if (kind === 'relative' || encodingOf(camera).kind !== kind) {
    throw new InputError(
      `Cameras ${source.name} and ${camera.name} can be rendered together only if both have disparity, or both ` +
        'calibrated depth. Render from one of them.',
    )
  }
  const mapping = scaledMapping(nearnessMapping(cameras, camera, { picture, depth }), disparityPerNearness)
  const placement = placementOf(cameras, { ...view, to: { kind: 'camera', name: camera.name } })
  const sourceFromCamera =
    placement.kind === 'pose'
      ? reprojection(placement.target, placement.source, disparityPerNearness)
      : horizontalShift(placement.baselines / disparityPerNearness)
  return { mapping, sourceFromCamera }
}
