import { peakOf } from '../../base/picture/plane'
import type { WarpedView } from '../../base/picture/view'

/** Red, green and blue from 0 to 255, then disparity. */
export const SAMPLE = 4
/** The samples of a cross-section on each side of its edge. */
export const HALF_SECTION = 4
/** An outline that runs along a row often has a crack beside it, of up to this many pixels. */
const CRACK = 6

/** A place on an edge, and the unit vector along it. */
export interface Pose {
  readonly x: number
  readonly y: number
  readonly alongX: number
  readonly alongY: number
}

/** Moved along the edge and across it. */
export function moved({ x, y, alongX, alongY }: Pose, along: number, across: number): Pose {
  return { x: x + along * alongX - across * alongY, y: y + along * alongY + across * alongX, alongX, alongY }
}

/** The pixel itself, or in a crack the farther of those above and below it. -1 in a hole. */
export function knownPixelAt({ disparity: { width, data } }: WarpedView, index: number): number {
  if (data[index] > -Infinity) return index
  let above = index - width
  let below = index + width
  while (data[above] === -Infinity && below - above <= CRACK * width) above -= width
  while (data[below] === -Infinity && below - above <= CRACK * width) below += width
  if (!(data[above] > -Infinity && data[below] > -Infinity)) return -1
  return data[above] < data[below] ? above : below
}

/** Fills `section` with samples `spacing` apart, centred on the edge. False if any of them is unknown. */
export function readSection(view: WarpedView, pose: Pose, spacing: number, section: Float32Array): boolean {
  const { width, height, data } = view.picture
  const toLevels = 255 / peakOf(view.picture)
  const half = (section.length / SAMPLE - 1) / 2
  section.fill(0)
  for (let at = 0, across = -half * spacing; at < section.length; at += SAMPLE, across += spacing) {
    const x = pose.x - across * pose.alongY
    const y = pose.y + across * pose.alongX
    if (!(x >= 0 && y >= 0 && x < width - 1 && y < height - 1)) return false
    const left = x | 0
    const top = y | 0
    let nearest = -Infinity
    for (let corner = 0; corner < 4; corner++) {
      const index = knownPixelAt(view, (top + (corner >> 1)) * width + left + (corner & 1))
      if (index < 0) return false
      const weight = (corner & 1 ? x - left : left + 1 - x) * (corner & 2 ? y - top : top + 1 - y) * toLevels
      for (let channel = 0; channel < 3; channel++) section[at + channel] += weight * data[4 * index + channel]
      nearest = Math.max(nearest, view.disparity.data[index])
    }
    section[at + 3] = nearest
  }
  return true
}

/** The mean squared difference in colour between `section` and the part of `wider` that starts at sample `first`. */
export function misfitOf(section: Float32Array, wider: Float32Array, first: number): number {
  let sum = 0
  for (let at = 0; at < section.length; at += SAMPLE)
    for (let channel = 0; channel < 3; channel++)
      sum += (section[at + channel] - wider[first * SAMPLE + at + channel]) ** 2
  return (sum * SAMPLE) / section.length
}

/** The variance of the section's colours, in the same unit. */
export function contrastOf(section: Float32Array): number {
  const count = section.length / SAMPLE
  let variance = 0
  for (let channel = 0; channel < 3; channel++) {
    let sum = 0
    for (let at = channel; at < section.length; at += SAMPLE) {
      sum += section[at]
      variance += section[at] ** 2 / count
    }
    variance -= (sum / count) ** 2
  }
  return variance
}
