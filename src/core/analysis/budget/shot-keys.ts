// Edits of a view's keys that stay within one shot.
import type { ViewKey } from '../../../contract/budget'
import type { View } from '../../../contract/project'
import { keysAround, keysOf } from '../../base/geometry/keyed-view'
import type { FrameSpan } from '../../graph/key'
import type { DepthScale } from './frame-depth'
import { placementsOf, settingsOf, type Settings } from './placement'

export type KeyValues = Partial<Pick<ViewKey, keyof Settings>>

/** A key for any frame that leaves the view as it is there. */
export function keyAt(view: View, scale: DepthScale, frame: number): ViewKey {
  const [before, after] = keysAround(keysOf(view), frame)
  if (before.frame === frame) return before
  const between = settingsOf(placementsOf(view, scale)(frame), scale)
  const moves = before.strength !== after.strength || before.convergence !== after.convergence
  return {
    ...before,
    ...between,
    ...(!moves && { strength: before.strength, convergence: before.convergence }),
    frame,
    startsShot: false,
  }
}

/** Gives a span other keys, the first of them at its first frame, and leaves every other frame as it is. */
export function withSpanKeys(
  view: View,
  scale: DepthScale,
  { first, last }: FrameSpan,
  frameCount: number,
  [opening, ...others]: readonly ViewKey[],
): ViewKey[] {
  const keys = keysOf(view)
  const isGliding = first > 0 && keysAround(keys, first - 1)[2] > 0
  return keysOf({
    keys: [
      ...keys.filter(({ frame }: ViewKey): boolean => frame < first || frame > last),
      ...(isGliding ? [keyAt(view, scale, first - 1)] : []),
      { ...opening, startsShot: true },
      ...others,
      ...(last + 1 < frameCount ? [{ ...keyAt(view, scale, last + 1), startsShot: true }] : []),
    ],
  })
}

/** The keys that make a span what it is, by themselves. */
export function spanKeys(view: View, scale: DepthScale, { first, last }: FrameSpan): ViewKey[] {
  const keys = keysOf(view)
  const inside = keys.filter(({ frame }: ViewKey): boolean => frame > first && frame <= last)
  const glidesOut = last > first && keysAround(keys, last)[2] > 0
  return [keyAt(view, scale, first), ...inside, ...(glidesOut ? [keyAt(view, scale, last)] : [])]
}

/** Nothing, if the keys change nothing. */
export function tidied(keys: ViewKey[]): ViewKey[] | undefined {
  const isPlain = ({ startsShot, strength, convergence, windowLeft, windowRight }: ViewKey): boolean =>
    startsShot && strength === null && convergence === null && windowLeft === 0 && windowRight === 0
  return keys.every(isPlain) ? undefined : keys
}

/** A shot with one key changes as a whole. In one with more, the frame gets a key. */
export function changedAt(keys: readonly ViewKey[], here: ViewKey, values: KeyValues): ViewKey[] {
  if (keys.length === 1) return [{ ...keys[0], ...values }]
  return withKey(keys, { ...here, ...values })
}

export function withKey(keys: readonly ViewKey[], added: ViewKey): ViewKey[] {
  const others = keys.filter(({ frame }: ViewKey): boolean => frame !== added.frame)
  return [...others, added].sort((a: ViewKey, b: ViewKey): number => a.frame - b.frame)
}
