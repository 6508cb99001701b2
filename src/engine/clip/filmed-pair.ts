// A stereo pair without depth. Its other eye is the real one, so it can be viewed and laid out anew but not re-rendered.
import type { Camera, View } from '../../contract/project'
import { solveView, type ViewSetup } from '../../core/geometry/solve-view'
import { viewSpace, type ViewSpace } from '../../core/geometry/view-space'
import { InputError } from '../../core/input-error'
import { otherEyeOf } from '../../core/input/input-layout'
import { createPlane } from '../../core/picture/plane'
import type { StoredDepth } from '../../core/pipeline/footage'
import type { TrackInfo } from '../media/probe-track'
import type { CameraTracks } from './camera-tracks'
import type { Clip, OpenView } from './open-clip'
import { describeLength } from './register-depth'

const FLAT = { far: 0, near: 0 }

/** Undefined unless the source is an eye of a pair and has no depth. */
export async function filmedPair(tracks: CameraTracks, source: Camera, view: View): Promise<OpenView | undefined> {
  const other = otherEyeOf(tracks.cameras, source)
  if (source.depth || !source.picture || !other?.picture) return undefined
  const [own, partner] = await Promise.all([tracks.picture(source.picture), tracks.picture(other.picture)])
  requireAlike(own.info, partner.info)
  const { width, height } = own.info
  const frameCount = Math.min(own.info.frameCount, partner.info.frameCount)
  const setup = flatSetup(tracks.cameras, source, own.info)
  const assumptions = [
    ...own.info.assumptions,
    ...partner.info.assumptions,
    'The pair has no depth, so both eyes are kept as they were filmed.',
  ]
  if (own.info.frameCount !== partner.info.frameCount) {
    assumptions.push(`One eye is a frame longer; they are paired from the start, for ${frameCount} frames.`)
  }
  const isAtOtherEye = view.to.kind === 'other-eye' || (view.to.kind === 'camera' && view.to.name === other.name)
  if (!isAtOtherEye || view.strength !== null || view.convergence !== null) {
    assumptions.push('Warning: position, strength and convergence need depth, so they have no effect.')
  }
  const flat = async (): Promise<StoredDepth> => createPlane(Float32Array, { width, height }, 0)
  return {
    footage: {
      scene: { width, height, frameCount, geometry: solveView(setup, FLAT).geometry, isFilmed: true },
      picture: own.reader,
      depth: { key: `flat ${width}x${height}`, read: flat },
      truth: partner.reader,
    },
    pictureInfo: { ...own.info, frameCount },
    depthInfo: null,
    assumptions: [...new Set(assumptions)],
    truthInfo: async (): Promise<TrackInfo> => partner.info,
    space: async (): Promise<ViewSpace> => viewSpace(setup, FLAT),
  }
}

/** `purpose` completes "… needs depth". */
export function requireDepth({ footage, pictureInfo }: Clip, purpose: string): void {
  if (!footage.scene.isFilmed) return
  throw new InputError(
    `${purpose} needs depth, and the pair ${pictureInfo.track.path} has none. Give it a track with --disparity or --depth.`,
  )
}

function flatSetup(cameras: readonly Camera[], source: Camera, picture: TrackInfo): ViewSetup {
  const { track } = picture
  return {
    cameras: cameras.map(({ name }: Camera): Camera => ({
      name,
      depth: { track, encoding: { kind: 'disparity', scale: 1 } },
    })),
    view: { from: [source.name], to: { kind: 'other-eye' }, strength: null, convergence: null },
    picture,
    depth: { width: picture.width, sampleType: 'float32' },
  }
}

function requireAlike(one: TrackInfo, other: TrackInfo): void {
  const refuse = (describe: (eye: TrackInfo) => string): never => {
    throw new InputError(
      `${one.track.path} has ${describe(one)} and ${other.track.path} ${describe(other)}, so they are not the eyes of one pair.`,
    )
  }
  if (one.width !== other.width || one.height !== other.height) {
    refuse(({ width, height }: TrackInfo): string => `${width}x${height} pixels`)
  }
  const forgiven = one.kind === 'video' && one.frameCount >= 24 ? 1 : 0
  if (Math.abs(one.frameCount - other.frameCount) > forgiven) refuse(describeLength)
  if ((one.sampleType === 'uint8') !== (other.sampleType === 'uint8')) {
    refuse(({ sampleType }: TrackInfo): string => (sampleType === 'uint8' ? '8 bits' : 'more than 8 bits'))
  }
}
