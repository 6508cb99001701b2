// Which frame of the depth track belongs to each frame of the picture, and whether the two fit at all.
import type { DepthEncoding, Rate } from '../../contract/project'
import { InputError } from '../../core/base/input-error'
import { frameSeconds, type TrackInfo } from '../media/track-info'

export interface Registration {
  /** Tells apart the ways in which one depth track can be paired. */
  readonly key: string
  readonly assumptions: string[]
  depthFrame(pictureFrame: number): number
}

/** Depth models round their size to a multiple of 14 or 32. */
const SHAPE_TOLERANCE = 0.03
/** In a shorter clip, a frame more or less is a sign of the wrong file and not of an encoder's rounding. */
export const FRAMES_TO_FORGIVE_ONE = 24

export function framesPerSecond({ numerator, denominator }: Rate): number {
  return numerator / denominator
}

export function describeRate(rate: Rate): string {
  return `${Number(framesPerSecond(rate).toFixed(3))} frames a second`
}

export function describeLength({ frameCount, rate }: TrackInfo): string {
  const frames = `${frameCount} ${frameCount === 1 ? 'frame' : 'frames'}`
  return rate ? `${frames} at ${describeRate(rate)}` : frames
}

export function registerDepth(picture: TrackInfo, depth: TrackInfo, encoding: DepthEncoding): Registration {
  const assumptions = checkShape(picture, depth, encoding)
  const lengths = `The picture has ${describeLength(picture)} and the depth ${describeLength(depth)}`
  const inStep = {
    key: 'in step',
    assumptions,
    depthFrame: (frame: number): number => Math.min(frame, depth.frameCount - 1),
  }
  const noted = (note: string): Registration => ({ ...inStep, assumptions: [...assumptions, note] })
  const step = picture.rate && depth.rate ? framesPerSecond(depth.rate) / framesPerSecond(picture.rate) : 1
  if (depth.frameCount === picture.frameCount) {
    if (step !== 1) return noted(`${lengths}: they are paired frame by frame.`)
    if (picture.kind !== 'sequence' || depth.kind !== 'sequence' || picture.firstNumber === depth.firstNumber)
      return inStep
    return noted(
      `The pictures count from ${picture.firstNumber} and the depth from ${depth.firstNumber}: they are paired in order.`,
    )
  }
  if (depth.kind === 'still') return noted(`${lengths}: that one depth serves every frame.`)
  if (picture.rate && depth.rate) {
    const surplus = Math.abs(depth.frameCount - picture.frameCount * step)
    if (step === 1 && surplus === 1 && picture.frameCount >= FRAMES_TO_FORGIVE_ONE) {
      return noted(`${lengths}: they are paired from the start.`)
    }
    if (step !== 1 && surplus < Math.max(step, 1) + 1e-6) {
      const [pictureRate, depthRate] = [picture.rate, depth.rate]
      return {
        ...noted(`${lengths}: they are paired by time.`),
        key: `timed by ${picture.fingerprint}`,
        depthFrame: (frame: number): number =>
          frameNearest(depth, depthRate, frameSeconds(picture, frame, pictureRate)),
      }
    }
  }
  throw new InputError(
    `The picture ${picture.track.path} has ${describeLength(picture)}, but its depth ${depth.track.path} has ` +
      `${describeLength(depth)}. Give a depth track of the same length, or one still.`,
  )
}

/** The frame that starts nearest to that time; of two as near, the earlier. */
function frameNearest(track: TrackInfo, rate: Rate, seconds: number): number {
  let [first, last] = [0, track.frameCount - 1]
  while (first < last) {
    const middle = (first + last) >> 1
    const halfway = (frameSeconds(track, middle, rate) + frameSeconds(track, middle + 1, rate)) / 2
    if (seconds <= halfway + 1e-6) last = middle
    else first = middle + 1
  }
  return first
}

/** Depth models often squeeze any picture into a square. Measured depth of another shape belongs to another picture. */
function checkShape(picture: TrackInfo, depth: TrackInfo, encoding: DepthEncoding): string[] {
  const [pictureSize, depthSize] = [picture, depth].map(({ width, height }: TrackInfo): string => `${width}x${height}`)
  if (pictureSize === depthSize) return []
  const fittingHeight = (depth.width * picture.height) / picture.width
  if (Math.abs(depth.height - fittingHeight) <= Math.max(1, SHAPE_TOLERANCE * fittingHeight)) {
    return [`The depth is ${depthSize} and is scaled to the picture's ${pictureSize}.`]
  }
  const misfit = `${picture.track.path} is ${pictureSize}, but its depth ${depth.track.path} is ${depthSize}, which is another shape.`
  if (encoding.kind === 'relative') {
    return [`Warning: ${misfit} It is stretched to fit; if it was cropped or padded instead, edges will not line up.`]
  }
  throw new InputError(`The picture ${misfit} Scale or crop the depth to the shape of the picture.`)
}
