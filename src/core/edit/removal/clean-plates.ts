// The reference frames and clean plates of a removal.
import { TILE } from '../../../kernels/generated/constants'
import type { Matrix4 } from '../../base/geometry/matrix4'
import { fillMarked, grown, unpackMask, type PackedMask } from '../../base/picture/mask'
import { clonePlane, type FloatPlane } from '../../base/picture/plane'
import { rangesOfSquares } from '../../base/picture/square-ranges'
import type { FilledView, SourceView } from '../../base/picture/view'
import type { Grain } from '../../fill/references/grain'
import { motionsTowards } from '../../fill/references/motion-stage'
import {
  NEIGHBOUR_DISTANCE,
  referenceStage,
  type ReferenceFrame,
  type SourceReference,
} from '../../fill/references/reference-frame'
import type { PlacedReference } from '../../fill/references/reproject'
import { referenceTimingOf, type ReferenceTiming } from '../../fill/references/timing'
import type { FrameSpan } from '../../graph/key'
import { withinShot } from '../../graph/shots/cut-stage'
import { defineStage, type Gathering, type Stage, type StageCall } from '../../graph/stage'
import { forEachPixelOfCell } from '../../vision/motion/moving-cells'
import { eyesOf } from '../edit'
import { regionAt, type RemovalCall } from './regions'

export interface CleanPlate extends ReferenceFrame {
  readonly grain: Grain
}

export type AnchorStage = Stage<RemovalCall, readonly ReferenceFrame<FilledView>[]>

/** What may be reprojected into one eye of a frame. */
export interface EyeReferences {
  /** Nearest in time first. */
  readonly frames: readonly (PlacedReference & CleanPlate)[]
  readonly anchors: readonly PlacedReference<FilledView>[]
}

/** Every so many anchors the fill is inpainted afresh, which bounds both a seek and the blur of resampling. */
const LONGEST_CHAIN = 16

export function referenceOf<View extends SourceView>(view: View, background: FloatPlane): ReferenceFrame<View> {
  return { view, background, ranges: rangesOfSquares(background, TILE) }
}

type PlateInputs = [SourceReference[], PackedMask[]]

/** Each eye of a frame without the object, and without whatever else moves. */
const cleanPlateStage: Stage<RemovalCall, CleanPlate[]> = defineStage({
  name: 'remove.cleanPlate',
  gather: (gathering: Gathering<RemovalCall>): Promise<PlateInputs> =>
    Promise.all([
      Promise.all(
        eyesOf(gathering).map(({ get, frame }: Gathering<unknown>): Promise<SourceReference> =>
          get(referenceStage, frame, null),
        ),
      ),
      regionAt(gathering, gathering.frame, 'mask'),
    ]),
  compute: ([references, masks]: PlateInputs, { parameters }: StageCall<RemovalCall>): CleanPlate[] =>
    references.map(({ view, moving, grain }: SourceReference, eye: number): CleanPlate => {
      const background = clonePlane(view.disparity)
      const blank = (index: number): void => void (background.data[index] = NaN)
      for (let cell = 0; cell < moving.depths.length; cell++)
        if (!Number.isNaN(moving.depths[cell])) forEachPixelOfCell(view.disparity, moving, cell, blank)
      // Resampling reads two pixels round each one that is reprojected.
      fillMarked(background, grown(unpackMask(masks[eye]), parameters.settings.grow + 2), NaN)
      return { ...referenceOf(view, background), grain }
    }),
})

function timing({ scene, parameters }: Gathering<RemovalCall>): ReferenceTiming {
  return referenceTimingOf(parameters.settings.reach, scene, parameters.eyes.length)
}

/** Anchors count from the frame that was painted first, which is thus ready soonest. */
function firstAnchor({ settings, range }: RemovalCall): number {
  return Math.min(Math.max(settings.strokes[0]?.frame ?? range.first, range.first), range.last)
}

