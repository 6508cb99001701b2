import type { Camera, Edit, Project, Rate, View } from '../../contract/project'
import { sourceCamera } from '../../core/base/geometry/rig'
import { needsRange, solveView } from '../../core/base/geometry/solve-view'
import { cameraAtUnkeyedTarget } from '../../core/base/geometry/target'
import { viewSpace, type ViewSpace } from '../../core/base/geometry/view-space'
import type { DepthTreatment, TreatmentSettings } from '../../core/base/picture/depth-treatment'
import { estimateInEffect } from '../../core/depth/sources/estimate-in-effect'
import type { AppliedEdit } from '../../core/edit/edit-list'
import { unedited, viewOf, withTruth } from '../../core/graph/build-footage'
import type { Footage } from '../../core/graph/footage'
import { ViewTimeline } from '../../core/graph/view-timeline'
import type { TrackInfo } from '../media/probe-track'
import { installedModels } from '../models/model-runner'
import { mediaExists } from '../project/media-paths'
import { CameraTracks, sceneOf } from './camera-tracks'
import { editedView } from './edited-clip'
import { estimatedView } from './estimated-view'
import { openExtraCameras } from './extra-cameras'
import { describeRate } from './register-depth'
import { treatmentNotice } from './treatment-notice'
import { viewAssumptions } from './view-assumptions'

/** For stills, sequences and raw video, which store none. */
const DEFAULT_RATE: Rate = { numerator: 25, denominator: 1 }

/** A project's media, open and checked, with the geometry of one view. */
export interface Clip {
  /** After the edits. */
  readonly footage: Footage
  /** Before any edit. Its other eye is a partner where edits are for both eyes. */
  readonly unedited: Footage
  /** The edits that are switched on, in their order. */
  readonly edits: readonly AppliedEdit[]
  readonly rate: Rate
  readonly pictureInfo: TrackInfo
  /** Null where the depth is estimated. */
  readonly depthInfo: TrackInfo | null
  /** What is done to the source's depth: as it was set, or else as it was judged. */
  readonly treatment: DepthTreatment
  /** As geometry takes them: an estimate stands as its camera's `depth`. */
  readonly cameras: readonly Camera[]
  /** One sentence each. Those that begin with "Warning:" point to a likely mistake. */
  readonly assumptions: string[]
  /** The track of the real camera at the target, which may have fewer frames than the clip; null if there is none. */
  truthInfo(): Promise<TrackInfo | null>
  /** The cameras, the scene's extent and the settings in effect. The first call may decode a few frames of depth. */
  space(): Promise<ViewSpace>
  /** The same media from another view, or with other edits or outlines. Both clips stay usable and share their decoders. */
  withView(view: View, edits?: readonly Edit[], outlines?: TreatmentSettings): Promise<Clip>
  /** Closes the decoders, for this clip and all that share them. */
  close(): Promise<void>
}

/** What of a clip depends on its view. */
export type OpenView = Omit<Clip, 'rate' | 'unedited' | 'edits' | 'withView' | 'close'>

export async function openClip(project: Project): Promise<Clip> {
  const tracks = new CameraTracks(project.cameras)
  try {
    return await clipOf(tracks, project.view, project.edits, project.outlines ?? {}, project.rate)
  } catch (error) {
    await tracks.close()
    throw error
  }
}

async function clipOf(
  tracks: CameraTracks,
  view: View,
  edits: readonly Edit[],
  outlines: TreatmentSettings,
  givenRate: Rate | null,
): Promise<Clip> {
  const openFrom = (from: View): Promise<OpenView> => {
    const source = sourceCamera(tracks.cameras, from)
    const estimate = estimateInEffect(tracks.cameras, source)
    return estimate ? estimatedView(tracks, source, estimate, from, outlines) : withDepth(tracks, from, outlines)
  }
  const opened = await editedView(tracks, view, edits, openFrom)
  const assumptions = [...opened.assumptions]
  const rate = givenRate ?? opened.pictureInfo.rate
  if (!rate && opened.pictureInfo.frameCount > 1) {
    assumptions.push(`The picture stores no rate, so it plays at ${describeRate(DEFAULT_RATE)}. Change it with --rate.`)
  }
  return {
    ...opened,
    rate: rate ?? DEFAULT_RATE,
    assumptions,
    withView: (other: View, otherEdits = edits, otherOutlines = outlines): Promise<Clip> =>
      clipOf(tracks, other, otherEdits, otherOutlines, givenRate),
    close: (): Promise<void> => tracks.close(),
  }
}

async function withDepth(tracks: CameraTracks, view: View, outlines: TreatmentSettings): Promise<OpenView> {
  const { cameras } = tracks
  const source = await tracks.source(sourceCamera(cameras, view))
  const { info: pictureInfo, reader: picture } = source.picture
  const { depthInfo, depth } = source
  const { width, height } = pictureInfo
  const setup = { cameras, view, picture: { width, height }, depth: depthInfo }
  const solved = solveView(setup, needsRange(setup) ? await source.range() : { far: 0, near: 0 })
  const atTarget = cameraAtUnkeyedTarget(cameras, view)?.picture
  const truth = atTarget && mediaExists(atTarget.path) ? atTarget : undefined
  const treatment = source.treatment(outlines)
  const assumptions = [
    ...source.assumptions,
    ...viewAssumptions(setup),
    ...treatmentNotice(treatment, depthInfo.frameCount),
  ]
  if (atTarget && !truth)
    assumptions.push(`Warning: ${atTarget.path} is missing, so the view cannot be compared with it.`)
  const own = unedited({
    scene: sceneOf(pictureInfo),
    picture,
    depth: { ...depth, kind: 'track', mapping: solved.mapping, treatment },
  })
  const footage = {
    ...viewOf(own, new ViewTimeline(solved.geometry), installedModels),
    extraCameras: await openExtraCameras(tracks, setup, solved, pictureInfo, outlines),
  }
  return {
    footage: truth ? withTruth(footage, tracks.truth(truth, pictureInfo)) : footage,
    pictureInfo,
    depthInfo,
    treatment,
    cameras,
    assumptions: [...new Set(assumptions)],
    truthInfo: async (): Promise<TrackInfo | null> => (truth ? (await tracks.picture(truth)).info : null),
    space: async (): Promise<ViewSpace> => viewSpace(setup, await source.range()),
  }
}
