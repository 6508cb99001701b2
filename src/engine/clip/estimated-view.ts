// A clip whose depth is estimated. To geometry and the pipeline the estimate is a track of floats at the picture's size.
import { createHash } from 'node:crypto'
import type { Camera, DepthEncoding, Estimate, View } from '../../contract/project'
import type { DepthOptions, DepthSource } from '../../core/depth/sources/depth-source'
import { partnerOf } from '../../core/depth/sources/estimate-in-effect'
import { depthSourceNamed } from '../../core/depth/sources/registry'
import type { DepthRange } from '../../core/geometry/nearness'
import { needsRange, solveView, type ViewSetup } from '../../core/geometry/solve-view'
import { cameraAtTarget } from '../../core/geometry/target'
import { viewSpace, type ViewSpace } from '../../core/geometry/view-space'
import { InputError } from '../../core/input-error'
import { clonePlane } from '../../core/picture/plane'
import type { DepthEstimate, Footage, StoredDepth } from '../../core/pipeline/footage'
import { storedDepthStage } from '../../core/pipeline/track-stages'
import type { TrackInfo } from '../media/probe-track'
import { installedModels } from '../models/model-runner'
import { describeIssue } from '../render/method-options'
import { Synthesiser } from '../synthesis/synthesiser'
import type { CameraTracks, PictureTrack } from './camera-tracks'
import { inspectPair } from './inspect-pair'
import type { OpenView } from './open-clip'
import { viewAssumptions } from './view-assumptions'

const ENCODINGS: Record<DepthSource['yields'], DepthEncoding> = {
  disparity: { kind: 'disparity', scale: 1 },
  relative: { kind: 'relative', invert: false },
}

export async function estimatedView(
  tracks: CameraTracks,
  camera: Camera,
  estimate: Estimate,
  view: View,
): Promise<OpenView> {
  const source = depthSourceNamed(estimate.source)
  const { options, data } = settingsOf(source, estimate)
  const partnerCamera = source.yields === 'disparity' ? requirePartner(tracks.cameras, camera, source) : undefined
  const [own, partner] = await Promise.all([tracks.pictureOf(camera), partnerCamera && tracks.pictureOf(partnerCamera)])
  const eye = partnerCamera && tracks.cameras.indexOf(partnerCamera) < tracks.cameras.indexOf(camera) ? 'right' : 'left'
  const pair = partner && (await inspectPair(own, partner, eye, source, options))
  const range = async (): Promise<DepthRange> => pair?.range() ?? { far: 0, near: 1 }

  const { width, height } = own.info
  const frameCount = Math.min(own.info.frameCount, partner?.info.frameCount ?? Infinity)
  const setup = setupOf(tracks.cameras, camera, source, view, own)
  const { geometry } = solveView(setup, needsRange(setup) ? await range() : { far: 0, near: 0 })
  const truth = cameraAtTarget(setup.cameras, view)?.name === partnerCamera?.name ? partner : undefined
  const isFilmed = truth !== undefined && !camera.estimate
  const estimated: DepthEstimate = { stage: source.stage, options, data, eye, partner: partner?.reader }
  const identity = JSON.stringify([source.name, options, data, eye, own.reader.key, partner?.reader.key])
  const footage: Footage = {
    scene: { width, height, frameCount, geometry, isFilmed },
    picture: own.reader,
    depth: {
      key: `estimate ${createHash('sha1').update(identity).digest('base64')}`,
      read: (frame: number, signal?: AbortSignal): Promise<StoredDepth> => estimateHere(footage, frame, signal),
    },
    estimate: estimated,
    models: installedModels,
    truth: truth?.reader,
  }
  const assumptions = [
    ...own.info.assumptions,
    ...(partner?.info.assumptions ?? []),
    ...(camera.estimate
      ? []
      : [
          `The pair has no depth, so it is estimated by stereo matching.${isFilmed ? ' Both eyes are kept as they were filmed.' : ''}`,
        ]),
    ...(pair?.assumptions ?? []),
    // The first says how a track's values are read.
    ...viewAssumptions(setup).slice(1),
  ]
  return {
    footage,
    pictureInfo: { ...own.info, frameCount },
    depthInfo: null,
    cameras: setup.cameras,
    assumptions: [...new Set(assumptions)],
    truthInfo: async (): Promise<TrackInfo | null> => truth?.info ?? null,
    space: async (): Promise<ViewSpace> => viewSpace(setup, await range()),
  }
}

function settingsOf(source: DepthSource, estimate: Estimate): { options: DepthOptions; data: unknown } {
  const [options, data] = [source.options.safeParse(estimate.options), source.data?.safeParse(estimate.data)]
  const error = options.error ?? data?.error
  if (error) throw new InputError(`A setting of the depth source ${source.name} is wrong. ${describeIssue(error)}.`)
  return { options: options.data!, data: data?.data }
}

function requirePartner(cameras: readonly Camera[], camera: Camera, { label }: DepthSource): Camera {
  const partner = partnerOf(cameras, camera)
  if (partner) return partner
  throw new InputError(
    `${label} needs two eyes, and ${camera.picture?.path ?? camera.name} is one. Give the right eye too, or choose another source of depth.`,
  )
}

/** An estimate has no unit in the world, so a pair's calibration says nothing about it. */
function setupOf(
  all: readonly Camera[],
  camera: Camera,
  source: DepthSource,
  view: View,
  { info }: PictureTrack,
): ViewSetup {
  const depth = { track: info.track, encoding: ENCODINGS[source.yields] }
  const cameras = all.map((each: Camera): Camera => ({
    ...each,
    depth: each === camera ? depth : undefined,
    calibration: all.length > 2 ? each.calibration : undefined,
  }))
  const { width, height } = info
  return { cameras, view, picture: { width, height }, depth: { width, sampleType: 'float32' } }
}

/** For a caller outside the pipeline, whose stages ask their own scheduler. */
async function estimateHere(footage: Footage, frame: number, signal?: AbortSignal): Promise<StoredDepth> {
  const synthesiser = new Synthesiser({ threads: 0 })
  try {
    return clonePlane((await synthesiser.request(footage, storedDepthStage, frame, null, { signal })).value)
  } finally {
    await synthesiser.close()
  }
}
