// Planes turned into one byte a pixel for an overlay. Code 0 is left uncoloured. The results are plain arrays.
import type { DepthRange } from '../geometry/nearness'
import type { BytePlane, FloatPlane } from '../picture/plane'
import { Origin, PixelState, type FilledView } from '../picture/view'

const FRONT_WIDTH_PER_PIXEL = 1 / 800

/** 1 is the scene's farthest and 255 its nearest. */
export function depthCodes({ width, height, data }: FloatPlane, { far, near }: DepthRange): BytePlane {
  const codes = new Uint8Array(data.length)
  const gain = 254 / (near - far || 1)
  for (let at = 0; at < data.length; at++) codes[at] = 1.5 + Math.min(Math.max((data[at] - far) * gain, 0), 254)
  return { width, height, data: codes }
}

/** Each kind of filled pixel has a run of codes, from a guess to a certainty. */
export const PROVENANCE = { seen: 1, invented: 128, levels: 127 } as const

export function provenanceCodes({ state: { width, height, data }, origins }: FilledView): BytePlane {
  const codes = new Uint8Array(data.length)
  for (let at = 0; at < data.length; at++) {
    if (data[at] === PixelState.Warped) continue
    const level = (origins.data[at * Origin.Channels + Origin.Confidence] * PROVENANCE.levels) >> 8
    codes[at] = (data[at] === PixelState.Seen ? PROVENANCE.seen : PROVENANCE.invented) + level
  }
  return { width, height, data: codes }
}

/** Outside the holes, from 1 for foreground to 255 for background. */
export function probabilityCodes({ width, height, data }: BytePlane, state: BytePlane): BytePlane {
  const codes = new Uint8Array(data.length)
  for (let at = 0; at < data.length; at++) if (state.data[at] !== PixelState.Hole) codes[at] = Math.max(data[at], 1)
  return { width, height, data: codes }
}

/** The front's labels, widened so that the line survives being shown at half size. */
export function frontCodes({ width, height, data }: BytePlane): BytePlane {
  const codes = new Uint8Array(data.length)
  const reach = Math.ceil(width * FRONT_WIDTH_PER_PIXEL) - 1
  for (let at = 0; at < data.length; at++) {
    if (data[at] === 0) continue
    const x = at % width
    codes.fill(data[at], at - Math.min(reach, x), at + Math.min(reach, width - 1 - x) + 1)
  }
  for (let at = 0; at < data.length; at++) codes[at] = data[at] || codes[at]
  return { width, height, data: codes }
}
