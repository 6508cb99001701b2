// Each part of a mask moves with what it covers. Where the depth then differs, as when a limb swings, a pixel joins
// or leaves the mask according to whether its surface was marked.
import { IDENTITY, type Point3 } from '../../base/geometry/matrix4'
import { robustRange } from '../../base/geometry/nearness'
import { moveAlongFlow, type OpticalFlow } from '../flow/flow'
import { brightnessAt, findFigure, shifted } from '../motion/figures'
import { surfaceTolerance } from '../../base/geometry/surface-tolerance'
import { peakOf, type BytePlane, type FloatPlane } from '../../base/picture/plane'
import { indicesOf } from '../../base/picture/runs'
import type { SourceView } from '../../base/picture/view'
import { scoped } from '../../base/runtime/heap'
import { upperMedian } from '../../base/solver/median'
import { boxAround, distancesTo, emptyMask, forEachInBox, grown, MARKED } from '../../base/picture/mask'

export type Shift = readonly [x: number, y: number]

export interface TrackedMask {
  readonly mask: BytePlane
  /** The fraction of a pixel by which the mask lags, so that slow movement adds up. */
  readonly lag: Shift
}

const SAMPLES = 96
/** Shares of the width a frame: of a whole part, and of its outline on top of that. */
const [TOP_SPEED, OUTLINE_SPEED] = [0.04, 0.035]
/** As `findFigure` counts cost. Flow is favoured for its fractions of a pixel; past the worst it is an occluder's. */
const [FLOW_FAVOUR, WORST_FLOW] = [0.03, 0.6]
const RIM = 2
/** Of the scene's range of disparity: a larger step is another surface. */
const DEPTH_SHARE = 0.08
/** Levels, summed over the channels. */
const UNLIKE = 60
/** Smaller parts follow the largest. */
const FEWEST_PIXELS = 30

/** `flow` leads from `before` to `after`. */
export function trackMask(
  { mask, lag }: TrackedMask,
  before: SourceView,
  after: SourceView,
  flow: OpticalFlow,
): TrackedMask {
  const tracked = emptyMask(mask)
  const moves: Point3[] = []
  for (const part of partsOf(mask)) {
    const move = part.length < FEWEST_PIXELS && moves.length > 0 ? moves[0] : moveOf(part, before, after, flow)
    moves.push(move)
    const whole: Point3 = [Math.round(move[0] + lag[0]), Math.round(move[1] + lag[1]), move[2]]
    scoped((): void => movePart(tracked, part, whole, before, after))
  }
  const rest = (axis: number): number => (moves[0]?.[axis] ?? 0) + lag[axis]
  return { mask: tracked, lag: [rest(0) - Math.round(rest(0)), rest(1) - Math.round(rest(1))] }
}

/** The pixels of each connected part, the largest first. */
function partsOf(mask: BytePlane): number[][] {
  const { width } = mask
  const open = mask.data.slice()
  const parts: number[][] = []
  const join = (part: number[], index: number): void => {
    if (!open[index]) return
    open[index] = 0
    part.push(index)
  }
  for (const seed of indicesOf(mask, MARKED)) {
    if (!open[seed]) continue
    const part: number[] = []
    join(part, seed)
    for (const index of part) {
      const x = index % width
      if (x > 0) join(part, index - 1)
      if (x + 1 < width) join(part, index + 1)
      if (index >= width) join(part, index - width)
      if (index + width < open.length) join(part, index + width)
    }
    parts.push(part)
  }
  return parts.sort((a: number[], b: number[]): number => b.length - a.length)
}

/** Of x, y and disparity. A loose mask holds background too, so only its nearer half is followed. */
function moveOf(part: readonly number[], before: SourceView, after: SourceView, flow: OpticalFlow): Point3 {
  const { width, data } = before.disparity
  const count = Math.min(2 * SAMPLES, part.length)
  const spread = Array.from(
    { length: count },
    (_: unknown, at: number): number => part[Math.floor((at * part.length) / count)],
  )
  const floor = upperMedian(spread.map((index: number): number => data[index])) - surfaceTolerance(width)
  const chosen = spread.filter((index: number): boolean => data[index] >= floor)
  const moves = chosen.map((index: number): Point3 => {
    const [x, y] = [(index % width) + 0.5, Math.floor(index / width) + 0.5]
    const place = Float32Array.of(x, y)
    const isSeen = moveAlongFlow(place, flow, before.disparity) > 0
    const there = Math.floor(place[1]) * width + Math.floor(place[0])
    return [place[0] - x, place[1] - y, isSeen ? after.disparity.data[there] - data[index] : 0]
  })
  // A thin or fast thing often has its background's flow, so the flow must fit as well as a search for the outline does.
  const flowed = medianMove(moves)
  const figure = figureOf(chosen, before)
  const found = findFigure(figure, after, IDENTITY, TOP_SPEED * width)
  const { cost } = findFigure(figure, after, shifted([flowed[0], flowed[1], 0], IDENTITY), 0)
  return cost <= Math.min(found.cost + FLOW_FAVOUR, WORST_FLOW) ? flowed : found.shift
}

function medianMove(moves: readonly Point3[]): Point3 {
  const along = (axis: number): number => upperMedian(moves.map((move: Point3): number => move[axis]))
  return [along(0), along(1), along(2)]
}

