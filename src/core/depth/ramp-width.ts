// Judges a depth track by its own steps: exact depth takes one sample for each, estimated and coded depth several.
import { robustRange, sampleDepth } from '../base/geometry/nearness'
import type { DepthMapping } from '../base/geometry/view-geometry'
import type { Picture, Size, StoredDepth } from '../base/picture/plane'

/** Samples each way that belong to a step. */
const REACH = 4
/** Shares of the frame's range: a step is at least the first high, and its steepest part at least the second. */
const [LEAST_JUMP, LEAST_RISE] = [0.08, 0.015]
/** A matcher leaves some steps sharp, so the judgement is by the softer ones. */
const QUANTILE = 0.75
const MOST_ROWS = 256
const FEWEST_STEPS = 12
const AS_STORED = { gain: 1, bias: 0, ray: [0, 0, 1], originDepth: 0 } as const

/** Pixels each way, at a width of 1000, over which the picture's edges are sought. */
const EDGE_REACH = 7
/** Colour must change this much more somewhere near the steps than it does beyond them. */
const DECISIVE = 1.15
/** The share of its peak at which an edge's flank is measured. */
const FLANK = 0.6

/** A step along a row, in the picture's pixels. */
export interface DepthStep {
  /** Of the pixel before it. */
  readonly x: number
  readonly y: number
  /** 1 if the background is on the right, else -1. */
  readonly outward: number
  /** How many pixels it is spread over, and its height in stored values. */
  readonly ramp: number
  readonly jump: number
}

/** A sample of the frame's steps; none if it has too few to judge by. */
export function depthStepsOf(stored: StoredDepth, mapping: DepthMapping, picture: Size): DepthStep[] {
  const { width, height, data } = stored
  const [across, down] = [picture.width / width, picture.height / height]
  const valueAt = (index: number): number =>
    Number.isFinite(data[index]) && !(data[index] === 0 && mapping.zeroIsUnknown) ? data[index] : NaN
  const { far, near } = robustRange(sampleDepth(stored, { ...mapping, ...AS_STORED }, picture))
  const steps: DepthStep[] = []
  for (let y = 0; y < height; y += Math.ceil(height / MOST_ROWS)) {
    for (let at = y * width + REACH; at < (y + 1) * width - REACH - 1; at++) {
      const rise = data[at + 1] - data[at]
      if (!(Math.abs(rise) > LEAST_RISE * (near - far))) continue
      let steepest = 0
      for (let from = at - REACH; from <= at + REACH; from++)
        steepest = Math.max(steepest, Math.abs(valueAt(from + 1) - valueAt(from)))
      const jump = Math.sign(rise) * (data[at + REACH + 1] - data[at - REACH])
      if (steepest === Math.abs(rise) && jump > LEAST_JUMP * (near - far))
        steps.push({
          x: Math.round((at - y * width + 1) * across - 1),
          y: Math.floor((y + 0.5) * down),
          outward: rise * mapping.gain < 0 ? 1 : -1,
          ramp: (across * jump) / steepest,
          jump,
        })
    }
  }
  return steps.length < FEWEST_STEPS ? [] : steps
}

export function typicalRamp(steps: readonly DepthStep[]): number | undefined {
  let left = QUANTILE * steps.reduce((sum, { jump }) => sum + jump, 0)
  return steps.toSorted((a, b) => a.ramp - b.ramp).find(({ jump }) => (left -= jump) <= 0)?.ramp
}

/** How many of the picture's pixels a step in depth is spread over. Undefined if the frame has too few steps to tell. */
export function rampWidthOf(stored: StoredDepth, mapping: DepthMapping, picture: Size): number | undefined {
  return typicalRamp(depthStepsOf(stored, mapping, picture))
}

/**
 * By how many pixels the picture's edges spill beyond the steps: none or less where a block matcher has fattened its
 * objects. Infinite if the edges cannot be found.
 */
export function spillOf(steps: readonly DepthStep[], { width, data }: Picture): number {
  const reach = Math.round(EDGE_REACH * Math.max(width / 1000, 1))
  const changes = new Float64Array(2 * reach + 1)
  for (const { x, y, outward } of steps) {
    if (x < reach || x + reach + 1 >= width) continue
    for (let k = -reach; k <= reach; k++) {
      const at = 4 * (y * width + x + outward * k)
      const change =
        Math.abs(data[at + 4] - data[at]) +
        Math.abs(data[at + 5] - data[at + 1]) +
        Math.abs(data[at + 6] - data[at + 2])
      changes[k + reach] += Math.sqrt(change)
    }
  }
  const [beyond, peak] = [changes[2 * reach], Math.max(...changes)]
  if (!(peak > DECISIVE * beyond)) return Infinity
  const flank = beyond + FLANK * (peak - beyond)
  const last = changes.findLastIndex((change) => change > flank)
  return last - reach + (changes[last] - flank) / (changes[last] - changes[last + 1])
}
