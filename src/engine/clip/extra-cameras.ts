import { extraGeometry } from '../../core/base/geometry/extra-camera'
import { cameraNamed } from '../../core/base/geometry/rig'
import type { SolvedView, ViewSetup } from '../../core/base/geometry/solve-view'
import { InputError } from '../../core/base/input-error'
import type { TreatmentSettings } from '../../core/base/picture/depth-treatment'
import { unedited } from '../../core/graph/build-footage'
import type { ExtraCamera } from '../../core/graph/footage'
import type { TrackInfo } from '../media/probe-track'
import { sceneOf, type CameraTracks } from './camera-tracks'

/** The view's cameras after the first, whose picture is described by `first`. */
export function openExtraCameras(
  tracks: CameraTracks,
  setup: ViewSetup,
  solved: SolvedView,
  first: TrackInfo,
  outlines: TreatmentSettings,
): Promise<ExtraCamera[]> {
  const describe = ({ width, height, frameCount }: TrackInfo): string =>
    `${width}x${height} with ${frameCount} frame${frameCount === 1 ? '' : 's'}`
  const open = async (name: string): Promise<ExtraCamera> => {
    const camera = cameraNamed(setup.cameras, name)
    const { picture, depth, depthInfo, treatment } = await tracks.source(camera)
    const { info } = picture
    if (info.width !== first.width || info.height !== first.height) {
      throw new InputError(
        `${camera.picture!.path} is ${describe(info)} and ${setup.view.from[0]}'s picture is ${describe(first)}. ` +
          'Cameras that are rendered together must have one size.',
      )
    }
    const { mapping, sourceFromCamera } = extraGeometry(setup, solved, camera, depthInfo)
    const scene = { ...sceneOf(first), frameCount: info.frameCount }
    const footage = unedited({
      scene,
      picture: picture.reader,
      depth: { ...depth, kind: 'track', mapping, treatment: treatment(outlines) },
    })
    return { footage, sourceFromCamera }
  }
  return Promise.all([...new Set(setup.view.from)].slice(1).map(open))
}
