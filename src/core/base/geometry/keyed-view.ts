// A view that changes through the clip. The unit of disparity stays fixed, and only the matrices move.
import type { ViewKey } from '../../../contract/budget'
import type { View } from '../../../contract/project'
import { mix } from './matrix4'
import type { FloatingWindow, GeometryKey, KeyedGeometry, ViewGeometry } from './view-geometry'

type Timed = Pick<ViewKey, 'frame' | 'startsShot'>

/** A key that changes nothing. */
export function plainKey(frame: number, startsShot = true): ViewKey {
  return { frame, startsShot, strength: null, convergence: null, windowLeft: 0, windowRight: 0 }
}

/** In order, one a frame at most, and starting at frame 0. */
export function keysOf({ keys = [] }: Pick<View, 'keys'>): ViewKey[] {
  const byFrame = new Map([plainKey(0), ...keys].map((key: ViewKey): [number, ViewKey] => [key.frame, key]))
  return [...byFrame.values()].sort((a: ViewKey, b: ViewKey): number => a.frame - b.frame)
}

export function keysMoveEyes({ keys = [] }: View): boolean {
  return keys.some(({ strength, convergence }: ViewKey): boolean => strength !== null || convergence !== null)
}

export function hasFloatingWindow({ keys = [] }: View): boolean {
  return keys.some(({ windowLeft, windowRight }: ViewKey): boolean => windowLeft > 0 || windowRight > 0)
}

/** The last key at or before the frame. */
export function keyIndexAt(keys: readonly Timed[], frame: number): number {
  let [low, high] = [0, keys.length]
  while (high - low > 1) {
    const middle = (low + high) >> 1
    if (keys[middle].frame <= frame) low = middle
    else high = middle
  }
  return low
}

/** The keys on either side of a frame, and how far it is from the first to the second. They must be as `keysOf` gives them. */
export function keysAround<Key extends Timed>(keys: readonly Key[], frame: number): [Key, Key, number] {
  const at = keyIndexAt(keys, frame)
  const [before, after] = [keys[at], keys.at(at + 1)]
  if (!after || after.startsShot) return [before, before, 0]
  return [before, after, (frame - before.frame) / (after.frame - before.frame)]
}

export function windowBetween(from: FloatingWindow, to: FloatingWindow, share: number): FloatingWindow {
  return { left: from.left + share * (to.left - from.left), right: from.right + share * (to.right - from.right) }
}

export function geometryAt({ eye, keys }: KeyedGeometry, frame: number): ViewGeometry {
  const [from, to, share] = keysAround<GeometryKey>(keys, frame)
  return {
    eye,
    virtualFromSource: mix(from.virtualFromSource, to.virtualFromSource, share),
    otherEyeFromSource: from.otherEyeFromSource && mix(from.otherEyeFromSource, to.otherEyeFromSource!, share),
    pixelsPerUnit: from.pixelsPerUnit + share * (to.pixelsPerUnit - from.pixelsPerUnit),
    window: windowBetween(from.window, to.window, share),
    leavesTruth: from.leavesTruth || (share > 0 && to.leavesTruth) || undefined,
  }
}
