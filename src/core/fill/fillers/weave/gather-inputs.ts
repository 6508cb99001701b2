// Which frames one frame is woven from.
import { invert, multiply, transformPoint, type Matrix4 } from '../../../base/geometry/matrix4'
import type { FloatPlane } from '../../../base/picture/plane'
import type { FilledView, LayeredView, SourceView } from '../../../base/picture/view'
import { sourceStage } from '../../../depth/source-stage'
import type { FrameSpan } from '../../../graph/key'
import { SINGLE_USE } from '../../../graph/request-patterns'
import { withinShot } from '../../../graph/shots/cut-stage'
import type { Gathering, Stage } from '../../../graph/stage'
import { warpStage } from '../../../warp/warp-stage'
import { motionsTowards } from '../../references/motion-stage'
import {
  NEIGHBOUR_DISTANCE,
  referenceStage,
  type ReferenceFrame,
  type SourceReference,
} from '../../references/reference-frame'
import type { PlacedReference } from '../../references/reproject'
import { referenceTimingOf, type ReferenceTiming } from '../../references/timing'
import type { WeaveOptions } from './options'

export interface WeaveInputs {
  readonly source: SourceView
  readonly warped: LayeredView
  /** Nearest in time first. */
  readonly references: readonly (PlacedReference & SourceReference)[]
  /** The earlier and the later one, as far as tracking reaches them; none for an anchor itself. */
  readonly anchors: readonly PlacedReference<FilledView>[]
}

type Placement = [frame: number, frameFromIt: Matrix4]

/** A camera that moves the picture by this share of its width a frame shows something new in every frame. */
const FAST_MOVE = 0.01
const FAST_REFERENCE_REACH = 6

/**
 * A frame between anchors takes only reference frames that both anchors reach. What one alone reaches comes through
 * that anchor's fill, and so fades in or out instead of popping.
 */
export function gatherWeaveInputs(
  gathering: Gathering<WeaveOptions>,
  between: FrameSpan,
  anchorStage: Stage<WeaveOptions, ReferenceFrame<FilledView>>,
): Promise<WeaveInputs> {
  return gatherInputs(gathering, referenceTimingOf(gathering.parameters.reach, gathering.scene), between, anchorStage)
}

/** Without anchors: every frame reaches as far each way. */
export function gatherReferencesWithin(gathering: Gathering<WeaveOptions>, reach: number): Promise<WeaveInputs> {
  const { frame, scene, parameters } = gathering
  const timing = { ...referenceTimingOf(parameters.reach, scene), reach, segment: 1 }
  return gatherInputs(gathering, timing, { first: frame, last: frame })
}

async function gatherInputs(
  gathering: Gathering<WeaveOptions>,
  { segment, reach, referenceStep }: ReferenceTiming,
  between: FrameSpan,
  anchorStage?: Stage<WeaveOptions, ReferenceFrame<FilledView>>,
): Promise<WeaveInputs> {
  const { footage, frame, parameters, get, read } = gathering
  const { virtualFromSource } = read(footage.view, frame)
  const keepFor = reach + segment + NEIGHBOUR_DISTANCE
  const reached = { first: between.last - reach, last: between.first + reach }
  const wanted = { first: Math.min(reached.first, between.first), last: Math.max(reached.last, between.last) }
  // One frame more shows whether the span ends where the shot does.
  const shot = await withinShot(gathering, { first: wanted.first - 1, last: wanted.last + 1 }, keepFor)
  const span = { first: Math.max(shot.first, wanted.first), last: Math.min(shot.last, wanted.last) }
  const [source, motions] = await Promise.all([get(sourceStage, frame, null), motionsTowards(gathering, span, keepFor)])
  const others = [...motions].filter(([at]: Placement): boolean => at !== frame)
  others.sort(([a]: Placement, [b]: Placement): number => Math.abs(a - frame) - Math.abs(b - frame) || a - b)

  const isRegular = (at: number): boolean => at % referenceStep === 0 || at === shot.first || at === shot.last
  const isReference = ([at, motion]: Placement): boolean => {
    const distance = Math.abs(at - frame)
    if (at < reached.first || at > reached.last) return false
    return (
      isRegular(at) || (distance <= FAST_REFERENCE_REACH && travel(motion, source.disparity) > FAST_MOVE * distance)
    )
  }
  const lastUseOf = (at: number): number => {
    const reachedUntil = at + reach
    if (!isRegular(at)) return at + FAST_REFERENCE_REACH
    // It is of no use beyond the last anchor that reaches it, and the shot's end is an anchor too.
    return shot.last <= Math.min(wanted.last, reachedUntil) ? reachedUntil : reachedUntil - (reachedUntil % segment)
  }
  const placeReference = async ([at, motion]: Placement): Promise<PlacedReference & SourceReference> => ({
    ...(await get(referenceStage, at, null, lastUseOf(at))),
    frameOffset: at - frame,
    virtualFromReference: multiply(virtualFromSource, motion),
  })
  const placeAnchor = async ([at, motion]: Placement): Promise<PlacedReference<FilledView>> => ({
    ...(await get(anchorStage!, at, parameters, at + segment - 1)),
    frameOffset: at - frame,
    virtualFromReference: multiply(virtualFromSource, motion, invert(read(footage.view, at).virtualFromSource)),
  })
  const isAnchor = ([at]: Placement): boolean => at === between.first || at === between.last
  const [warped, references, anchors] = await Promise.all([
    // An anchor is made long before its frame is due, and warping again costs less than keeping the view.
    get(warpStage, frame, null, SINGLE_USE),
    Promise.all(others.filter(isReference).map(placeReference)),
    Promise.all(others.filter(isAnchor).map(placeAnchor)),
  ])
  return { source, warped, references, anchors }
}

/** How far the motion takes the picture's corners, on average, as a share of its width. */
function travel(motion: Matrix4, { width, height, data }: FloatPlane): number {
  let sum = 0
  for (const y of [0, height - 1]) {
    for (const x of [0, width - 1]) {
      const [toX, toY] = transformPoint(motion, x, y, data[y * width + x])
      sum += Math.hypot(toX - x, toY - y)
    }
  }
  return sum / 4 / width
}
