// The least change of strength, convergence and floating window that brings each shot within the budget.
import { MOST_WINDOW, type Budget, type ViewKey } from '../../../contract/budget'
import type { View } from '../../../contract/project'
import type { DepthScale, FrameDepth } from './frame-depth'
import { placeFrames, placementsOf, settingsOf, type PlacedFrame } from './placement'
import { AIM, limitsOf, type Limits } from './screen'
import { keyAt, spanKeys, tidied, withKey, withSpanKeys } from './shot-keys'
import { SLACK } from './warnings'

export interface ClipDepth {
  /** In order, with no gaps. */
  readonly frames: readonly FrameDepth[]
  readonly scale: DepthScale
  /** Of the whole clip. */
  readonly frameCount: number
  readonly framesPerSecond: number
}

/** New parallax = gain x the old + offset, and the two eases on top of that at the shot's ends. */
interface Shot {
  readonly frames: readonly PlacedFrame[]
  readonly near: number
  readonly far: number
  /** How many frames an ease takes. */
  readonly ease: number
  gain: number
  offset: number
  easeIn: number
  easeOut: number
}

const EASE_SECONDS = 0.5
/** Where easing cannot bridge a cut, both shots lose a tenth of their depth, as often as needed. */
const FLATTENING = 0.9
const MOST_ROUNDS = 60

const clamp = (value: number, least: number, most: number): number => Math.min(Math.max(value, least), most)
const most = (frames: readonly PlacedFrame[], of: (frame: PlacedFrame) => number): number =>
  frames.reduce((largest: number, frame: PlacedFrame): number => Math.max(largest, of(frame)), -Infinity)

export function fitToBudget(view: View, budget: Budget, survey: ClipDepth): ViewKey[] | undefined {
  const limits = limitsOf(budget)
  const placed = (keys: View['keys']): PlacedFrame[][] =>
    shotsOf(placeFrames(survey.frames, { ...view, keys }, survey.scale))
  const shots = placed(view.keys).map((frames: PlacedFrame[]): Shot => withinLimits(frames, limits, survey))
  bridgeCuts(shots, limits, budget.jump)
  let keys = view.keys ?? []
  for (const shot of shots) keys = withDepthOf(shot, { ...view, keys }, survey)
  for (const frames of placed(keys)) keys = withWindowFor(frames, budget.edge, { ...view, keys }, survey)
  return tidied(keys)
}

function shotsOf(frames: readonly PlacedFrame[]): PlacedFrame[][] {
  const shots: PlacedFrame[][] = []
  for (const frame of frames) {
    if (frame.startsShot || shots.length === 0) shots.push([])
    shots.at(-1)!.push(frame)
  }
  return shots
}

function withinLimits(frames: PlacedFrame[], limits: Limits, { framesPerSecond }: ClipDepth): Shot {
  const [near, far] = [
    -most(frames, (each: PlacedFrame): number => -each.near),
    most(frames, (each: PlacedFrame): number => each.far),
  ]
  const ease = Math.min(Math.ceil(EASE_SECONDS * framesPerSecond), (frames.length - 1) >> 1)
  const shot = { frames, near, far, ease, gain: 1, offset: 0, easeIn: 0, easeOut: 0 }
  if (near >= limits.near - SLACK && far <= limits.far + SLACK) return shot
  const gain = far > near ? Math.min((AIM * (limits.far - limits.near)) / (far - near), 1) : 1
  return { ...shot, gain, offset: clamp(0, AIM * limits.near - gain * near, AIM * limits.far - gain * far) }
}

function bridgeCuts(shots: readonly Shot[], limits: Limits, largestJump: number): void {
  const possible = ({ ease, gain, offset, near, far }: Shot, wanted: number): number =>
    ease === 0
      ? 0
      : clamp(
          wanted,
          Math.min(AIM * limits.near - gain * near - offset, 0),
          Math.max(AIM * limits.far - gain * far - offset, 0),
        )
  const bridge = (before: Shot, after: Shot): boolean => {
    const subject = ({ gain, offset, frames }: Shot, at: number): number => gain * frames.at(at)!.subject + offset
    const jump = subject(after, 0) - subject(before, -1)
    const excess = Math.abs(jump) > largestJump + SLACK ? jump - clamp(jump, -AIM * largestJump, AIM * largestJump) : 0
    after.easeIn = possible(after, possible(before, excess / 2) - excess)
    before.easeOut = possible(before, excess + after.easeIn)
    return Math.abs(excess + after.easeIn - before.easeOut) < 1e-9
  }
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const unbridged = shots
      .slice(1)
      .flatMap((after: Shot, at: number): Shot[] => (bridge(shots[at], after) ? [] : [shots[at], after]))
    if (unbridged.length === 0) return
    for (const shot of new Set(unbridged)) {
      shot.gain *= FLATTENING
      shot.offset *= FLATTENING
    }
  }
}

/** The keys that the shot has keep their shape. */
function withDepthOf(shot: Shot, view: View, { scale, frameCount }: ClipDepth): ViewKey[] {
  const { frames, gain, offset, ease, easeIn, easeOut } = shot
  if (gain === 1 && offset === 0 && easeIn === 0 && easeOut === 0) return view.keys ?? []
  const span = { first: frames[0].frame, last: frames.at(-1)!.frame }
  let keys = spanKeys(view, scale, span)
  for (const frame of [...(easeIn ? [span.first + ease] : []), ...(easeOut ? [span.last - ease, span.last] : [])])
    keys = withKey(keys, keyAt(view, scale, frame))
  const placementAt = placementsOf(view, scale)
  const fitted = (key: ViewKey): ViewKey => {
    const eased = (amount: number, distance: number): number => amount && amount * Math.max(1 - distance / ease, 0)
    const shift = offset + eased(easeIn, key.frame - span.first) + eased(easeOut, span.last - key.frame)
    const old = placementAt(key.frame)
    return { ...key, ...settingsOf({ ...old, gain: gain * old.gain, offset: gain * old.offset + shift }, scale) }
  }
  return withSpanKeys(view, scale, span, frameCount, keys.map(fitted))
}

/** One window for the whole shot, since a side that moves draws the eye. */
function withWindowFor(
  frames: PlacedFrame[],
  allowed: number,
  view: View,
  { scale, frameCount }: ClipDepth,
): ViewKey[] {
  const needed = (side: 'left' | 'right'): number =>
    most(frames, (each: PlacedFrame): number => {
      const inFront = -each[`${side}Edge`]
      const isViolated = inFront - each.window[side] > allowed + SLACK
      return isViolated ? Math.min(Math.ceil(100 * (inFront - Math.min(each.window[side], 0))) / 100, MOST_WINDOW) : 0
    })
  const [left, right] = [needed('left'), needed('right')]
  if (left === 0 && right === 0) return view.keys ?? []
  const span = { first: frames[0].frame, last: frames.at(-1)!.frame }
  const floated = (key: ViewKey): ViewKey => ({
    ...key,
    windowLeft: Math.max(key.windowLeft, left),
    windowRight: Math.max(key.windowRight, right),
  })
  return withSpanKeys(view, scale, span, frameCount, spanKeys(view, scale, span).map(floated))
}
