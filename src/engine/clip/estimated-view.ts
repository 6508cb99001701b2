// A clip whose depth is estimated. To geometry and the pipeline the estimate is a track of floats at the picture's size.
import type { Camera, DepthEncoding, Estimate, View } from '../../contract/project'
import type { Eye } from '../../contract/strokes'
import { extraGeometry } from '../../core/base/geometry/extra-camera'
import { keysMoveEyes } from '../../core/base/geometry/keyed-view'
import type { DepthRange } from '../../core/base/geometry/nearness'
import { cameraNamed, inRow } from '../../core/base/geometry/rig'
import { needsRange, solveView, type ViewSetup } from '../../core/base/geometry/solve-view'
import { cameraAtUnkeyedTarget } from '../../core/base/geometry/target'
import type { DepthMapping } from '../../core/base/geometry/view-geometry'
import { viewSpace, type ViewSpace } from '../../core/base/geometry/view-space'
import { InputError } from '../../core/base/input-error'
import { treatmentOfEstimate, type TreatmentSettings } from '../../core/base/picture/depth-treatment'
import type { DepthOptions } from '../../core/depth/estimate-inputs'
import type { DepthSource } from '../../core/depth/sources/depth-source'
import { partnerOf } from '../../core/depth/sources/estimate-in-effect'
import { depthSourceNamed } from '../../core/depth/sources/registry'
import { unedited, viewOf } from '../../core/graph/build-footage'
import type { ExtraCamera, SourceFootage } from '../../core/graph/footage'
import { modelNamed } from '../../core/graph/models/profiles'
import { derivation } from '../../core/graph/stage'
import { ViewTimeline } from '../../core/graph/view-timeline'
import type { TrackInfo } from '../media/probe-track'
import { installedModels } from '../models/model-runner'
import { requireInstalled } from '../models/model-store'
import { describeIssue } from '../render/method-options'
import { sceneOf, type CameraTracks, type PictureTrack } from './camera-tracks'
import { inspectPair } from './inspect-pair'
import type { OpenView } from './open-clip'
import { viewAssumptions } from './view-assumptions'

export async function estimatedView(
  tracks: CameraTracks,
  camera: Camera,
  estimate: Estimate,
  view: View,
  outlines: TreatmentSettings,
): Promise<OpenView> {
  const source = depthSourceNamed(estimate.source)
  const settings = settingsOf(source, estimate)
  const row = inRow(tracks.cameras)
  const partnerCamera = source.yields === 'disparity' ? requirePartner(row, camera, source) : undefined
  const [own, partner] = await Promise.all([tracks.pictureOf(camera), partnerCamera && tracks.pictureOf(partnerCamera)])
  const eye = partnerCamera && row.indexOf(partnerCamera) < row.indexOf(camera) ? 'right' : 'left'
  const pair = partner && (await inspectPair(own, partner, eye, source, settings.options))
  // Geometry counts disparity from one camera to the next, and unfilmed ones may stand between the two that are matched.
  const steps = partnerCamera ? Math.abs(row.indexOf(partnerCamera) - row.indexOf(camera)) : 1
  const encoding: DepthEncoding = pair ? { kind: 'disparity', scale: steps } : { kind: 'relative', invert: false }
  const range = async (): Promise<DepthRange> => {
    const { far, near } = (await pair?.range()) ?? { far: 0, near: 1 }
    return { far: far / steps, near: near / steps }
  }

  const { frameCount } = pair ?? own.info
  const setup = setupOf(row, [camera, partnerCamera], encoding, view, own)
  const solved = solveView(setup, needsRange(setup) ? await range() : { far: 0, near: 0 })
  const usesBoth = usesPartner(row, view, camera, partnerCamera)
  const truth = cameraAtUnkeyedTarget(setup.cameras, view)?.name === partnerCamera?.name ? partner : undefined
  const isFilmed = truth !== undefined && !camera.estimate && !keysMoveEyes(view)
  const scene = sceneOf({ ...own.info, frameCount })
  const [left, right] = eye === 'left' ? [own, partner] : [partner!, own]
  const key = source.model && requireInstalled(modelNamed(source.model)).sha256
  const pictures = { scene, picture: left.reader, right: right?.reader ?? null, models: { ...installedModels, key } }
  const treatment = treatmentOfEstimate(scene, outlines)
  const footageOf = ({ reader }: PictureTrack, side: Eye, mapping: DepthMapping): SourceFootage => {
    const frames = derivation(source.stage, pictures, { ...settings, eye: side })
    return unedited({ scene, picture: reader, depth: { kind: 'estimate', frames, mapping, treatment } })
  }
  const partnerAsExtra = (): ExtraCamera => {
    const matched = cameraNamed(setup.cameras, partnerCamera!.name)
    const { mapping, sourceFromCamera } = extraGeometry(setup, solved, matched, setup.depth)
    return { footage: footageOf(partner!, eye === 'left' ? 'right' : 'left', mapping), sourceFromCamera }
  }
  const unasked = 'The pair has no depth, so it is estimated by stereo matching.'
  const assumptions = [
    ...own.info.assumptions,
    ...(partner?.info.assumptions ?? []),
    ...(camera.estimate ? [] : [isFilmed ? `${unasked} Both eyes are kept as they were filmed.` : unasked]),
    ...(row.length > 2 && camera.calibration
      ? ['Estimated depth has no unit, so the cameras are taken as parallel and evenly spaced.']
      : []),
    ...(pair?.assumptions ?? []),
    ...(source.assumptions?.(settings.data) ?? []),
    // The first says how a track's values are read.
    ...viewAssumptions(setup).slice(1),
  ]
  return {
    footage: {
      ...viewOf(footageOf(own, eye, solved.mapping), new ViewTimeline(solved.geometry), installedModels),
      otherEye: truth ? { kind: isFilmed ? 'filmed' : 'truth', picture: truth.reader } : { kind: 'unfilmed' },
      extraCameras: usesBoth ? [partnerAsExtra()] : [],
    },
    pictureInfo: { ...own.info, frameCount },
    depthInfo: null,
    treatment,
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

/** Whether the view is rendered from both eyes. */
function usesPartner(row: readonly Camera[], view: View, camera: Camera, partner: Camera | undefined): boolean {
  const others = view.from
    .map((name: string): Camera => cameraNamed(row, name))
    .filter((each: Camera): boolean => each !== camera)
  const foreign = others.find((each: Camera): boolean => each !== partner)
  if (!foreign) return others.length > 0
  throw new InputError(
    `The depth of ${camera.name} is estimated, so it cannot be rendered together with ${foreign.name}. Render from one of them.`,
  )
}

/** An estimate has no unit in the world, so a calibration says nothing about it. */
function setupOf(
  row: readonly Camera[],
  estimated: (Camera | undefined)[],
  encoding: DepthEncoding,
  view: View,
  { info }: PictureTrack,
): ViewSetup {
  const depth = { track: info.track, encoding }
  const cameras = row.map((each: Camera): Camera => ({
    ...each,
    depth: estimated.includes(each) ? depth : undefined,
    calibration: undefined,
  }))
  const { width, height } = info
  return { cameras, view, picture: { width, height }, depth: { width, sampleType: 'float32' } }
}
