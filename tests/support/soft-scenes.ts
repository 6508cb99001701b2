// A red thing with a known alpha before a wall that has no red, so that the red of any pixel is how much of the thing it shows.
import { horizontalShift } from '../../src/core/base/geometry/view-geometry'
import { treatmentOf, type TreatmentSettings } from '../../src/core/base/picture/depth-treatment'
import type { Picture } from '../../src/core/base/picture/plane'
import { fillerNamed } from '../../src/core/fill/fillers/registry'
import { clamp } from './holed-view'
import {
  colourAt,
  noise,
  paintedFootage,
  smoothNoise,
  sum,
  upTo,
  valuesOf,
  type Colour,
  type PaintedScene,
} from './painted'

const RED = 240
/** What `rampWidthOf` makes of the estimated depth here. */
export const ESTIMATED_RAMP = 4

/** Functions of the place from the thing's middle. */
export interface Thing {
  alpha(x: number, y: number): number
  /** What a depth map makes of it: half of its width. */
  halfWidth: number
  /** Pixels to the right for each row. */
  lean?: number
}

const ramp = (inside: number, width: number) => clamp(inside / width + 0.5)
const smoothRamp = (inside: number, width: number) => (1 - Math.cos(Math.PI * ramp(inside, width))) / 2
const bar = (halfWidth: number, edge: (inside: number) => number): Thing => ({
  halfWidth,
  alpha: (x) => edge(halfWidth - Math.abs(x)),
})

/** In focus: each pixel has as much of it as it covers. Upright, its outline falls between two pixels. */
export const POST = bar(14.5, (inside) => ramp(inside, 1))
export const LEANING_POST = { ...POST, lean: 0.13 }
export const DEFOCUSED_POLE = bar(14.5, (inside) => smoothRamp(inside, 12))
/** By a shutter that is open for 8 pixels of its way. */
export const MOTION_BLURRED = bar(14.5, (inside) => ramp(inside, 8))
/** Strands in every third row, which stand out by two to four pixels. Depth has none of them. */
export const HAIRY: Thing = {
  halfWidth: 14.5,
  alpha: (x, y) => Math.max(POST.alpha(x, y), y % 3 ? 0 : 0.7 * ramp(16.5 + 2 * noise(0, y) - Math.abs(x), 1)),
}
export const ROPE = { ...bar(1.25, (inside) => ramp(inside, 1)), lean: 0.2 }

export interface SoftSettings extends Partial<Omit<PaintedScene, 'colour' | 'disparity'>> {
  /** The disparities of the wall and of the thing. */
  far?: number
  near?: number
  /** The thing's pixels a frame. */
  speed?: number
  wall?(x: number, y: number, frame: number): Colour
  /** Whether the depth is as a network gives it. */
  isEstimated?: boolean
  settings?: TreatmentSettings
}

export const texturedWall = (x: number, y: number): Colour => [
  0,
  70 + 70 * smoothNoise(x + 99, y, 4, 1) + 60 * smoothNoise(x + 99, y, 13, 2),
  60 + 90 * smoothNoise(x + 99, y, 7, 3),
]

