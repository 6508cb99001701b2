// Judges a depth track by its own steps: exact depth takes one sample for each, estimated and coded depth several.
import { robustRange, sampleDepth } from '../base/geometry/nearness'
import type { DepthMapping } from '../base/geometry/view-geometry'
import type { Size, StoredDepth } from '../base/picture/plane'

/** Samples each way that belong to a step. */
const REACH = 4
/** Shares of the frame's range: a step is at least the first high, and its steepest part at least the second. */
const [LEAST_JUMP, LEAST_RISE] = [0.08, 0.015]
/** A matcher leaves some steps sharp, so the judgement is by the softer ones. */
const QUANTILE = 0.75
const MOST_ROWS = 256
const FEWEST_STEPS = 12
const AS_STORED = { gain: 1, bias: 0, ray: [0, 0, 1], originDepth: 0 } as const

/** How many of the picture's pixels a step in depth is spread over. Undefined if the frame has too few steps to tell. */
export function rampWidthOf(stored: StoredDepth, mapping: DepthMapping, picture: Size): number | undefined {
  const { width, height, data } = stored
  const valueAt = (index: number): number =>
    Number.isFinite(data[index]) && !(data[index] === 0 && mapping.zeroIsUnknown) ? data[index] : NaN
  const { far, near } = robustRange(sampleDepth(stored, { ...mapping, ...AS_STORED }, picture))
  const steps: { readonly ramp: number; readonly jump: number }[] = []
  for (let y = 0; y < height; y += Math.ceil(height / MOST_ROWS)) {
    for (let at = y * width + REACH; at < (y + 1) * width - REACH - 1; at++) {
      const rise = data[at + 1] - data[at]
      if (!(Math.abs(rise) > LEAST_RISE * (near - far))) continue
      let steepest = 0
      for (let from = at - REACH; from <= at + REACH; from++)
        steepest = Math.max(steepest, Math.abs(valueAt(from + 1) - valueAt(from)))
      const jump = Math.sign(rise) * (data[at + REACH + 1] - data[at - REACH])
      if (steepest === Math.abs(rise) && jump > LEAST_JUMP * (near - far)) steps.push({ ramp: jump / steepest, jump })
    }
  }
  if (steps.length < FEWEST_STEPS) return undefined
  steps.sort((a, b) => a.ramp - b.ramp)
  let left = QUANTILE * steps.reduce((sum, { jump }) => sum + jump, 0)
  return (steps.find(({ jump }) => (left -= jump) <= 0)!.ramp * picture.width) / width
}
