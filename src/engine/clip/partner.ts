// The real other eye of a pair as footage of its own, so that edits can change both eyes.
import type { Camera, View } from '../../contract/project'
import { cameraNamed } from '../../core/base/geometry/rig'
import { cameraAtTarget } from '../../core/base/geometry/target'
import { horizontalShift } from '../../core/base/geometry/view-geometry'
import { InputError } from '../../core/base/input-error'
import { warpedPartner } from '../../core/edit/pair-depth'
import { isFilmed, viewOf } from '../../core/graph/build-footage'
import type { Footage } from '../../core/graph/footage'
import type { CameraTracks } from './camera-tracks'
import type { OpenView } from './open-clip'
import { pairTracks } from './pair-tracks'

export type OpenFrom = (view: View) => Promise<OpenView>

export interface Pair {
  /** It ends where the shorter eye does. */
  readonly own: Footage
  /** Absent where the other eye is synthesised. */
  readonly partner?: Footage
  readonly assumptions: string[]
}

export async function pairOf(
  tracks: CameraTracks,
  view: View,
  opened: OpenView,
  openFrom: OpenFrom,
  hasEdits: boolean,
): Promise<Pair> {
  const own = opened.footage
  const assumptions = [...opened.assumptions]
  if (isFilmed(own) ? !hasEdits : !view.filmed) return { own, assumptions }
  const name = cameraAtTarget(opened.cameras, view)?.name
  const camera = name === undefined ? undefined : cameraNamed(tracks.cameras, name)
  if (!camera?.picture) {
    assumptions.push(
      'Warning: no camera filmed the view at this place, strength and convergence, so it is synthesised.',
    )
    return { own, assumptions }
  }
  const { virtualFromSource } = own.view.at(0)
  const shift = horizontalShift(virtualFromSource[2], virtualFromSource[3])
  if (shift.some((value: number, cell: number): boolean => value !== virtualFromSource[cell])) {
    throw new InputError(
      `Cameras ${view.from[0]} and ${camera.name} are not a rectified pair, so they cannot be edited as one. Synthesise the other eye instead.`,
    )
  }
  const { info, reader } = await tracks.picture(camera.picture)
  const { frameCount, assumptions: notes } = pairTracks(opened.pictureInfo, info)
  const paired = (eye: Footage): Footage => ({ ...eye, scene: { ...eye.scene, frameCount } })
  const pairWith = (partner: Footage): Pair => ({
    own: paired(own),
    partner,
    assumptions: [...new Set([...assumptions, ...notes])],
  })
  if (!hasOwnDisparity(camera, own)) return pairWith(warpedPartner(paired(own), reader))
  const { footage } = await openFrom({ ...view, from: [camera.name], to: { kind: 'camera', name: view.from[0] } })
  return pairWith(paired(viewOf(footage, footage.view)))
}

/** On the same scale as the source's. A pair that is matched as it was filmed is matched both ways. */
function hasOwnDisparity({ depth, calibration }: Camera, source: Footage): boolean {
  if (!depth) return source.depth.kind === 'estimate' && isFilmed(source)
  return depth.encoding.kind === 'disparity' || calibration !== undefined
}
