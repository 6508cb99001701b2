import { peakOf } from '../../base/picture/plane'
import type { WarpedView } from '../../base/picture/view'
import { knownPixelAt, type Pose } from './cross-section'

/** Squared levels over two pixels, summed over the channels. */
const LEAST_STRENGTH = 60
/** The sine of the shallowest angle at which an edge may meet the hole. */
const LEAST_INWARD = 0.3
/** Left, right, up and down, as x and y. */
const WAYS = [-1, 0, 1, 0, 0, -1, 0, 1]

interface Seed extends Pose {
  readonly strength: number
}

/** The pixels `inset` outside the holes where an edge heads into them, strongest first. */
export function seedsRound(view: WarpedView, holes: Int32Array, inset: number): Pose[] {
  const { width, height, data } = view.disparity
  const seeds: Seed[] = []
  for (let slot = 0; slot < holes.length; slot++) {
    const index = holes[slot]
    for (let way = 0; way < WAYS.length; way += 2) {
      const beside = index + WAYS[way] + WAYS[way + 1] * width
      if (beside < 0 || beside >= data.length || data[beside] === -Infinity) continue
      const x = (index % width) + inset * WAYS[way]
      const y = Math.floor(index / width) + inset * WAYS[way + 1]
      if (x < 2 || y < 2 || x >= width - 2 || y >= height - 2) continue
      const seed = seedAt(view, x, y, -WAYS[way], -WAYS[way + 1])
      if (seed) seeds.push(seed)
    }
  }
  return seeds.sort((a: Seed, b: Seed): number => b.strength - a.strength)
}

/** Where the colours of five by five pixels start. */
const around = new Int32Array(25)

/** By the colours' structure tensor over three by three pixels. */
function seedAt(view: WarpedView, x: number, y: number, inwardX: number, inwardY: number): Seed | undefined {
  const { width, data } = view.picture
  for (let at = 0; at < 25; at++) {
    around[at] = 4 * knownPixelAt(view, (y + ((at / 5) | 0) - 2) * width + x + (at % 5) - 2)
    if (around[at] < 0) return undefined
  }
  let xx = 0
  let xy = 0
  let yy = 0
  for (let inner = 0; inner < 9; inner++) {
    const at = 6 + 5 * ((inner / 3) | 0) + (inner % 3)
    for (let channel = 0; channel < 3; channel++) {
      const across = data[around[at + 1] + channel] - data[around[at - 1] + channel]
      const down = data[around[at + 5] + channel] - data[around[at - 5] + channel]
      xx += across * across
      xy += across * down
      yy += down * down
    }
  }
  const strength = (Math.sqrt((xx - yy) ** 2 + 4 * xy * xy) / 9) * (255 / peakOf(view.picture)) ** 2
  if (strength < LEAST_STRENGTH) return undefined
  const normal = Math.atan2(2 * xy, xx - yy) / 2
  const inward = Math.cos(normal) * inwardY - Math.sin(normal) * inwardX
  if (Math.abs(inward) < LEAST_INWARD) return undefined
  const sign = Math.sign(inward)
  return { x, y, alongX: -Math.sin(normal) * sign, alongY: Math.cos(normal) * sign, strength }
}
