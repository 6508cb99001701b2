// What `info` and `import` say about an input, as data and as text.
import type { Camera, DepthEncoding, FrameRange, Rate, View } from '../contract/project'
import { estimateInEffect } from '../core/depth/sources/estimate-in-effect'
import type { Point3 } from '../core/base/geometry/matrix4'
import { rigOf, sourceCamera, type RigCamera } from '../core/base/geometry/rig'
import { cameraAtTarget, targetText } from '../core/base/geometry/target'
import type { DepthTreatment } from '../core/base/picture/depth-treatment'
import { openClip } from '../engine/clip/open-clip'
import { describeRate } from '../engine/clip/register-depth'
import type { Recognised } from '../engine/import/recognise'
import { requireFrame, type TrackInfo } from '../engine/media/track-info'

export interface TrackReport extends Pick<
  TrackInfo,
  'kind' | 'width' | 'height' | 'frameCount' | 'sampleType' | 'hasSound'
> {
  readonly path: string
}

export interface CameraReport {
  readonly name: string
  readonly picture: string | null
  readonly depth: string | null
  readonly encoding: DepthEncoding | null
  /** What `--position` takes to stand here. Null, like the centre, without a calibration. */
  readonly position: number | null
  readonly centre: Point3 | null
}

export interface InputReport {
  readonly format: string
  readonly name: string
  readonly picture: TrackReport
  /** Null where it is estimated. */
  readonly depth: TrackReport | null
  /** The depth source. */
  readonly estimate: string | null
  readonly rate: Rate
  readonly range: FrameRange
  readonly cameras: CameraReport[]
  readonly view: View
  readonly eye: 'left' | 'right'
  /** In effect, whether given or not. */
  readonly strength: number
  readonly convergence: number
  readonly disparityRange: { far: number; near: number }
  /** The real camera at the target. */
  readonly truth: string | null
  readonly method: string
  readonly layout: string
  readonly assumptions: string[]
  /** In effect, whether given or judged. */
  readonly outlines: DepthTreatment
}

/** Opens the media, so whatever would stop a render stops this too. */
export async function reportOn({ format, project, assumptions }: Recognised): Promise<InputReport> {
  const { name, cameras, view, method, layout } = project
  const clip = await openClip(project)
  try {
    if (project.range) requireFrame(clip.pictureInfo, project.range.last)
    const { strength, convergence, disparityRange } = await clip.space()
    const row = rigOf(cameras).cameras
    return {
      format,
      name,
      picture: trackReport(clip.pictureInfo),
      depth: clip.depthInfo && trackReport(clip.depthInfo),
      estimate: estimateInEffect(cameras, sourceCamera(cameras, view))?.source ?? null,
      rate: clip.rate,
      range: project.range ?? { first: 0, last: clip.footage.scene.frameCount - 1 },
      cameras: cameras.map((camera: Camera): CameraReport => cameraReport(camera, row)),
      view,
      eye: clip.footage.view.eye,
      strength,
      convergence,
      disparityRange,
      truth: (await clip.truthInfo()) ? cameraAtTarget(clip.cameras, view)!.name : null,
      method,
      layout,
      assumptions: [...assumptions, ...clip.assumptions],
      outlines: clip.treatment,
    }
  } finally {
    await clip.close()
  }
}

function trackReport({ track, kind, width, height, frameCount, sampleType, hasSound }: TrackInfo): TrackReport {
  return { path: track.path, kind, width, height, frameCount, sampleType, hasSound }
}

function cameraReport({ name, picture, depth }: Camera, row: readonly RigCamera[]): CameraReport {
  const position = row.findIndex((camera: RigCamera): boolean => camera.name === name)
  return {
    name,
    picture: picture?.path ?? null,
    depth: depth?.track.path ?? null,
    encoding: depth?.encoding ?? null,
    position: position < 0 ? null : position,
    centre: row[position]?.centre ?? null,
  }
}

const SAMPLE_TYPES = { uint8: '8-bit', uint16: '16-bit', float32: 'float' }
const rounded = (value: number): number => Number(value.toFixed(2))

export function reportText(report: InputReport): string {
  const { view, range, disparityRange, convergence } = report
  const screen =
    convergence >= 0 && convergence <= 1
      ? `convergence ${rounded(convergence)}`
      : `all ${convergence < 0 ? 'in front of' : 'behind'} the screen`
  const cameras = report.cameras.toSorted(
    (a: CameraReport, b: CameraReport): number => (a.position ?? 0) - (b.position ?? 0),
  )
  const sections: Record<string, string[]> = {
    Input: [`${report.name} (${report.format})`],
    Picture: trackLines(report.picture),
    Depth: report.depth ? trackLines(report.depth) : [`estimated by ${report.estimate}`],
    Frames: report.picture.frameCount > 1 ? [`${range.first}-${range.last} at ${describeRate(report.rate)}`] : [],
    Cameras: cameras.map(cameraLine),
    View: [
      `from ${view.from.join(', ')} to ${targetText(view.to)}, as the ${report.eye} eye`,
      report.strength === 0
        ? 'nothing moves'
        : `disparity ${rounded(disparityRange.far)} to ${rounded(disparityRange.near)} pixels, strength ${rounded(report.strength)}%, ${screen}`,
    ],
    Truth: report.truth === null ? [] : [`camera ${report.truth}`],
    Method: [report.method],
    Layout: [report.layout],
    Assumed: report.assumptions,
  }
  return Object.entries(sections)
    .flatMap(([title, lines]: [string, string[]]): string[] =>
      lines.map((line: string, index: number): string => `${(index === 0 ? title : '').padEnd(9)}${line}\n`),
    )
    .join('')
}

function trackLines({ path, kind, width, height, frameCount, sampleType, hasSound }: TrackReport): string[] {
  const length = kind === 'still' ? '' : `, ${frameCount} ${frameCount === 1 ? 'frame' : 'frames'}`
  return [path, `${kind}, ${width}x${height}, ${SAMPLE_TYPES[sampleType]}${length}${hasSound ? ', with sound' : ''}`]
}

function cameraLine({ name, picture, encoding, position }: CameraReport): string {
  const facts = [position !== null && `position ${position}`, picture && 'picture', encoding && encodingText(encoding)]
  return `${name}: ${facts.filter(Boolean).join(', ') || 'no media'}`
}

function encodingText(encoding: DepthEncoding): string {
  if (encoding.kind === 'disparity') return 'disparity'
  if (encoding.kind === 'relative') return 'relative depth'
  if (encoding.kind === 'distance') return 'depth as distance'
  return `depth from ${encoding.near} to ${Math.abs(encoding.far) >= 1e12 ? 'infinity' : encoding.far} along ${encoding.axis === 'world' ? "the world's Z" : 'its axis'}`
}
