// Letterbox and pillarbox bars are not part of the scene: they keep no parallax, and nothing is filled from them.
import { peakOf, type Picture, type Plane } from './plane'
import type { HeapArray } from '../runtime/heap'

/** Their thickness in pixels. */
export interface Bars {
  readonly top: number
  readonly bottom: number
  readonly left: number
  readonly right: number
}

/** In 8-bit levels. Codecs leave a little noise in black. */
const BLACK = 20
const SAMPLES = 48
/** Opposite bars may differ by this share of the picture. */
const ASYMMETRY = 0.02
const THINNEST = 0.008
const THICKEST = 0.4

/** Each frame is judged alone, so bars may come, go and change. Undefined if there are none. */
export function barsOf(picture: Picture): Bars | undefined {
  const { width, height } = picture
  const [top, bottom] = barsAcross(picture, height, width, 0, width, 1)
  const [left, right] = barsAcross(picture, width, 1, top * width, height - top - bottom, width)
  return top + left > 0 ? { top, bottom, left, right } : undefined
}

/** Among `count` lines that lie `apart`, each of `length` pixels from `origin` at steps of `along`. */
function barsAcross(
  picture: Picture,
  count: number,
  apart: number,
  origin: number,
  length: number,
  along: number,
): [number, number] {
  const { data } = picture
  const limit = (BLACK * peakOf(picture)) / 255
  const litShare = (line: number, from = 0, to = 1): number => {
    let lit = 0
    for (let sample = 0; sample < SAMPLES; sample++) {
      const at =
        4 * (origin + line * apart + Math.floor((from + ((sample + 0.5) / SAMPLES) * (to - from)) * length) * along)
      if (Math.max(data[at], data[at + 1], data[at + 2]) > limit) lit++
    }
    return lit / SAMPLES
  }
  const thickness = (edge: number, inward: number, isBar: (line: number) => boolean): number => {
    let lines = 0
    while (lines <= THICKEST * count && isBar(edge + inward * lines)) lines++
    return lines
  }
  const isBlack = (line: number): boolean => litShare(line) === 0
  // Subtitles stand in the middle of a bar, so only its ends must be black.
  const isBlackAtEnds = (line: number): boolean => litShare(line, 0, 0.08) + litShare(line, 0.92, 1) === 0
  const first = thickness(0, 1, isBlack)
  const plain = thickness(count - 1, -1, isBlack)
  const last = Math.max(plain, Math.min(first, thickness(count - 1, -1, isBlackAtEnds)))
  const isPair =
    Math.min(first, last) >= Math.max(THINNEST * count, 2) &&
    Math.max(first, last) <= THICKEST * count &&
    Math.abs(first - last) <= ASYMMETRY * count + 1
  // A figure on a black stage has black round it too, but no straight edge.
  return isPair && Math.max(litShare(first + 1), litShare(count - 2 - last)) > 0.5 ? [first, last] : [0, 0]
}

/** Calls `visit` with the start and the end of each stretch of bar, as pixel indices. */
export function forEachBar(
  { width, height }: Plane<HeapArray>,
  bars: Bars,
  visit: (start: number, end: number) => void,
): void {
  visit(0, bars.top * width)
  for (let y = bars.top; y < height - bars.bottom && bars.left > 0; y++) {
    visit(y * width, y * width + bars.left)
    visit((y + 1) * width - bars.right, (y + 1) * width)
  }
  visit((height - bars.bottom) * width, height * width)
}

export function copyBars(to: Picture, from: Picture, bars: Bars): void {
  forEachBar(to, bars, (start: number, end: number): void =>
    to.data.set(from.data.subarray(4 * start, 4 * end), 4 * start),
  )
}

/** Covers the bars, in place, with the mirror image of what lies between them. */
export function mirrorIntoBars({ width, height, data }: Plane<HeapArray>, { top, bottom, left, right }: Bars): void {
  const channels = data.length / (width * height)
  const copy = (to: number, from: number, pixels: number): void =>
    void data.copyWithin(to * channels, from * channels, (from + pixels) * channels)
  for (let y = top; y < height - bottom; y++) {
    for (let x = 0; x < left; x++) copy(y * width + x, y * width + mirrored(x, left, width - right), 1)
    for (let x = width - right; x < width; x++) copy(y * width + x, y * width + mirrored(x, left, width - right), 1)
  }
  for (let y = 0; y < height; y++)
    if (y < top || y >= height - bottom) copy(y * width, mirrored(y, top, height - bottom) * width, width)
}

function mirrored(at: number, start: number, end: number): number {
  return Math.min(Math.max(at < start ? 2 * start - 1 - at : 2 * end - 1 - at, start), end - 1)
}
