// Which frame of the depth track belongs to each frame of the picture, and whether the two fit at all.
import type { Rate } from '../../contract/project'
import { InputError } from '../../core/input-error'
import type { TrackInfo } from '../media/probe-track'

export interface Registration {
  /** Depth frames that pass in one picture frame; 0 holds a still. */
  readonly step: number
  readonly assumptions: string[]
}

/** Depth models round their size to a multiple of 14 or 32. */
const SHAPE_TOLERANCE = 0.03
/** In a shorter clip, a frame more or less is a sign of the wrong file and not of an encoder's rounding. */
const FRAMES_TO_FORGIVE_ONE = 24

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

export function registerDepth(picture: TrackInfo, depth: TrackInfo): Registration {
  const assumptions = checkShape(picture, depth)
  const registered = (step: number, note: string): Registration => ({
    step,
    assumptions: [
      ...assumptions,
      `The picture has ${describeLength(picture)} and the depth ${describeLength(depth)}: ${note}.`,
    ],
  })
  const step = picture.rate && depth.rate ? framesPerSecond(depth.rate) / framesPerSecond(picture.rate) : undefined
  if (depth.frameCount === picture.frameCount) {
    return (step ?? 1) === 1 ? { step: 1, assumptions } : registered(1, 'they are paired frame by frame')
  }
  if (depth.kind === 'still') return registered(0, 'that one depth serves every frame')
  if (step !== undefined) {
    const surplus = Math.abs(depth.frameCount - picture.frameCount * step)
    if (step !== 1 && surplus < Math.max(step, 1) + 1e-6) return registered(step, 'they are paired by time')
    if (step === 1 && surplus === 1 && picture.frameCount >= FRAMES_TO_FORGIVE_ONE) {
      return registered(1, 'they are paired from the start')
    }
  }
  throw new InputError(
    `The picture ${picture.track.path} has ${describeLength(picture)}, but its depth ${depth.track.path} has ` +
      `${describeLength(depth)}. Give a depth track of the same length, or one still.`,
  )
}

/** The depth frame that starts nearest in time. */
export function depthFrameOf(frame: number, step: number, depthFrameCount: number): number {
  return Math.min(Math.ceil(frame * step - 0.5 - 1e-6) + 0, depthFrameCount - 1)
}

function checkShape(picture: TrackInfo, depth: TrackInfo): string[] {
  const [pictureSize, depthSize] = [picture, depth].map(({ width, height }: TrackInfo): string => `${width}x${height}`)
  if (pictureSize === depthSize) return []
  const fittingHeight = (depth.width * picture.height) / picture.width
  if (Math.abs(depth.height - fittingHeight) > Math.max(1, SHAPE_TOLERANCE * fittingHeight)) {
    throw new InputError(
      `The picture ${picture.track.path} is ${pictureSize}, but its depth ${depth.track.path} is ${depthSize}, ` +
        'which is another shape. Scale or crop the depth to the shape of the picture.',
    )
  }
  return [`The depth is ${depthSize} and is scaled to the picture's ${pictureSize}.`]
}
