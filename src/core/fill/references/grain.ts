// A fill that holds perfectly still stands out in noisy footage, so the footage's own noise is played over it.
import { transformPoint, type Matrix4 } from '../../base/geometry/matrix4'
import { peakOf, type BytePlane, type Picture } from '../../base/picture/plane'
import { forEachRun } from '../../base/picture/runs'
import { PixelState, type SourceView } from '../../base/picture/view'
import { positionHash } from '../../base/runtime/position-hash'

/** Squares of noise, three values a pixel. None where the footage has no noise. */
export type Grain = readonly Float32Array[]

const SIDE = 16
const SQUARES_ACROSS = 10
const SQUARES_KEPT = 12
/** In 8-bit levels. A larger difference is motion or texture, not noise. */
const STRONGEST_NOISE = 3

/** The difference between two frames, in the squares where it is least. */
export function grainBetween({ picture, disparity }: SourceView, other: Picture, otherFromFrame: Matrix4): Grain {
  const { width, height } = picture
  const squares: { readonly noise: Float32Array; readonly strength: number }[] = []
  for (let square = 0; square < SQUARES_ACROSS ** 2 && Math.min(width, height) > SIDE; square++) {
    const left = Math.floor((((square % SQUARES_ACROSS) + 0.5) / SQUARES_ACROSS) * (width - SIDE))
    const top = Math.floor(((Math.floor(square / SQUARES_ACROSS) + 0.5) / SQUARES_ACROSS) * (height - SIDE))
    const [x, y] = [left + SIDE / 2, top + SIDE / 2]
    const [toX, toY] = transformPoint(otherFromFrame, x, y, disparity.data[y * width + x])
    const [otherLeft, otherTop] = [Math.round(toX) - SIDE / 2, Math.round(toY) - SIDE / 2]
    if (!(otherLeft >= 0 && otherTop >= 0 && otherLeft <= width - SIDE && otherTop <= height - SIDE)) continue
    const noise = differenceOf(picture, top * width + left, other, otherTop * width + otherLeft)
    const strength = Math.sqrt(
      noise.reduce((sum: number, value: number): number => sum + value * value, 0) / noise.length,
    )
    if (strength <= (STRONGEST_NOISE * peakOf(picture)) / 255) squares.push({ noise, strength })
  }
  squares.sort((a: { strength: number }, b: { strength: number }): number => a.strength - b.strength)
  return squares.slice(0, SQUARES_KEPT).map(({ noise }: { noise: Float32Array }): Float32Array => noise)
}

/** Without its mean, and at the strength of one frame's noise. */
function differenceOf(picture: Picture, corner: number, other: Picture, otherCorner: number): Float32Array {
  const noise = new Float32Array(SIDE * SIDE * 3)
  for (let channel = 0; channel < 3; channel++) {
    let sum = 0
    for (let pixel = 0; pixel < SIDE * SIDE; pixel++) {
      const offset = Math.floor(pixel / SIDE) * picture.width + (pixel % SIDE)
      sum += noise[pixel * 3 + channel] =
        picture.data[(corner + offset) * 4 + channel] - other.data[(otherCorner + offset) * 4 + channel]
    }
    for (let at = channel; at < noise.length; at += 3) noise[at] = (noise[at] - sum / SIDE ** 2) * Math.SQRT1_2
  }
  return noise
}

/** Adds the squares, dealt afresh in every frame, to the pixels that are holes in `state`. */
export function addGrain(picture: Picture, state: BytePlane, grain: Grain, amount: number, frame: number): void {
  if (grain.length === 0 || amount === 0) return
  const { width, data } = picture
  const peak = peakOf(picture)
  forEachRun(state, PixelState.Hole, (start: number, end: number, y: number): void => {
    for (let index = start; index < end;) {
      const x = index - y * width
      const deal = positionHash((y >> 4) * width + (x >> 4), frame)
      const noise = grain[(deal >>> 9) % grain.length]
      const gain = deal & 256 ? amount : -amount
      const row = ((y + (deal >> 4)) & 15) * SIDE
      for (const stop = Math.min(end, index + SIDE - (x & 15)); index < stop; index++) {
        const at = (row + ((index - y * width + deal) & 15)) * 3
        for (let channel = 0; channel < 3; channel++) {
          const value = data[index * 4 + channel] + gain * noise[at + channel] + 0.5
          data[index * 4 + channel] = value < 0 ? 0 : value > peak ? peak : value
        }
      }
    }
  })
}
