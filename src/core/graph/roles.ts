// Each takes from footage what one role holds. A stage that names it can read nothing else, and is keyed by nothing else.
import { EXACT_DEPTH } from '../base/picture/depth-treatment'
import type { CameraFootage, DepthFootage, EstimationFootage, Footage, SourceFootage } from './footage'

export type Role<Part> = (footage: Part) => Part

/** The same footage gives the same part, whose key is then worked out once. */
function role<Part extends object>(take: Role<Part>): Role<Part> {
  const parts = new WeakMap<Part, Part>()
  return (footage: Part): Part => {
    if (!parts.has(footage)) parts.set(footage, take(footage))
    return parts.get(footage)!
  }
}

export const CAMERA: Role<CameraFootage> = role(({ scene, picture }: CameraFootage): CameraFootage => ({
  scene,
  picture,
}))

export const ESTIMATION: Role<EstimationFootage> = role(
  ({ scene, picture, right, models }: EstimationFootage): EstimationFootage => ({ scene, picture, right, models }),
)

export const DEPTH: Role<DepthFootage> = role(({ scene, picture, depth }: DepthFootage): DepthFootage => ({
  scene,
  picture,
  depth,
}))

/** Without what is to be done to the depth, so that a change of that decodes nothing again. */
export const UNTREATED_DEPTH: Role<DepthFootage> = role(({ scene, picture, depth }: DepthFootage): DepthFootage => ({
  scene,
  picture,
  depth: depth.kind === 'derived' ? depth : { ...depth, treatment: EXACT_DEPTH },
}))

export const SOURCE: Role<SourceFootage> = role(({ scene, picture, depth, edits }: SourceFootage): SourceFootage => ({
  scene,
  picture,
  depth,
  edits,
}))

/** Everything, the view included. */
export const VIEW: Role<Footage> = (footage: Footage): Footage => footage