/** The part of `span` that is in the edit's range and the frame's shot. */
function usable(gathering: Gathering<RemovalCall>, first: number, last: number): Promise<FrameSpan> {
  const { range } = gathering.parameters
  const { reach, segment } = timing(gathering)
  return withinShot(
    gathering,
    { first: Math.max(first, range.first), last: Math.min(last, range.last) },
    reach + segment,
  )
}

/** The anchors on either side of the frame; an anchor's are both itself. */
export async function anchorsOf(gathering: Gathering<RemovalCall>): Promise<FrameSpan> {
  const { frame, parameters } = gathering
  const { segment } = timing(gathering)
  const first = firstAnchor(parameters) + segment * Math.floor((frame - firstAnchor(parameters)) / segment)
  const span = first === frame ? { first, last: first } : await usable(gathering, first, first + segment)
  return span.first === frame || span.last === frame ? { first: frame, last: frame } : span
}

/** The anchor whose fill this one takes over, so that what was inpainted stays as it is: the next towards the first. */
export async function parentsOf(gathering: Gathering<RemovalCall>): Promise<number[]> {
  const { frame, parameters } = gathering
  const { segment } = timing(gathering)
  const steps = (frame - firstAnchor(parameters)) / segment
  if (steps % LONGEST_CHAIN === 0) return []
  const wanted = firstAnchor(parameters) + segment * (steps > 0 ? Math.ceil(steps) - 1 : Math.floor(steps) + 1)
  const { first, last } = await usable(gathering, Math.min(wanted, frame), Math.max(wanted, frame))
  return first === last ? [] : [steps > 0 ? first : last]
}

/**
 * As in `weave`, a frame between anchors uses only reference frames that both anchors reach. `anchors` are the frames
 * whose fills it takes over.
 */
export async function gatherReferences(
  gathering: Gathering<RemovalCall>,
  between: FrameSpan,
  anchors: readonly number[],
  anchorStage: AnchorStage,
): Promise<EyeReferences[]> {
  const { frame, parameters, get } = gathering
  const { segment, reach, referenceStep } = timing(gathering)
  // First, so that a chain of anchors holds the frames of only one at a time.
  const fills = await Promise.all(
    anchors.map((at: number): Promise<readonly ReferenceFrame<FilledView>[]> =>
      get(anchorStage, at, parameters, at + 2 * segment),
    ),
  )
  const [from, to] = [between.last - reach, between.first + reach]
  const span = await usable(gathering, Math.min(from, frame, ...anchors), Math.max(to, frame, ...anchors))
  const isEnd = (at: number): boolean => (at === span.first && at > from) || (at === span.last && at < to)
  const isReference = (at: number): boolean =>
    at !== frame && at >= from && at <= to && (at % referenceStep === 0 || isEnd(at))
  const byNearness = (a: number, b: number): number => Math.abs(a - frame) - Math.abs(b - frame) || a - b

  return Promise.all(
    eyesOf(gathering).map(async (inEye: Gathering<unknown>, eye: number): Promise<EyeReferences> => {
      const motions = await motionsTowards(inEye, span, reach + segment + NEIGHBOUR_DISTANCE)
      const placed = (at: number): { frameOffset: number; virtualFromReference: Matrix4 } => ({
        frameOffset: at - frame,
        virtualFromReference: motions.get(at)!,
      })
      const cleanPlate = async (at: number): Promise<PlacedReference & CleanPlate> => ({
        ...(await get(cleanPlateStage, at, parameters, at + reach))[eye],
        ...placed(at),
      })
      return {
        frames: await Promise.all([...motions.keys()].filter(isReference).sort(byNearness).map(cleanPlate)),
        anchors: anchors.flatMap((at: number, which: number): PlacedReference<FilledView>[] =>
          motions.has(at) ? [{ ...fills[which][eye], ...placed(at) }] : [],
        ),
      }
    }),
  )
}
