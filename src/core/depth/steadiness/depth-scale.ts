// A track pumps when its scale and offset change from frame to frame while the scene does not.
import type { Bars } from '../../base/picture/bars'
import type { FloatPlane, Size } from '../../base/picture/plane'
import { upperMedian } from '../../base/solver/median'
import { confidenceAtMismatch, moveAlongFlow, type OpticalFlow } from '../../vision/flow/flow'

/** Takes a disparity d to gain * d + offset. */
export interface DepthScale {
  readonly gain: number
  readonly offset: number
}

export const SAME_SCALE: DepthScale = { gain: 1, offset: 0 }

export function inverseScale({ gain, offset }: DepthScale): DepthScale {
  return { gain: 1 / gain, offset: -offset / gain }
}

export function chainedScale(first: DepthScale, second: DepthScale): DepthScale {
  return { gain: first.gain * second.gain, offset: first.offset * second.gain + second.offset }
}

const [PROBES_ACROSS, PROBES_DOWN] = [48, 32]
const FEWEST_PROBES = 32
/** In levels of luma. */
const LARGEST_MISMATCH = 8
const ROUNDS = 6
/** Squared disparity. Depth that varies less than this says little about a gain, and one of 1 is assumed. */
const FLAT_VARIANCE = 0.05
/** It bounds the gain to between a half and 2. */
const STEEPEST_SLOPE = 2 / 3

interface Probe {
  readonly x: number
  readonly y: number
  readonly weight: number
}

/** The weighted least-squares line. `ridge` is added to the variance of x, and so flattens it. */
function lineThrough(probes: readonly Probe[], ridge: number, steepest = Infinity): DepthScale {
  let [total, x, y, xx, xy] = [0, 0, 0, 0, 0]
  for (const probe of probes) {
    total += probe.weight
    x += probe.weight * probe.x
    y += probe.weight * probe.y
    xx += probe.weight * probe.x * probe.x
    xy += probe.weight * probe.x * probe.y
  }
  const slope = (xy - (x * y) / total) / (xx - (x * x) / total + ridge * total)
  const gain = Math.min(Math.max(slope, -steepest), steepest)
  return { gain, offset: (y - gain * x) / total }
}

/** Geman and McClure's weights, on the scale of the median residual. */
function reweighted(probes: readonly Probe[], { gain, offset }: DepthScale): Probe[] {
  const residuals = new Float32Array(probes.length)
  probes.forEach(({ x, y }, index) => (residuals[index] = Math.abs(y - gain * x - offset)))
  const spread = 2 * upperMedian(residuals) + 1e-3
  return probes.map(({ x, y }, index) => ({ x, y, weight: 1 / (1 + (residuals[index] / spread) ** 2) ** 2 }))
}

export interface FramePair {
  readonly from: FloatPlane
  readonly to: FloatPlane
  readonly flow: OpticalFlow
  /** The picture's, in whose pixels the bars are. */
  readonly size: Size
  readonly bars?: Bars
}

/** A probe's x is the mean of a place's two depths, and y their difference, so that neither frame's noise biases the fit. */
function probesOf({ from, to, flow, size, bars }: FramePair): Probe[] {
  const { left = 0, right = 0, top = 0, bottom = 0 } = bars ?? {}
  const place = new Float32Array(2)
  const depthHere = ({ width, height, data }: FloatPlane): number =>
    data[Math.floor((place[1] * height) / size.height) * width + Math.floor((place[0] * width) / size.width)]
  const probes: Probe[] = []
  for (let row = 0.5; row < PROBES_DOWN; row++) {
    for (let column = 0.5; column < PROBES_ACROSS; column++) {
      place[0] = left + (column / PROBES_ACROSS) * (size.width - left - right)
      place[1] = top + (row / PROBES_DOWN) * (size.height - top - bottom)
      const before = depthHere(from)
      if (moveAlongFlow(place, flow, size) < confidenceAtMismatch(LARGEST_MISMATCH)) continue
      const after = depthHere(to)
      probes.push({ x: (before + after) / 2, y: after - before, weight: 1 })
    }
  }
  return probes
}

/** What takes most of one frame's depth to the other's, at the same places in the scene. */
export function scaleBetween(pair: FramePair): DepthScale {
  const probes = probesOf(pair)
  if (probes.length < FEWEST_PROBES) return SAME_SCALE
  // A start from least squares would take one large thing that moves in depth for a change of gain.
  let line = { gain: 0, offset: upperMedian(Float32Array.from(probes.map(({ y }) => y))) }
  for (let round = 0; round < ROUNDS; round++)
    line = lineThrough(reweighted(probes, line), FLAT_VARIANCE, STEEPEST_SLOPE)
  const half = line.gain / 2
  return { gain: (1 + half) / (1 - half), offset: line.offset / (1 - half) }
}

export interface ScaleInTime {
  /** Frames after the steadied one. */
  readonly after: number
  /** From the steadied frame's depth to this one's. */
  readonly scale: DepthScale
}

/**
 * Takes a frame to the trend of the frames round it, itself among them. The trend is a line in time, so a real approach
 * does not lag even at a shot's end, where all the others lie on one side.
 */
export function trendScale(frames: readonly ScaleInTime[], reach: number): DepthScale {
  const trendOf = (value: (scale: DepthScale) => number): number =>
    lineThrough(
      frames.map(({ after, scale }) => ({ x: after, y: value(scale), weight: reach + 1 - Math.abs(after) })),
      1e-9,
    ).offset
  const gain = trendOf((scale) => scale.gain)
  return gain > 0 ? { gain, offset: trendOf((scale) => scale.offset) } : SAME_SCALE
}
