// The second eye for a first one whose disparity has changed: warped where either eye saw it, and made elsewhere.
import { horizontalShift } from '../../base/geometry/view-geometry'
import { withBitDepth } from '../../base/picture/bit-depth'
import { bitDepthOf, copyColour, type FloatPlane } from '../../base/picture/plane'
import { mappedPlane } from '../../base/picture/resample'
import { indicesOf } from '../../base/picture/runs'
import { PixelState, type FilledView, type SourceView, type WarpedView } from '../../base/picture/view'
import { weave } from '../../fill/fillers/weave/weave'
import { partnerFootage } from '../../graph/build-footage'
import { derivation, type Gathering, type Stage } from '../../graph/stage'
import { blendViews, type CameraView } from '../../warp/blend-views'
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

/** Each eye's `relief` is its new disparity. The first keeps its geometry. */
export function warpedSecondEye(eyes: readonly SourceEye[], side: Side): WarpedView {
  const warped = eyes.map(({ picture, disparity, relief = disparity }: SourceEye, eye: number): CameraView => {
    const shifts = mappedPlane(
      relief,
      (value: number, index: number): number => side * (value - eye * disparity.data[index]),
    )
    const view = warpWithoutRims({ picture, disparity: relief }, shifts)
    return { view, virtualFromSource: horizontalShift(parallaxOf(shifts)) }
  })
  if (warped.length === 1) return warped[0].view
  const [first, second] = warped
  const [firstMove, secondMove] = warped.map(({ virtualFromSource }: CameraView): number => virtualFromSource[2])
  if (firstMove >= FAR_MOVE * secondMove) keepOnlyInHoles(first.view, second.view)
  else if (secondMove >= FAR_MOVE * firstMove) keepOnlyInHoles(second.view, first.view)
  blendViews(second, [first])
  return second.view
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

/** `first`, and `guess` with its free pixels made from patches of `source`. Only its own eye sees them, so it is searched alone. */
export function synthesisedPair(
  first: SourceView,
  guess: TargetEye,
  source: readonly SourceEye[],
  effort: Effort,
): SourceView[] {
  const layering = layeringFor(first.picture.width)
  const [second] = synthesise({ ...effort, source: source.map(withRimsBarred), target: [guess], levels: 2, layering })
  return [first, softenSteps(second)]
}

/**
 * What `weave` makes of the edited first eye, which `firstEye` gives at any frame; nothing for a draft or a lone eye.
 * In a still it is the holes' first guess. In a clip it stands, since patches chosen afresh for each frame would flicker.
 */
export async function gatherSteadyFill<Call extends EditCall>(
  { footage, frame, parameters, of }: Gathering<Call>,
  firstEye: Stage<Call, SourceView>,
): Promise<FilledView | undefined> {
  if (!partnerFootage(footage) || parameters.isDraft) return undefined
  const edited = derivedFootage(footage, derivation(firstEye, footage, parameters))
  return of(edited).get(weave.stage, frame, weave.options.parse({}))
}

export function withHolesFrom({ picture, disparity, state }: WarpedView, fill: SourceView): TargetEye {
  const colours = withBitDepth(fill.picture, bitDepthOf(picture))
  for (const index of indicesOf(state, PixelState.Hole)) {
    copyColour(picture, index, colours, index)
    disparity.data[index] = fill.disparity.data[index]
  }
  return { picture, disparity, free: state }
}
