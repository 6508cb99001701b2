// Moves the edges of a depth map onto its picture's, and enlarges it along them, with a colour-weighted median.
import { clonePlane, createPlane, type BytePlane, type FloatPlane } from '../base/picture/plane'
import type { BytePicture } from '../base/picture/resize'
import { allocate, allocateFilled, allocateFrom, scoped } from '../base/runtime/heap'
import { kernels } from '../base/runtime/kernels'
import { resizeFloats } from '../vision/disparity-from-stored'

export interface EdgeFit {
  /** How far an edge may be from its place, in pixels of the map. */
  readonly radius: number
  /** Changes of depth up to this are slopes or noise, and are left alone. */
  readonly tolerance: number
  /** How much each value counts, from 1 to 255. By default all count alike. */
  readonly trust?: BytePlane
}

/** The difference in colour, summed over the channels, at which a value counts 1/e. */
const COLOUR_SPREAD = 20

/** The map at the size of `picture`. `guide` is that picture at the size of the map. */
export function fitToEdges(map: FloatPlane, guide: BytePicture, picture: BytePicture, fit: EdgeFit): FloatPlane {
  return scoped((): FloatPlane => {
    const { radius, tolerance, trust = createPlane(Uint8Array, map, 1) } = fit
    const { width, height } = picture
    const fitted = width === map.width && height === map.height ? clonePlane(map) : resizeFloats(map, picture)
    const [lows, highs] = extremes(extremes([map, map], 1, radius), map.width, radius)
    const taps = tapsWithin(radius)
    const likeness = Array.from(
      { length: 766 },
      (_: unknown, distance: number): number => Math.exp(-distance / COLOUR_SPREAD) + 1e-6,
    )
    kernels.medianAlongEdges({
      values: map,
      guide,
      trust,
      lows,
      highs,
      picture,
      taps,
      tapCount: taps.length / 3,
      likeness: allocateFrom(Float32Array, likeness),
      smallestStep: 3 * tolerance,
      tolerance,
      bins: allocate(Float32Array, 128),
      fitted,
    })
    return fitted
  })
}

function extremes([lows, highs]: FloatPlane[], step: number, reach: number): FloatPlane[] {
  const spread = [createPlane(Float32Array, lows), createPlane(Float32Array, lows)]
  kernels.spreadExtremes({ lows, highs, count: lows.data.length, step, reach, newLows: spread[0], newHighs: spread[1] })
  return spread
}

/** Every pixel nearby and fewer further out, in the kernel's groups of four. Spare places weigh nothing. */
function tapsWithin(radius: number): Int32Array {
  const taps: number[][] = []
  for (let y = -radius; y <= radius; y++) {
    for (let x = -radius; x <= radius; x++) {
      const distance = Math.hypot(x, y)
      const step = distance < 2.5 ? 1 : 2
      if (distance <= radius + 0.5 && x % step === 0 && y % step === 0)
        taps.push([x, y, step * Math.exp(-((distance / radius) ** 2))])
    }
  }
  const packed = allocateFilled(Int32Array, 12 * Math.ceil(taps.length / 4))
  const floats = new Float32Array(packed.buffer, packed.byteOffset, packed.length)
  taps.forEach(([x, y, weight]: number[], tap: number): void => {
    const at = 12 * (tap >> 2) + (tap & 3)
    packed[at] = x
    packed[at + 4] = y
    floats[at + 8] = weight
  })
  return packed
}