export function softScene(thing: Thing, scene: SoftSettings = {}) {
  const { width = 128, height = 40, far = 2, near = 14, speed = 0, wall = texturedWall, isEstimated } = scene
  const middleOf = (y: number, frame: number, place: number) =>
    width / 2 + (thing.lean ?? 0) * (y - height / 2) + speed * frame - place * near
  /** For a camera `place` baselines to the right. */
  const alpha = (x: number, y: number, frame = 0, place = 1) => thing.alpha(x - middleOf(y, frame, place), y)
  const colour = (x: number, y: number, frame = 0, place = 1): Colour => {
    const share = alpha(x, y, frame, place)
    return wall(x + place * far, y, frame).map((level, at) => level + share * ([RED, 40, 30][at] - level))
  }
  const exactDepth = (x: number, y: number, frame: number) =>
    Math.abs(x - middleOf(y, frame, 0)) < thing.halfWidth ? near : far
  /** Blurred, wandering a pixel or two off, noisy, pumping, and in 8 bits. */
  const estimatedDepth = (x: number, y: number, frame: number) => {
    const from = x - middleOf(y, frame, 0) + 3 * (smoothNoise(0, y, 9, 20 + frame) - 0.5)
    const share = smoothRamp(from + thing.halfWidth, 6) - smoothRamp(from - thing.halfWidth, 6)
    const pumped = far + (near - far) * share * (1 + 0.06 * Math.sin(2.4 * frame))
    return Math.round(16 * (pumped + 0.4 * (noise(x, y, 50 + frame) - 0.5))) / 16
  }
  const disparity = isEstimated ? estimatedDepth : exactDepth
  const size = { width, height }
  const painted: PaintedScene = {
    virtualFromSource: horizontalShift(-1),
    treatment: treatmentOf(isEstimated ? ESTIMATED_RAMP : 1, size, scene.settings),
    ...scene,
    ...size,
    colour: (x, y, frame) => colour(x, y, frame, 0),
    disparity,
  }
  return { ...size, painted, footage: paintedFootage(painted), alpha, colour, middleOf }
}

/** How much of the thing each pixel of a row shows. */
export const alphasOf = (picture: Picture, y: number) =>
  upTo(picture.width).map((x) => colourAt(picture, y * picture.width + x)[0] / RED)

export const mean = (values: number[]) => sum(values) / values.length

export type SoftScene = ReturnType<typeof softScene>

export async function viewOfScene({ footage }: Pick<SoftScene, 'footage'>, method: string, frame = 0, given = {}) {
  const { stage, options } = fillerNamed(method)
  const [view] = await valuesOf(footage, stage, options.parse(given), { frames: [frame] })
  return view
}

/** How a picture's alpha differs from the truth. */
export function alphaErrors(picture: Picture, truth: (x: number, y: number) => number, rows = upTo(picture.height)) {
  const wantedIn = (y: number) => upTo(picture.width).map((x) => truth(x, y))
  const errors: number[] = []
  /** Those of the pixels where the thing starts, from the left, and of those where it ends. */
  const sides: number[][] = [[], []]
  let ghost = 0
  for (const y of rows) {
    const [above, wanted, below] = [y - 1, y, y + 1].map(wantedIn)
    const nearby = wanted.map((alpha, x) => alpha + above[x] + below[x])
    alphasOf(picture, y).forEach((alpha, x) => {
      const [error, slope] = [Math.abs(alpha - wanted[x]), wanted[x + 1] - wanted[x - 1]]
      errors.push(error)
      if (slope) sides[Number(slope < 0)].push(error)
      if (alpha > ghost && sum(nearby.slice(Math.max(x - 3, 0), x + 4)) === 0) ghost = alpha
    })
  }
  return {
    worst: Math.max(...errors),
    /** In pixels of each row that show the wrong side. */
    perRow: sum(errors) / rows.length,
    /** The mean over the mixed pixels of the left side, or of the right. */
    worseSide: Math.max(...sides.map(mean)),
    /** The most that is left more than three pixels from the thing. */
    ghost,
  }
}

/** How many separate pieces of the thing a picture shows. Pixels that touch at a corner are one piece. */
export function piecesIn(picture: Picture, least = 0.25) {
  const rows = upTo(picture.height).map((y) => alphasOf(picture, y))
  const erase = (x: number, y: number): boolean => {
    if (!(rows[y]?.[x] > least)) return false
    const pending = [[x, y]]
    for (const [column, row] of pending)
      for (const at of upTo(9)) {
        const [across, down] = [column + (at % 3) - 1, row + Math.floor(at / 3) - 1]
        if (!(rows[down]?.[across] > least)) continue
        rows[down][across] = 0
        pending.push([across, down])
      }
    return true
  }
  return sum(upTo(picture.height).map((y) => upTo(picture.width).filter((x) => erase(x, y)).length))
}
