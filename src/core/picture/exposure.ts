import { allocateFrom } from '../runtime/heap'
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

export function exposed(value: number, { gain, lift }: Exposure): number {
  return gain * value + lift
}

/**
 * The line through the means of the darker and the brighter pairs; unlike a regression, it is not flattened when the
 * pictures are slightly out of register. `pairs` holds an index into `own`, then one into `donor`, and so on.
 */
export function exposureBetween(own: Picture, donor: Picture, pairs: readonly number[], channel: number): Exposure {
  const level = peakOf(own) / 255
  let exposure: Exposure = { gain: 1, lift: 0 }
  let middle = 0
  for (let pair = 0; pair < pairs.length; pair += 2) middle += own.data[pairs[pair] * 4 + channel] / (pairs.length / 2)
  for (const limit of [Infinity, STRAY * level]) {
    const [dark, bright] = [0, 1].map((): Sums => ({ count: 0, own: 0, donor: 0 }))
    for (let pair = 0; pair < pairs.length; pair += 2) {
      const here = own.data[pairs[pair] * 4 + channel]
      const there = donor.data[pairs[pair + 1] * 4 + channel]
      if (Math.abs(here - exposed(there, exposure)) > limit) continue
      const half = here + exposed(there, exposure) < 2 * middle ? dark : bright
      half.count++
      half.own += here
      half.donor += there
    }
    if (dark.count + bright.count >= FEWEST_PAIRS) exposure = lineThrough(dark, bright, level)
  }
  return exposure
}

interface Sums {
  count: number
  own: number
  donor: number
}

function lineThrough(dark: Sums, bright: Sums, level: number): Exposure {
  const count = dark.count + bright.count
  const [ownMean, donorMean] = [(dark.own + bright.own) / count, (dark.donor + bright.donor) / count]
  const spread = (side: 'own' | 'donor'): number =>
    Math.min(dark.count, bright.count) < FEWEST_PAIRS / 2 ? 0 : bright[side] / bright.count - dark[side] / dark.count
  const prior = (TELLING_SPREAD * level) ** 2
  const ratio = (ownMean + level) / (donorMean + level)
  const slope = (spread('own') * spread('donor') + prior * ratio) / (spread('donor') ** 2 + prior)
  const gain = Math.min(Math.max(slope, 1 / LARGEST_GAIN), LARGEST_GAIN)
  return { gain, lift: ownMean - gain * donorMean }
}

/** The address of red, green and blue in the kernels' form: four gains, then four lifts. */
export function kernelExposure(channels: readonly Exposure[]): number {
  const gains = channels.map(({ gain }: Exposure): number => gain)
  const lifts = channels.map(({ lift }: Exposure): number => lift)
  return allocateFrom(Float32Array, [...gains, 1, ...lifts, 0]).byteOffset
}