/** The pixels as `findFigure` takes them. */
function figureOf(pixels: readonly number[], { picture, disparity }: SourceView): Float32Array {
  const { width, data } = disparity
  return Float32Array.from(
    pixels.flatMap((index: number): number[] => [
      index % width,
      Math.floor(index / width),
      data[index],
      brightnessAt(picture, index),
    ]),
  )
}

/** In a shallow scene, things a step apart differ by less than two pixels. */
function toleranceIn({ width, data }: FloatPlane): number {
  const stride = Math.ceil(data.length / 997)
  const { far, near } = robustRange(
    Array.from({ length: data.length / stride }, (_: unknown, at: number): number => data[at * stride]),
  )
  return Math.min(Math.max(DEPTH_SHARE * (near - far), 0.5), 2 * surfaceTolerance(width))
}

function movePart(
  tracked: BytePlane,
  part: readonly number[],
  move: Point3,
  before: SourceView,
  after: SourceView,
): void {
  const { width, height } = tracked
  const [moved, gone, owned] = [emptyMask(tracked), emptyMask(tracked), emptyMask(tracked)]
  for (const index of part) {
    const [x, y] = [(index % width) + move[0], Math.floor(index / width) + move[1]]
    if (x >= 0 && y >= 0 && x < width && y < height) moved.data[y * width + x] = MARKED
  }
  const [depthsBefore, depths] = [before.disparity.data, after.disparity.data]
  const tolerance = toleranceIn(before.disparity)
  const nearEnough = upperMedian(part.map((index: number): number => depthsBefore[index])) + move[2] - tolerance
  const reach = Math.max(Math.round(OUTLINE_SPEED * width), 6)
  const stride = Math.max(reach >> 3, 2)
  const indexBefore = (x: number, y: number): number =>
    Math.min(Math.max(y - move[1], 0), height - 1) * width + Math.min(Math.max(x - move[0], 0), width - 1)
  const [colours, coloursBefore] = [after.picture.data, before.picture.data]
  const unlike = (UNLIKE * peakOf(after.picture)) / 255
  const looksAlike = (index: number, earlier: number): boolean =>
    Math.abs(colours[4 * index] - coloursBefore[4 * earlier]) +
      Math.abs(colours[4 * index + 1] - coloursBefore[4 * earlier + 1]) +
      Math.abs(colours[4 * index + 2] - coloursBefore[4 * earlier + 2]) <
    unlike
  /** How much of this pixel's surface, or of its colour on that surface, was marked round here. */
  const markedShare = (x: number, y: number, byColour = false): number => {
    const index = y * width + x
    // A lone look-alike proves nothing.
    let [alike, marked] = [0.5, 0]
    for (let row = Math.max(y - reach, 0); row <= Math.min(y + reach, height - 1); row += stride) {
      for (let column = Math.max(x - reach, 0); column <= Math.min(x + reach, width - 1); column += stride) {
        const earlier = indexBefore(column, row)
        if (Math.abs(depthsBefore[earlier] - depths[index]) > tolerance || (byColour && !looksAlike(index, earlier)))
          continue
        alike++
        marked += moved.data[row * width + column]
      }
    }
    return marked / alike
  }

  const box = boxAround(moved, reach)
  const distances = distancesTo(moved, MARKED, box).data
  const around: number[] = []
  forEachInBox(box, width, (index: number): void => {
    if (index % 7 === 0 && !moved.data[index]) around.push(depths[index])
  })
  // On a flat surface, colour alone would let the mask creep outward.
  const standsOut = upperMedian(around) < nearEnough
  forEachInBox(box, width, (index: number, x: number, y: number): void => {
    if (distances[index] > reach) return
    const change = depths[index] - depthsBefore[indexBefore(x, y)]
    // What passes behind the object shows through a loose mask, and must not become part of it.
    const mayJoin = depths[index] >= nearEnough
    if (Math.abs(change) <= tolerance || (moved.data[index] && Math.abs(change - move[2]) <= tolerance)) {
      // A foot has the depth of the floor, and only its colour tells them apart.
      const isNew = standsOut && mayJoin && !moved.data[index] && !looksAlike(index, indexBefore(x, y))
      if (isNew && markedShare(x, y, true) > 0.85) owned.data[index] = MARKED
      return
    }
    const share = markedShare(x, y)
    if (mayJoin && change > 0 && (share > 0.8 || markedShare(x, y, true) > 0.85)) owned.data[index] = MARKED
    else if (moved.data[index] && !(mayJoin && share > 0.5)) gone.data[index] = MARKED
  })
  // The rim of mixed pixels leaves and arrives with the outline.
  const [leaving, arriving] = [grown(gone, RIM + 1).data, grown(owned, RIM).data]
  const stays = emptyMask(tracked)
  forEachInBox(box, width, (index: number, x: number, y: number): void => {
    if (!moved.data[index] || gone.data[index] || !leaving[index]) return
    if (depths[index] >= nearEnough && Math.max(markedShare(x, y), markedShare(x, y, true)) > 0.8)
      stays.data[index] = MARKED
  })
  const rim = grown(stays, RIM).data
  forEachInBox(box, width, (index: number): void => {
    if (arriving[index] || (moved.data[index] && (rim[index] || !leaving[index]))) tracked.data[index] = MARKED
  })
}
