import { allocate, allocateFrom } from '../runtime/heap'
import { kernels } from '../runtime/kernels'
import { peakOf, type Picture } from './plane'

/** Takes one channel of another picture to this one's levels. The lift stands in for the camera's tone curve. */
export interface Exposure {
  readonly gain: number
  readonly lift: number
}

const FEWEST_PAIRS = 24
const LARGEST_GAIN = 1.6
/** Levels. In the second round, pairs that stray further from the first round's line are left out. */
const STRAY = 12
/** Levels between the dark and the bright half at which their slope counts as much as the ratio of the means. */
const TELLING_SPREAD = 30

/**
 * The line through the means of the darker and the brighter pairs; unlike a regression, it is not flattened when the
 * pictures are slightly out of register. `pairs` holds an index into `own`, then one into `reference`, and so on.
 */
export function exposureBetween(own: Picture, reference: Picture, pairs: Int32Array, channel: number): Exposure {
  const level = peakOf(own) / 255
  const sums = allocate(Float64Array, 6)
  const halves = ({ gain, lift }: Exposure, limit: number, middle: number): Sums[] => {
    kernels.sumExposureHalves({
      own,
      reference,
      pairs,
      count: pairs.length / 2,
      channel,
      gain,
      lift,
      limit,
      middle,
      sums,
    })
    return [0, 3].map((at: number): Sums => ({ count: sums[at], own: sums[at + 1], reference: sums[at + 2] }))
  }
  let exposure: Exposure = { gain: 1, lift: 0 }
  const [all] = halves(exposure, Infinity, Infinity)
  for (const limit of [Infinity, STRAY * level]) {
    const [dark, bright] = halves(exposure, limit, all.own / all.count)
    if (dark.count + bright.count >= FEWEST_PAIRS) exposure = lineThrough(dark, bright, level)
  }
  return exposure
}

interface Sums {
  count: number
  own: number
  reference: number
}

function lineThrough(dark: Sums, bright: Sums, level: number): Exposure {
  const count = dark.count + bright.count
  const [ownMean, referenceMean] = [(dark.own + bright.own) / count, (dark.reference + bright.reference) / count]
  const spread = (side: 'own' | 'reference'): number =>
    Math.min(dark.count, bright.count) < FEWEST_PAIRS / 2 ? 0 : bright[side] / bright.count - dark[side] / dark.count
  const prior = (TELLING_SPREAD * level) ** 2
  const ratio = (ownMean + level) / (referenceMean + level)
  const slope = (spread('own') * spread('reference') + prior * ratio) / (spread('reference') ** 2 + prior)
  const gain = Math.min(Math.max(slope, 1 / LARGEST_GAIN), LARGEST_GAIN)
  return { gain, lift: ownMean - gain * referenceMean }
}

/** Red, green and blue in the kernels' form: four gains, then four lifts. */
export function kernelExposure(channels: readonly Exposure[]): Float32Array {
  const gains = channels.map(({ gain }: Exposure): number => gain)
  const lifts = channels.map(({ lift }: Exposure): number => lift)
  return allocateFrom(Float32Array, [...gains, 1, ...lifts, 0])
}
