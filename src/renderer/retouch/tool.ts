import type { Component } from 'vue'
import type { Eye } from '../../contract/strokes'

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
  /** What is drawn during the drag: a line as wide as the brush, or a closed outline. */
  readonly trace: 'brush' | 'outline'
  /** Changes the project. */
  finish(gesture: Gesture): void
  /** Lies over each eye while the tool is in hand, with the props `eye` and `locate`, for handles of its own. */
  readonly overlay?: Component
}
