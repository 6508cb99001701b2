// What a look at a few frames of a depth track tells: its range, and the commonest mistakes.
import type { DepthEncoding } from '../../contract/project'
import { robustRange, sampleDepth, type DepthRange } from '../../core/base/geometry/nearness'
import type { DepthMapping } from '../../core/base/geometry/view-geometry'
import { InputError } from '../../core/base/input-error'
import { LEAST_ESTIMATED_RAMP } from '../../core/base/picture/depth-treatment'
import { peakOf, type Picture, type Size, type StoredDepth } from '../../core/base/picture/plane'
import { free } from '../../core/base/runtime/heap'
import { depthStepsOf, spillOf, typicalRamp, type DepthStep } from '../../core/depth/ramp-width'
import { openDepthReader, openPictureReader, type TrackReader } from '../media/open-reader'
import { readableFrames, type TrackInfo } from '../media/track-info'

const MEASURED_FRAMES = 5

/** MPEG's raw depth uses all 256 levels, while depth saved as ordinary video has black at 16. */
export function openDepth(info: TrackInfo): TrackReader<StoredDepth> {
  return openDepthReader(info, { levels: info.kind === 'raw' ? 'as-stored' : 'video' })
}

export function spreadFrames(length: number): number[] {
  const frameAt = (_: unknown, index: number): number => Math.floor(((index + 0.5) * length) / MEASURED_FRAMES)
  return [...new Set(Array.from({ length: MEASURED_FRAMES }, frameAt))]
}

/** Reads with a decoder of its own, so that the clip's stays where playback left it. */
async function examine<Frame, Finding>(
  reader: TrackReader<Frame>,
  frames: Iterable<number>,
  look: (frame: Frame) => Finding,
): Promise<Finding[]> {
  const findings: Finding[] = []
  try {
    for (const index of frames) {
      const frame = await reader.read(index)
      findings.push(look(frame))
      free(frame)
    }
    return findings
  } finally {
    await reader.close()
  }
}

function sampleFrames(
  info: TrackInfo,
  frames: Iterable<number>,
  mapping: DepthMapping,
  picture: Size,
): Promise<number[][]> {
  return examine(openDepth(info), frames, (frame: StoredDepth): number[] => sampleDepth(frame, mapping, picture))
}

/** From frames spread evenly over the whole track, so that it does not depend on what is rendered. */
export async function measureRange(info: TrackInfo, mapping: DepthMapping, picture: Size): Promise<DepthRange> {
  return robustRange((await sampleFrames(info, spreadFrames(readableFrames(info)), mapping, picture)).flat())
}

export interface DepthFindings {
  /** That it looks misread. */
  readonly warnings: string[]
  /** See `rampWidthOf` and `spillOf`. */
  readonly spill: number
  readonly rampWidth: number
}

/** Throws if the track is no depth at all. */
export async function checkDepth(
  info: TrackInfo,
  encoding: DepthEncoding,
  mapping: DepthMapping,
  picture: TrackInfo,
): Promise<DepthFindings> {
  // The middle, because clips often fade in from black.
  const middle = [Math.floor(readableFrames(info) / 2)]
  const { path } = info.track
  const mayBeColour = info.kind !== 'raw' && info.sampleType !== 'float32' && !info.isGrey
  if (mayBeColour && (await examine(openPictureReader(info), middle, isColourful))[0]) {
    throw new InputError(
      `${path} is in colour: it looks like a colour-mapped preview of depth, or like a picture. ` +
        'Export the depth again in greys, best at 16 bits.',
    )
  }
  const stepsOf = (frame: StoredDepth): DepthStep[] => depthStepsOf(frame, mapping, picture)
  const [{ samples, steps }] = await examine(openDepth(info), middle, (frame) => ({
    samples: sampleDepth(frame, mapping, picture),
    steps: stepsOf(frame),
  }))
  const warnings = warningsOf(info, encoding, samples, picture)
  const others = steps.length > 0 ? [] : spreadFrames(readableFrames(info)).filter((frame) => frame !== middle[0])
  const found = [steps, ...(others.length > 0 ? await examine(openDepth(info), others, stepsOf) : [])]
  const telling = Math.max(
    found.findIndex(({ length }) => length > 0),
    0,
  )
  const rampWidth = typicalRamp(found[telling]) ?? picture.width / info.width
  if (rampWidth < LEAST_ESTIMATED_RAMP || found[telling].length === 0) return { warnings, rampWidth, spill: Infinity }
  const frame = Math.floor(([...middle, ...others][telling] * picture.frameCount) / info.frameCount)
  const shown = [Math.min(frame, readableFrames(picture) - 1)]
  const [spill] = await examine(openPictureReader(picture), shown, (frame) => spillOf(found[telling], frame))
  return { warnings, rampWidth, spill }
}

function warningsOf(info: TrackInfo, encoding: DepthEncoding, samples: number[], picture: Size): string[] {
  const { path } = info.track
  if (encoding.kind === 'relative' && looksInverted(samples)) {
    const remedy = encoding.invert ? 'leave out --invert-depth' : 'add --invert-depth'
    return [`Warning: ${path} looks inverted, since its top is nearer than its bottom. If so, ${remedy}.`]
  }
  if (encoding.kind === 'disparity' && encoding.scale === 1 && info.sampleType === 'uint16') {
    const { near } = robustRange(samples)
    if (near > picture.width) {
      return [
        `Warning: ${path} holds disparities of ${Math.round(near)} pixels in a picture ${picture.width} wide. ` +
          'If its values are multiplied, say by how much with --disparity-scale.',
      ]
    }
  }
  return []
}

/** Compression leaves a little colour in grey video; a colour map leaves a lot, almost everywhere. */
function isColourful(picture: Picture): boolean {
  const { data } = picture
  let colourful = 0
  for (let at = 0; at < data.length; at += 4) {
    const spread = Math.max(data[at], data[at + 1], data[at + 2]) - Math.min(data[at], data[at + 1], data[at + 2])
    if (spread > 0.12 * peakOf(picture)) colourful++
  }
  return colourful > 0.2 * picture.width * picture.height
}

/** In most shots the ground makes the bottom of the picture nearer than the top. */
function looksInverted(samples: number[]): boolean {
  const third = Math.floor(samples.length / 3)
  const mean = (values: number[]): number =>
    values.reduce((sum: number, value: number): number => sum + value, 0) / third
  const { far, near } = robustRange(samples)
  return near > far && mean(samples.slice(0, third)) - mean(samples.slice(-third)) > 0.2 * (near - far)
}
