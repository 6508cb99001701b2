// "Nearness" is what a depth track measures before any target is chosen: pixels for disparity, 1 / depth for a calibrated
// camera, a plain number for relative depth. Larger is nearer, and every view's disparity is a multiple of it.
import type { Camera, DepthEncoding } from '../../../contract/project'
import { InputError } from '../input-error'
import type { Size, StoredDepth } from '../picture/plane'
import { rowOf, scale } from './matrix3'
import { axesOf, rayFromPixel } from './pinhole'
import { cameraNamed, rigOf, type Rig } from './rig'
import type { DepthMapping } from './view-geometry'

export interface DepthFormat {
  readonly width: number
  readonly sampleType: 'uint8' | 'uint16' | 'float32'
}

/** The source camera's tracks, as far as geometry depends on them. */
export interface SourceFormat {
  readonly picture: Size
  readonly depth: DepthFormat
}

/** In nearness. Strength spreads this range, and convergence runs across it. */
export interface DepthRange {
  readonly far: number
  readonly near: number
}

type InverseDepth = Extract<DepthEncoding, { kind: 'inverse-depth' }>

export const WHITE = { uint8: 255, uint16: 65535, float32: 1 }
const ALONG_THE_AXIS = { ray: [0, 0, 1], originDepth: 0, zeroIsUnknown: false } as const
const SAMPLES_A_SIDE = 256
const OUTLIER_SHARE = 0.005

/** As geometry meets it. The reader of a `distance` track gives 1 / depth. */
export function encodingOf(camera: Camera): Exclude<DepthEncoding, { kind: 'distance' }> {
  if (camera.depth?.encoding.kind === 'distance') {
    if (!camera.calibration) return { kind: 'relative', invert: false }
    return { kind: 'inverse-depth', near: 1, far: Infinity, axis: 'camera' }
  }
  if (camera.depth) return camera.depth.encoding
  throw new InputError(
    `${camera.picture?.path ?? `Camera ${camera.name}`} has no depth. Give it a track with --depth or --disparity, or choose a source with --estimate.`,
  )
}

/** From stored values to nearness. */
export function nearnessMapping(cameras: readonly Camera[], source: Camera, format: SourceFormat): DepthMapping {
  const encoding = encodingOf(source)
  const white = WHITE[format.depth.sampleType]
  if (encoding.kind === 'disparity') {
    const gain = format.picture.width / format.depth.width / encoding.scale
    return { ...ALONG_THE_AXIS, gain, bias: 0, zeroIsUnknown: format.depth.sampleType !== 'float32' }
  }
  if (encoding.kind === 'relative') {
    return { ...ALONG_THE_AXIS, gain: (encoding.invert ? -1 : 1) / white, bias: encoding.invert ? 1 : 0 }
  }
  const rig = rigOf(cameras)
  const [near, far] = depthLimits(rig, source, encoding)
  const zeroIsUnknown = Boolean(encoding.zeroIsUnknown) && format.depth.sampleType !== 'float32'
  const inverseDepth = { ...ALONG_THE_AXIS, zeroIsUnknown, gain: (1 / near - 1 / far) / white, bias: 1 / far }
  if (encoding.axis === 'camera') return inverseDepth
  const camera = cameraNamed(rig.cameras, source.name)
  const ray = rowOf(rayFromPixel(camera), 2)
  const looksAlongZ = Math.hypot(ray[0], ray[1], ray[2] - 1, camera.centre[2] / near) < 1e-12
  return looksAlongZ ? inverseDepth : { ...inverseDepth, ray, originDepth: camera.centre[2] }
}

/** Nearest and farthest, in the rig's world. */
function depthLimits(rig: Rig, source: Camera, encoding: InverseDepth): [number, number] {
  if (!source.calibration) throw new InputError(`Camera ${source.name} has depth in world units but no calibration.`)
  const [near, far] = [encoding.near * rig.worldSign, encoding.far * rig.worldSign]
  const camera = cameraNamed(rig.cameras, source.name)
  const [origin, ahead] = encoding.axis === 'world' ? [camera.centre[2], axesOf(camera).forward[2]] : [0, 1]
  const [toNear, toFar] = [(near - origin) * ahead, (far - origin) * ahead]
  if (!(near * far > 0 && toNear > 0 && toNear < toFar)) {
    throw new InputError(
      `Camera ${source.name} has nearest depth ${encoding.near} and farthest depth ${encoding.far}. ` +
        'They must have one sign and lie on one side of the camera, the nearest closer to it.',
    )
  }
  return [near, far]
}

/** Throws an `InputError` unless every calibration and depth range makes sense. */
export function checkCameras(cameras: readonly Camera[]): void {
  const rig = rigOf(cameras)
  for (const camera of cameras) {
    if (camera.depth?.encoding.kind === 'inverse-depth') depthLimits(rig, camera, camera.depth.encoding)
  }
}

/** The mapping that gives `factor` times as much. */
export function scaledMapping(mapping: DepthMapping, factor: number): DepthMapping {
  if (mapping.originDepth !== 0) return { ...mapping, ray: scale(mapping.ray, factor) }
  return { ...mapping, gain: mapping.gain * factor, bias: mapping.bias * factor }
}

/** The formula of `DepthMapping`, for one pixel. */
export function mapDepth({ gain, bias, ray, originDepth }: DepthMapping, stored: number, x: number, y: number): number {
  const w = gain * stored + bias
  return ((ray[0] * x + ray[1] * y + ray[2]) * w) / (1 - originDepth * w)
}

/** The known values on a coarse grid over the frame, mapped, from the top row down. */
export function sampleDepth({ width, height, data }: StoredDepth, mapping: DepthMapping, picture: Size): number[] {
  const samples: number[] = []
  for (let y = 0; y < height; y += Math.ceil(height / SAMPLES_A_SIDE)) {
    for (let x = 0; x < width; x += Math.ceil(width / SAMPLES_A_SIDE)) {
      const stored = data[y * width + x]
      if (!Number.isFinite(stored) || (stored === 0 && mapping.zeroIsUnknown)) continue
      samples.push(mapDepth(mapping, stored, (x * picture.width) / width, (y * picture.height) / height))
    }
  }
  return samples
}

/** Leaves out the stray values at each end. */
export function robustRange(samples: readonly number[]): DepthRange {
  if (samples.length === 0) return { far: 0, near: 0 }
  const sorted = Float64Array.from(samples).sort()
  const outliers = Math.floor(sorted.length * OUTLIER_SHARE)
  return { far: sorted[outliers], near: sorted[sorted.length - 1 - outliers] }
}

/** Relative depth in whole numbers runs from black to white whatever the frames hold. Other ranges are measured. */
export function nominalRange(source: Camera, depth: DepthFormat): DepthRange | undefined {
  return encodingOf(source).kind === 'relative' && depth.sampleType !== 'float32' ? { far: 0, near: 1 } : undefined
}
