// The picture and its holes at a size small enough to try every offset on.
import { emptyMask, grown, MARKED } from '../../../base/picture/mask'
import { surfaceTolerance } from '../../../base/geometry/surface-tolerance'
import { labOf, type LabPicture } from '../../../base/picture/lab'
import { neighboursOf } from '../../../base/picture/neighbours'
import { createPlane, type BytePlane, type FloatPlane, type Picture } from '../../../base/picture/plane'
import { countOf, forEachRun, indicesOf } from '../../../base/picture/runs'
import { resampledDisparity, shrunkMask } from '../../../base/picture/resample'
import { resizedTo8Bits } from '../../../base/picture/resize'
import type { SourceView } from '../../../base/picture/view'

export interface Gap {
  readonly picture: Picture
  /** In pixels. In the holes it is what the fill must lie behind, or with `isDepthGiven` what it must lie at. */
  readonly disparity: FloatPlane
  readonly holes: BytePlane
  /** What may not be copied; the holes are among it. */
  readonly barred: BytePlane
  readonly isDepthGiven: boolean
  /** Any but 0 does without some of the best offsets, and so gives another fill. */
  readonly seed: number
}

export interface Patchwork extends SourceView {
  /** Hole pixels for which nothing was found. */
  readonly open: BytePlane
  /** Where pieces meet badly. */
  readonly broken: BytePlane
}

export interface Offset {
  readonly across: number
  readonly down: number
}

type DepthRange = readonly [low: number, high: number]

export interface Sketch {
  /** Pixels of the picture to one of these, each way. */
  readonly scale: number
  /** Lab, and disparity as the fourth byte. */
  readonly features: LabPicture
  /** NaN where nothing may be copied from. */
  readonly candidateDepths: FloatPlane
  readonly disparity: FloatPlane
  readonly holes: BytePlane
  /** Marks the hole pixels that lie between two like ends of a row or a column, whose mean is then in `features`. */
  readonly bridged: BytePlane
  /** The holes' indices, in scan order. */
  readonly pixels: readonly number[]
  /** The least and the most disparity that a hole pixel may get. */
  allowedAt(index: number): DepthRange
  /** Within that, what the two ends of its row suggest. */
  likelyAt(index: number): DepthRange
}

const LONGEST_SIDE = 480
/** Levels of colour that a step of one `surfaceTolerance` counts as. */
const DEPTH_LEVELS = 3
/** In `surfaceTolerance`s. */
const DEPTH_SLACK = 2

/** Ends that differ by less than this are taken for one thing that passes behind the hole. */
const ALIKE = 24

/** Summed over the four bytes. */
export function difference(a: number, b: number): number {
  let sum = 0
  for (let shift = 0; shift < 32; shift += 8) sum += Math.abs(((a >>> shift) & 255) - ((b >>> shift) & 255))
  return sum
}

function bridge({ data }: LabPicture, holes: BytePlane): BytePlane {
  const { width, height } = holes
  const bridged = emptyMask(holes)
  const cross = (first: number, step: number, count: number): void => {
    for (let known = -1, done = 0, at = first; done < count; done++, at += step) {
      if (holes.data[at]) continue
      const isAlike = known >= 0 && difference(data[known], data[at]) < ALIKE
      for (let between = known + step; isAlike && between < at; between += step) {
        data[between] = (data[known] & data[at]) + (((data[known] ^ data[at]) & 0xfefefefe) >>> 1)
        bridged.data[between] = MARKED
      }
      known = at
    }
  }
  for (let x = 0; x < width; x++) cross(x, width, height)
  for (let y = 0; y < height; y++) cross(y * width, 1, width)
  return bridged
}

export function sketchOf({ picture, disparity, holes, barred, isDepthGiven }: Gap, mostHolePixels: number): Sketch {
  const longest = Math.max(picture.width, picture.height)
  const scale = Math.ceil(Math.max(Math.sqrt(countOf(holes, MARKED) / mostHolePixels), longest / LONGEST_SIDE))
  const size = { width: Math.ceil(picture.width / scale), height: Math.ceil(picture.height / scale) }
  const tolerance = surfaceTolerance(picture.width)
  const small = resampledDisparity(disparity, size, 1)
  const far = small.data.reduce((least: number, value: number): number => Math.min(least, value))
  const [layers, candidateDepths] = [createPlane(Uint8Array, size), createPlane(Float32Array, size)]
  // A copy's neighbours are compared too.
  const closed = grown(shrunkMask(barred, size), 1)
  for (let index = 0; index < small.data.length; index++) {
    layers.data[index] = Math.min((DEPTH_LEVELS * (small.data[index] - far)) / tolerance, 255)
    candidateDepths.data[index] = closed.data[index] ? NaN : small.data[index]
  }
  const smallHoles = shrunkMask(holes, size)
  const limits = createPlane(Float32Array, size, -Infinity)
  for (const index of indicesOf(holes, MARKED)) {
    const at = cellOf(index, holes, limits)
    limits.data[at] = Math.max(limits.data[at], disparity.data[index])
  }
  const slack = DEPTH_SLACK * tolerance
  const allowedAt = (index: number): DepthRange =>
    isDepthGiven
      ? [limits.data[index] - slack, limits.data[index] + slack]
      : [-Infinity, limits.data[index] + tolerance]
  const likely = new Map<number, DepthRange>()
  forEachRun(smallHoles, MARKED, (start: number, end: number, y: number): void => {
    const ends = [
      start > y * size.width ? small.data[start - 1] : NaN,
      end < (y + 1) * size.width ? small.data[end] : NaN,
    ]
    for (let index = start; index < end; index++) {
      const allowed = allowedAt(index)
      const behind = isDepthGiven ? [] : ends.filter((value: number): boolean => value <= allowed[1])
      const high = behind.length > 0 ? Math.min(Math.max(...behind) + slack, allowed[1]) : allowed[1]
      likely.set(index, [behind.length > 1 ? Math.min(...behind) - slack : allowed[0], high])
    }
  })
  const features = labOf(resizedTo8Bits(picture, size), layers)
  const likelyAt = (index: number): DepthRange => likely.get(index)!
  const bridged = bridge(features, smallHoles)
  return {
    scale,
    features,
    bridged,
    candidateDepths,
    disparity: small,
    holes: smallHoles,
    pixels: [...likely.keys()],
    allowedAt,
    likelyAt,
  }
}

/** The pixel of `small` that covers a pixel of `large`. */
export function cellOf(index: number, large: BytePlane, small: BytePlane | FloatPlane): number {
  const y = Math.floor(index / large.width)
  const row = Math.floor((y * small.height) / large.height)
  return row * small.width + Math.floor((index - y * large.width) * (small.width / large.width))
}

/** The known neighbours of a hole pixel that its fill must continue: all but what stands in front of it. */
export function anchorsOf(index: number, { holes, disparity, allowedAt }: Sketch): number[] {
  const [low, high] = allowedAt(index)
  return neighboursOf(index, holes).filter(
    (at: number): boolean => !holes.data[at] && disparity.data[at] >= low && disparity.data[at] <= high,
  )
}
