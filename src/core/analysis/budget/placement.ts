// Between a view's keys and what they do to measured parallax.
import { MOST_CONVERGENCE, type ViewKey } from '../../../contract/budget'
import type { View } from '../../../contract/project'
import { keysAround, keysOf, windowBetween } from '../../base/geometry/keyed-view'
import { movesEyes } from '../../base/geometry/moves-eyes'
import type { FloatingWindow } from '../../base/geometry/view-geometry'
import type { DepthScale, FrameDepth } from './frame-depth'

/** Parallax as shown = gain x parallax as measured + offset. */
export interface Placement {
  readonly gain: number
  readonly offset: number
  readonly window: FloatingWindow
}

/** A frame as its audience sees it. */
export interface PlacedFrame extends Omit<FrameDepth, 'rig'> {
  readonly window: FloatingWindow
}

const FLAT = 1e-6

export function rounded(value: number): number {
  return Math.round(value * 1e4) / 1e4 + 0
}

function placementOfKey(view: View, { far, near }: DepthScale, key: ViewKey): Placement {
  const [strength, convergence] = [key.strength ?? view.strength, key.convergence ?? view.convergence]
  const gain = strength === 0 ? 0 : strength === null || far - near < FLAT ? 1 : strength / (far - near)
  return {
    gain,
    offset: convergence === null ? 0 : -gain * (far + convergence * (near - far)),
    window: { left: key.windowLeft, right: key.windowRight },
  }
}

export function placementsOf(view: View, scale: DepthScale): (frame: number) => Placement {
  const keys = keysOf(view)
  return (frame: number): Placement => {
    const [before, after, share] = keysAround(keys, frame)
    const [from, to] = [placementOfKey(view, scale, before), placementOfKey(view, scale, after)]
    return {
      gain: from.gain + share * (to.gain - from.gain),
      offset: from.offset + share * (to.offset - from.offset),
      window: windowBetween(from.window, to.window, share),
    }
  }
}

export type Settings = Record<'strength' | 'convergence' | 'windowLeft' | 'windowRight', number>

/** The settings that give a placement. A scene without depth can only be put on the screen. */
export function settingsOf({ gain, offset, window }: Placement, { far, near }: DepthScale): Settings {
  const span = far - near
  const convergence = gain * span < FLAT ? 0.5 : (far + offset / gain) / span
  return {
    strength: rounded(Math.min(gain * span, 100)),
    convergence: rounded(Math.min(Math.max(convergence, -MOST_CONVERGENCE), MOST_CONVERGENCE)),
    windowLeft: rounded(window.left),
    windowRight: rounded(window.right),
  }
}

export function placeFrames(frames: readonly FrameDepth[], view: View, scale: DepthScale): PlacedFrame[] {
  const [placementAt, isAsFilmed] = [placementsOf(view, scale), !movesEyes(view)]
  return frames.map(({ rig, ...measured }: FrameDepth): PlacedFrame => {
    const { gain, offset, window } = placementAt(measured.frame)
    const placed = (parallax: number): number => gain * parallax + offset
    const filmed = isAsFilmed ? rig : null
    const widest = (side: keyof FloatingWindow): number => {
      const own = filmed?.window[side] ?? 0
      return own < 0 ? window[side] + own : Math.max(window[side], own)
    }
    return {
      ...measured,
      near: placed(measured.near),
      far: placed(measured.far),
      subject: placed(measured.subject),
      leftEdge: placed(measured.leftEdge),
      rightEdge: placed(measured.rightEdge),
      vertical: filmed?.vertical ?? gain * measured.vertical,
      window: { left: widest('left'), right: widest('right') },
    }
  })
}
