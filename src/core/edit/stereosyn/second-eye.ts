// The second eye for a first one whose disparity has changed: warped where either eye saw it, and made elsewhere.
import { horizontalShift } from '../../base/geometry/view-geometry'
import { withBitDepth } from '../../base/picture/bit-depth'
import { bitDepthOf, copyColour, type FloatPlane } from '../../base/picture/plane'
import { mappedPlane } from '../../base/picture/resample'
import { indicesOf } from '../../base/picture/runs'
import {
  PixelState,
  type BoundaryLayer,
  type FilledView,
  type SourceView,
  type WarpedView,
} from '../../base/picture/view'
import { fillerNamed } from '../../fill/fillers/registry'
import { weave } from '../../fill/fillers/weave/weave'
import { partnerFootage } from '../../graph/build-footage'
import { derivation, type Gathering, type Stage } from '../../graph/stage'
import { blendViews, type CameraView } from '../../warp/blend-views'
import { compositeBoundary } from '../../warp/boundary-layer'
import { layeredWarp } from '../../warp/layered-warp'
import { rimsOf } from '../../warp/rims'
import type { EditCall } from '../edit'
import { derivedFootage } from '../edited-footage'
import { layeringFor } from './frame'
import type { Problem, Side, SourceEye, TargetEye } from './optimiser/problem'
import { synthesise } from './optimiser/synthesise'
import { softenSteps } from './outlines'
import { warpWithoutRims } from './shift-warp'

/** An eye that moves this many times as far as the other only fills its holes, since errors in depth grow with the move. */
const FAR_MOVE = 3

export interface SecondEye extends WarpedView {
  /** The first eye's, unless that moves so far that it only fills holes. */
  readonly boundary?: BoundaryLayer
}

/** Each eye's `relief` is its new disparity. The first keeps its geometry. */
export function warpedSecondEye(eyes: readonly SourceEye[], side: Side): SecondEye {
  const reliefOf = ({ picture, disparity, relief = disparity, treatment }: SourceEye): SourceView => ({
    picture,
    disparity: relief,
    treatment,
  })
  const layered = layeredWarp(reliefOf(eyes[0]), horizontalShift(side))
  if (eyes.length === 1) return layered
  const own = reliefOf(eyes[1])
  const shifts = mappedPlane(own.disparity, (value, index) => side * (value - eyes[1].disparity.data[index]))
  const first = { view: layered, virtualFromSource: horizontalShift(parallaxOf(reliefOf(eyes[0]).disparity)) }
  const second = { view: warpWithoutRims(own, shifts), virtualFromSource: horizontalShift(parallaxOf(shifts)) }
  const [firstMove, secondMove] = [first, second].map(
    ({ virtualFromSource }: CameraView): number => virtualFromSource[2],
  )
  if (firstMove >= FAR_MOVE * secondMove) keepOnlyInHoles(first.view, second.view)
  else if (secondMove >= FAR_MOVE * firstMove) keepOnlyInHoles(second.view, first.view)
  blendViews(second, [first])
  return { ...second.view, boundary: firstMove < FAR_MOVE * secondMove ? layered.boundary : undefined }
}

/** The deviation of the shifts. Moving everything alike opens no holes and shows no errors. */
function parallaxOf({ data }: FloatPlane): number {
  let [sum, squares] = [0, 0]
  for (let index = 0; index < data.length; index++) {
    sum += data[index]
    squares += data[index] ** 2
  }
  return Math.sqrt(Math.max(squares / data.length - (sum / data.length) ** 2, 0))
}

function keepOnlyInHoles({ disparity, state }: WarpedView, other: WarpedView): void {
  for (let index = 0; index < state.data.length; index++) {
    if (other.state.data[index] === PixelState.Hole) continue
    state.data[index] = PixelState.Hole
    disparity.data[index] = -Infinity
  }
}

export type Effort = Pick<Problem, 'side' | 'isDraft' | 'seed'>

/** A hole filled with patches from beside an outline would show its ghost. */
function withRimsBarred(eye: SourceEye): SourceEye {
  return { ...eye, barred: rimsOf(eye.disparity, eye.disparity) }
}

/** `guess` with its free pixels made from patches of `source`. Only its own eye sees them, so it is searched alone. */
export function synthesisedEye(guess: TargetEye, source: readonly SourceEye[], effort: Effort): SourceView {
  const layering = layeringFor(guess.picture.width)
  return synthesise({ ...effort, source: source.map(withRimsBarred), target: [guess], levels: 2, layering })[0]
}

/** In place. Without a boundary layer, the two sides of each step are mixed. */
export function withOutlines(view: SourceView, boundary: BoundaryLayer | undefined): SourceView {
  if (!boundary) return softenSteps(view)
  compositeBoundary(view, boundary)
  return view
}

/**
 * What `weave` makes of the edited first eye, which `firstEye` gives at any frame; nothing for a draft or a lone eye.
 * In a still it is the holes' first guess. In a clip it stands, since patches chosen afresh for each frame would flicker.
 */
export async function gatherSteadyFill<Call extends EditCall>(
  { footage, frame, parameters, of }: Gathering<Call>,
  firstEye: Stage<Call, SourceView>,
  isComposited = false,
): Promise<FilledView | undefined> {
  if (!partnerFootage(footage) || parameters.isDraft) return undefined
  const edited = derivedFootage(footage, derivation(firstEye, footage, parameters))
  const { stage, options } = isComposited ? fillerNamed(weave.name) : weave
  return of(edited).get(stage, frame, options.parse({}))
}

export function withHolesFrom({ picture, disparity, state }: WarpedView, fill: SourceView): TargetEye {
  const colours = withBitDepth(fill.picture, bitDepthOf(picture))
  for (const index of indicesOf(state, PixelState.Hole)) {
    copyColour(picture, index, colours, index)
    disparity.data[index] = fill.disparity.data[index]
  }
  return { picture, disparity, free: state }
}
