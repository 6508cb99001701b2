// The user's word over the files'. The same for every kind of input, a saved project included.
import type { Camera, Project, Track, View } from '../../contract/project'
import { checkCameras } from '../../core/base/geometry/nearness'
import { cameraNamed, defaultTarget } from '../../core/base/geometry/rig'
import { InputError } from '../../core/base/input-error'
import { withEyesSwapped, withInputLayout } from '../../core/depth/input/input-layout'
import type { Size } from '../../core/base/picture/plane'
import { tracksOf } from '../project/media-paths'
import type { ImportHints } from './importer'
import { looseTrack } from './loose-track'

/** Returns a changed copy. A hint that could have no effect is an error. */
export function applyHints(original: Project, hints: ImportHints): Project {
  let project = structuredClone(original)
  if (hints.inputLayout) project = withInputLayout(project, hints.inputLayout)
  if (hints.swapEyes) project = withEyesSwapped(project)
  project.view = viewWith(project, hints)
  const source = cameraNamed(project.cameras, project.view.from[0])
  attachDepth(project.cameras, source, hints)
  correctEncodings(project.cameras, source, hints)
  if (hints.size) resizeRawTracks(project, hints.size)
  checkCameras(project.cameras)
  return project
}

function viewWith({ cameras, view }: Project, hints: ImportHints): View {
  const from = (hints.from ?? view.from).map((name: string): string => cameraNamed(cameras, name).name)
  const to = hints.to ?? view.to
  if (to.kind !== 'camera') return { ...view, from, to }
  const { name } = cameraNamed(cameras, to.name)
  const sourceTookItsPlace = hints.from && !hints.to && name === from[0]
  return { ...view, from, to: sourceTookItsPlace ? defaultTarget(cameras, name) : { ...to, name } }
}

/** A track replaces an estimate, which would otherwise take its place. */
function attachDepth(cameras: Camera[], source: Camera, { depth, disparity, disparityRight, size }: ImportHints): void {
  if (depth !== undefined && disparity !== undefined) throw new InputError('Give --depth or --disparity, not both.')
  const raw = source.picture?.raw
  const rawSize = size ?? (raw && { width: raw.width, height: raw.height })
  const isPair = cameras.length === 2 && !source.calibration
  const attachDisparity = (camera: Camera, path: string): void => {
    const kept = camera.depth?.encoding.kind === 'disparity' ? camera.depth.encoding : undefined
    camera.depth = { track: looseTrack(path, rawSize), encoding: kept ?? { kind: 'disparity', scale: 1 } }
    delete camera.estimate
  }
  if (depth !== undefined) {
    // Another estimate for a calibrated camera is on the scale of the one it replaces.
    const kept = source.calibration && source.depth?.encoding.kind !== 'disparity' ? source.depth?.encoding : undefined
    source.depth = { track: looseTrack(depth, rawSize), encoding: kept ?? { kind: 'relative', invert: false } }
    delete source.estimate
  }
  if (disparity !== undefined) attachDisparity(isPair ? cameras[0] : source, disparity)
  if (disparityRight !== undefined) {
    if (!isPair) throw new InputError('--disparity-right needs a left and a right picture track.')
    if (depth !== undefined && source === cameras[1])
      throw new InputError('--depth and --disparity-right are both for the right eye. Give one of them.')
    attachDisparity(cameras[1], disparityRight)
  }
}

function correctEncodings(cameras: Camera[], source: Camera, hints: ImportHints): void {
  const { disparityScale, depthScale, invertDepth, near, far } = hints
  if (depthScale !== undefined) {
    if (!source.depth || source.depth.encoding.kind === 'disparity') {
      throw new InputError('--depth-scale applies only to a depth track, given with --depth.')
    }
    source.depth.encoding = { kind: 'distance', scale: depthScale }
  }
  const kinds = new Set<string>()
  for (const { depth } of cameras) {
    if (!depth) continue
    const { encoding } = depth
    kinds.add(encoding.kind)
    if (encoding.kind === 'disparity') encoding.scale = disparityScale ?? encoding.scale
    if (encoding.kind === 'distance') encoding.scale = depthScale ?? encoding.scale
    if (encoding.kind === 'inverse-depth')
      Object.assign(encoding, { near: near ?? encoding.near, far: far ?? encoding.far })
  }
  if (source.depth?.encoding.kind === 'relative')
    source.depth.encoding.invert = invertDepth ?? source.depth.encoding.invert
  else if (invertDepth) throw new InputError('--invert-depth applies only to relative depth, given with --depth.')
  if (disparityScale !== undefined && !kinds.has('disparity')) {
    throw new InputError('--disparity-scale applies only to a disparity track, given with --disparity.')
  }
  if ((near ?? far) !== undefined && !kinds.has('inverse-depth')) {
    throw new InputError('--near and --far apply only to the depth of calibrated cameras.')
  }
}

function resizeRawTracks(project: Project, { width, height }: Size): void {
  const tracks = tracksOf(project).filter((track: Track): boolean => track.raw !== undefined)
  if (tracks.length === 0) throw new InputError('--size applies only to raw .yuv tracks.')
  for (const track of tracks) track.raw = { ...track.raw!, width, height }
}
