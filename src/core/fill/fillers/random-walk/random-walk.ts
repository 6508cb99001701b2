// Choi, Ham and Sohn, "Space-time hole filling with random walks in view extrapolation for 3D video", 2013.
// The paper fills from frame 1 onward. To allow seeking, we run it from the anchors on both sides and dissolve.
import { clonePlane, type Picture } from '../../../base/picture/plane'
import { forEachRun } from '../../../base/picture/runs'
import { PixelState, type FilledView, type LayeredView } from '../../../base/picture/view'
import { SINGLE_USE } from '../../../graph/request-patterns'
import { framesOf, withinShot } from '../../../graph/shots/cut-stage'
import { anchorsAround } from '../../../graph/shots/segments'
import { defineStage, type Gathering, type Stage, type StageCall } from '../../../graph/stage'
import { continueBackground, paintContinuation } from '../../../vision/continue-background'
import { taggedLabOf } from '../../../vision/patches/tagged-lab'
import { warpStage } from '../../../warp/warp-stage'
import { visibilityOf } from '../../canvas'
import { sampleSpaceStage, type SampleSpace, type SampleSpaceOptions } from '../../segmentation/sample-space'
import type { Filler } from '../filler'
import { blendCopies } from './blend-copies'
import { fillFrame, type FrameToFill, type WalkedFrame } from './fill-frame'
import { randomWalkOptions, sampleSpaceOptions, timingOf, type RandomWalkOptions } from './options'
import { steadyGuess, type Guessed } from './steady-guess'
import type { VolumeFrame } from './volume'

type Unfilled = Omit<VolumeFrame, 'frameOffset'> &
  Pick<SampleSpace, 'front' | 'disparityRange'> & { readonly guess: Picture }

interface Pass {
  readonly options: RandomWalkOptions
  /** The frame that the pass starts from. */
  readonly anchor: number
}

type Segmented = [LayeredView, SampleSpace]

/** The Lab picture's holes hold the smooth guess that guides the search. */
const unfilledStage: Stage<SampleSpaceOptions, Unfilled> = defineStage({
  name: 'random-walk.lab',
  gather: ({ frame, parameters, get }: Gathering<SampleSpaceOptions>): Promise<Segmented> =>
    Promise.all([get(warpStage, frame, null), get(sampleSpaceStage, frame, parameters, SINGLE_USE)]),
  compute(
    [view, { background, front, disparityRange }]: Segmented,
    { scene }: StageCall<SampleSpaceOptions>,
  ): Unfilled {
    const visibility = visibilityOf(view, scene.geometry.virtualFromSource)
    const picture = clonePlane(view.picture)
    paintContinuation(picture, continueBackground(view, background, visibility))
    return {
      // Without the layers, which a window of frames should not hold.
      view: { picture: view.picture, disparity: view.disparity, state: view.state },
      lab: taggedLabOf({ ...view, picture }, background),
      front,
      disparityRange,
      guess: picture,
    }
  },
})

/** One frame of a pass. The frames between it and its anchor are already filled, and it may copy from them. */
const passStage: Stage<Pass, WalkedFrame> = defineStage({
  name: 'random-walk.pass',
  async gather(gathering: Gathering<Pass>): Promise<FrameToFill> {
    const { frame, scene, parameters, get } = gathering
    const { segment, reach } = timingOf(parameters.options, scene)
    const shot = await withinShot(gathering, { first: frame - reach, last: frame + reach }, reach + segment)
    const direction = frame < parameters.anchor ? -1 : 1
    const unfilled = (at: number): Promise<Unfilled> =>
      get(unfilledStage, at, sampleSpaceOptions(parameters.options, scene), at + reach)
    const frameAt = async (time: number): Promise<VolumeFrame> => {
      const at = Math.min(Math.max(frame + time * direction, shot.first), shot.last)
      const isFilled = (frame - at) * direction > 0 && (at - parameters.anchor) * direction >= 0
      const { view, lab } = await (isFilled
        ? get(passStage, at, parameters, at + (direction > 0 ? reach : 0))
        : unfilled(at))
      return { view, lab, frameOffset: at - frame }
    }
    const times = shot.first === shot.last ? [0] : framesOf({ first: -reach, last: reach })
    const [{ front, disparityRange }, ...frames] = await Promise.all([unfilled(frame), ...times.map(frameAt)])
    return { frames, front, disparityRange }
  },
  compute: (input: FrameToFill, { parameters }: StageCall<Pass>): WalkedFrame => fillFrame(input, parameters.options),
})

interface Passes {
  readonly forward: FilledView
  readonly backward: FilledView
  /** 0 at the first anchor, 1 at the second. */
  readonly progress: number
  /** This frame, then those on either side of it in its shot. None if nothing is blended. */
  readonly guessed: readonly Guessed[]
}

const blendOf = ({ exact, blend }: RandomWalkOptions): number => (exact ? 0 : blend)

function dissolve({ forward, backward, progress }: Passes): FilledView {
  if (progress === 0) return forward
  const [nearer, farther, share] = progress <= 0.5 ? [forward, backward, progress] : [backward, forward, 1 - progress]
  const picture = clonePlane(nearer.picture)
  forEachRun(nearer.state, PixelState.Invented, (start: number, end: number): void => {
    for (let at = start * 4; at < end * 4; at++)
      picture.data[at] += Math.round(share * (farther.picture.data[at] - picture.data[at]))
  })
  return { ...nearer, picture }
}

export const randomWalk: Filler<RandomWalkOptions> = {
  name: 'random-walk',
  label: 'Random walk',
  summary: 'Choi, Ham and Sohn 2013: background patches from nearby frames, chosen by a random walk.',
  options: randomWalkOptions,
  stage: defineStage({
    name: 'random-walk',
    async gather(gathering: Gathering<RandomWalkOptions>): Promise<Passes> {
      const { frame, scene, parameters: options, get } = gathering
      const { segment, reach } = timingOf(options, scene)
      const { first, last } = await anchorsAround(gathering, segment, segment + reach)
      const shot =
        blendOf(options) > 0 && (await withinShot(gathering, { first: frame - 1, last: frame + 1 }, segment + reach))
      const toGuess = shot ? [frame, ...framesOf(shot).filter((at: number): boolean => at !== frame)] : []
      const [forward, backward, ...guessed] = await Promise.all([
        get(passStage, frame, { options, anchor: first }, frame + reach),
        get(passStage, frame, { options, anchor: last }),
        ...toGuess.map((at: number): Promise<Unfilled> =>
          get(unfilledStage, at, sampleSpaceOptions(options, scene), at + 1),
        ),
      ])
      return {
        forward: forward.view,
        backward: backward.view,
        progress: (frame - first) / Math.max(last - first, 1),
        guessed,
      }
    },
    compute(passes: Passes, { parameters }: StageCall<RandomWalkOptions>): FilledView {
      const [own, ...nearby] = passes.guessed
      return own ? blendCopies(dissolve(passes), steadyGuess(own, nearby), blendOf(parameters)) : dissolve(passes)
    },
  }),
}
