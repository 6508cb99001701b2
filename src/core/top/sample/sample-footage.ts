import type { Camera } from '../../../contract/project'
import { solveView } from '../../base/geometry/solve-view'
import { EXACT_DEPTH } from '../../base/picture/depth-treatment'
import type { Size } from '../../base/picture/plane'
import { scoped } from '../../base/runtime/heap'
import { unedited, viewOf, withTruth } from '../../graph/build-footage'
import type { DepthTrack, Footage, FrameReader } from '../../graph/footage'
import { ViewTimeline } from '../../graph/view-timeline'
import { renderSampleFrame, type SampleFrame } from './render-sample-frame'
import { SAMPLE_CAMERAS, SAMPLE_DEPTH, sampleCalibration, type SampleCamera } from './rig'

export interface SampleShape extends Size {
  readonly frameCount: number
}

/** As it is first shown. */
export const SAMPLE_SHAPE: SampleShape = { width: 960, height: 540, frameCount: 72 }

export function sampleFiles(camera: SampleCamera): { readonly picture: string; readonly depth: string } {
  return { picture: `${camera}.mp4`, depth: `${camera}-depth.mkv` }
}

/** With paths relative to the project. */
export function sampleCameras(size: Size): Camera[] {
  return SAMPLE_CAMERAS.map((name: SampleCamera): Camera => ({
    name,
    picture: { path: sampleFiles(name).picture },
    depth: { track: { path: sampleFiles(name).depth }, encoding: SAMPLE_DEPTH },
    calibration: sampleCalibration(size, name),
  }))
}

/** The sample without files: each read renders its frame on the calling thread. */
export function renderedFootage(
  shape: SampleShape,
  from: SampleCamera = 'centre',
  to: SampleCamera = 'right',
): Footage & { readonly depth: DepthTrack } {
  const { width, height, frameCount } = shape
  const reader = <Part extends keyof SampleFrame>(
    camera: SampleCamera,
    part: Part,
  ): FrameReader<SampleFrame[Part]> => ({
    key: `sample ${width}x${height} ${camera} ${part}`,
    read: (frame: number): Promise<SampleFrame[Part]> =>
      Promise.resolve(scoped((): SampleFrame[Part] => renderSampleFrame(shape, camera, frame)[part])),
  })
  const { geometry, mapping } = solveView(
    {
      cameras: sampleCameras(shape),
      view: { from: [from], to: { kind: 'camera', name: to }, strength: null, convergence: null },
      picture: { width, height },
      depth: { width, sampleType: 'uint16' },
    },
    { far: 1 / SAMPLE_DEPTH.far, near: 1 / SAMPLE_DEPTH.near },
  )
  const depth: DepthTrack = { ...reader(from, 'depth'), kind: 'track', mapping, treatment: EXACT_DEPTH }
  const source = unedited({
    scene: { width, height, frameCount, isDeep: false },
    picture: reader(from, 'picture'),
    depth,
  })
  return { ...withTruth(viewOf(source, new ViewTimeline(geometry)), reader(to, 'picture')), depth }
}
