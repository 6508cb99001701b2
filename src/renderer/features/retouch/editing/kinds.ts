import { Eraser, Glasses, Grid3x3, Move, Paintbrush, Palette, Scaling, Spline } from '@lucide/vue'
import type { Component } from 'vue'
import type { Edit } from '../../../../contract/project'
import type { Choice } from '../../../base/controls/choice'

export type Showing = 'mask' | 'before' | 'after' | 'wipe' | 'depth'

/** How a kind of edit is worked on. */
export interface EditTraits {
  /** The masks that the tools may add `settings.strokes` to; `mask` among them. */
  readonly regions?: readonly Choice[]
  /** The ids of the tools that it takes, and the ways to look at it. It starts with the first of each. */
  readonly tools: readonly string[]
  readonly showings: readonly Showing[]
  /** For the status line, by tool, where the tool's own would mislead. */
  readonly hints?: Readonly<Record<string, string>>
  /** It takes a still, or one frame of a clip. */
  readonly isOfOneFrame?: boolean
}

export interface StereoEdit extends EditTraits {
  readonly kind: string
  readonly label: string
  readonly icon: Component
  readonly summary: string
}

const MARKING = ['brush', 'eraser', 'lasso', 'select', 'drag']
const UNMARKED = { tools: ['drag'], showings: ['before', 'after', 'wipe'] } as const

const removal: EditTraits = {
  regions: [
    { value: 'mask', label: 'Object' },
    { value: 'take', label: 'Take from' },
    { value: 'avoid', label: 'Avoid' },
  ],
  tools: MARKING,
  showings: ['mask', 'before', 'after', 'wipe', 'depth'],
}

export const stereoEdits: readonly StereoEdit[] = [
  {
    kind: 'remap',
    label: 'Remap',
    icon: Spline,
    summary: 'Gives the pair other disparities.',
    ...UNMARKED,
  },
  {
    kind: 'retarget',
    label: 'Retarget',
    icon: Scaling,
    summary: 'Gives the frame another shape, in which texture keeps its scale.',
    isOfOneFrame: true,
    regions: [{ value: 'mask', label: 'Protect' }],
    tools: MARKING,
    showings: ['mask', 'before', 'after'],
    hints: {
      brush: 'Paint what must keep its shape, and drag an edge of the frame.',
      drag: 'Drag an edge or a corner of the frame.',
    },
  },
  {
    kind: 'paint-depth',
    label: 'Paint depth',
    icon: Paintbrush,
    summary: 'Paint on the disparity map, and the picture follows the new shape.',
    isOfOneFrame: true,
    regions: [{ value: 'mask', label: 'Depth' }],
    tools: ['brush', 'eraser', 'lasso', 'pick', 'drag'],
    showings: ['depth', 'before', 'after', 'wipe'],
    hints: {
      brush: 'Paint out from an object to grow it, or into one to cut it.',
      eraser: 'Paint to bring the old depth back.',
      lasso: 'Draw round what is to have the depth.',
    },
  },
  {
    kind: 'reshuffle',
    label: 'Reshuffle',
    icon: Move,
    summary: 'Mark a region in either eye, then drag it to a new place and depth.',
    isOfOneFrame: true,
    regions: [{ value: 'mask', label: 'Region' }],
    tools: MARKING,
    showings: ['mask', 'before', 'after', 'wipe', 'depth'],
    hints: { drag: 'Drag the region to move it. Drag its round grip up to bring it nearer.' },
  },
  {
    kind: 'erase',
    label: 'Erase',
    icon: Eraser,
    summary: 'Mark an object in either eye, and it leaves both.',
    isOfOneFrame: true,
    regions: [{ value: 'mask', label: 'Object' }],
    tools: MARKING,
    showings: ['mask', 'before', 'after', 'wipe', 'depth'],
  },
  {
    kind: 'texture',
    label: 'Texture',
    icon: Grid3x3,
    summary: 'Covers the disparity map with a sample of texture.',
    isOfOneFrame: true,
    ...UNMARKED,
    showings: [...UNMARKED.showings, 'depth'],
  },
  {
    kind: 'stylize',
    label: 'Stylize',
    icon: Palette,
    summary: 'Repaints both eyes with the same strokes of a brush texture.',
    isOfOneFrame: true,
    ...UNMARKED,
  },
  {
    kind: 'convert',
    label: 'Convert',
    icon: Glasses,
    summary: 'Makes the second eye of a flat picture, from a depth map or from scribbles.',
    ...UNMARKED,
  },
]

/** Without an edit it is a removal's, which the next stroke starts. */
export function traitsOf(edit: Edit | undefined): EditTraits {
  if (!edit || edit.kind === 'remove') return removal
  return (
    stereoEdits.find(({ kind }: StereoEdit): boolean => kind === edit.kind) ?? { tools: ['drag'], showings: ['after'] }
  )
}
