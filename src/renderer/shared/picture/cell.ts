import type { Point } from '../../state/viewport'

/** Colours a mask's codes. */
export interface Tint {
  /** 256 RGBA entries, alpha not premultiplied. */
  readonly palette: Uint8Array
  /**
   * `outline` draws only a line round the pixels whose code is not 0, in the colour of code 1.
   * `over-grey` drains the picture, so that none of its colours can be taken for the palette's.
   */
  readonly style: 'outline' | 'over-colour' | 'over-grey'
}

export interface Surface {
  readonly picture: ImageBitmap
  readonly mask?: ImageBitmap
  readonly tint?: Tint
}

/** How a cell shows its two surfaces. For stereo, `a` is the left eye. A wipe has `a` on its left. */
export type Blend = 'anaglyph' | 'interlaced' | 'difference' | 'wipe'

/** One pane of a `PictureCanvas`. All cells share zoom and pan. */
export interface Cell {
  readonly a: Surface
  readonly b?: Surface
  readonly blend?: Blend
  /** For a wipe, its place as a share of the cell's width; for a difference, the gain. */
  readonly amount?: number
}

export interface Box {
  readonly left: number
  readonly top: number
  readonly width: number
  readonly height: number
}

/** Where a cell and its picture are on the canvas, in screen pixels. */
export interface Placement {
  readonly cell: Box
  readonly picture: Box
}

/** One step of a drag. The point is not rounded, and may lie outside the picture or its cell. */
export interface Drag extends Pointed {
  readonly phase: 'press' | 'move' | 'release' | 'cancel'
  readonly isAlt: boolean
}

/** A pixel under the pointer. */
export interface Pointed extends Point {
  readonly cell: number
}
