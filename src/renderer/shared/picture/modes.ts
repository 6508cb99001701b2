import type { Choice } from '../../base/controls/choice'
import type { Blend, Cell, Surface } from './cell'

export type Eye = 'left' | 'right'

export interface ViewingMode extends Choice {
  /** What each cell shows. A wiggle shows the eye whose turn it is. */
  readonly cells: readonly (Eye | Blend | 'wiggle')[]
}

export const viewingModes: readonly ViewingMode[] = [
  { value: 'side-by-side', label: 'Side by side', cells: ['left', 'right'] },
  { value: 'cross-eyed', label: 'Cross-eyed', cells: ['right', 'left'] },
  { value: 'anaglyph', label: 'Anaglyph', cells: ['anaglyph'] },
  { value: 'interlaced', label: 'Interlaced', cells: ['interlaced'] },
  { value: 'wiggle', label: 'Wiggle', cells: ['wiggle'] },
  { value: 'difference', label: 'Difference', cells: ['difference'] },
  { value: 'left', label: 'Left eye', cells: ['left'] },
  { value: 'right', label: 'Right eye', cells: ['right'] },
]

export function cellOf(content: ViewingMode['cells'][number], eyes: Record<Eye, Surface>, turn: Eye): Cell {
  if (content === 'left' || content === 'right') return { a: eyes[content] }
  return content === 'wiggle' ? { a: eyes[turn] } : { a: eyes.left, b: eyes.right, blend: content }
}
