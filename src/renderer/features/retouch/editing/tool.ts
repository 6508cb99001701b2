import type { Component } from 'vue'
import type { Eye } from '../../../../contract/strokes'
import type { Trace } from '../../../shared/picture/trace'

/** A finished drag on one eye. */
export interface Gesture {
  readonly frame: number
  readonly eye: Eye
  /** x, y, x, y and so on, in the picture's pixels. */
  readonly points: number[]
  /** Half the brush's size. */
  readonly radius: number
  readonly isAlt: boolean
}

/** One button of the Retouch view's toolbar. It gets a menu item and a key too. */
export interface RetouchTool {
  readonly id: string
  readonly label: string
  readonly icon: Component
  readonly key: string
  /** One sentence for the status line. */
  readonly hint: string
  readonly trace?: Trace
  /** Without it, a drag moves the picture or a handle of the edit. */
  finish?(gesture: Gesture): unknown
}
