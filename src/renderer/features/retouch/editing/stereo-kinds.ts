// What the window knows of the eight stereo edits.
import { Eraser, Glasses, Grid3x3, Move, Paintbrush, Palette, Scaling, Spline } from '@lucide/vue'
import { defineAsyncComponent as lazy, type Component } from 'vue'
import type { EditPanel } from './kinds'

export interface StereoEdit extends EditPanel {
  readonly kind: string
  readonly label: string
  readonly icon: Component
  readonly summary: string
}

type Loading = Promise<Component>

const MARKING = ['brush', 'eraser', 'lasso', 'select', 'drag']
const UNMARKED = { tools: ['drag'], showings: ['before', 'after', 'wipe'] } as const

export const stereoEdits: readonly StereoEdit[] = [
  {
    kind: 'remap',
    label: 'Remap',
    icon: Spline,
    summary: 'Gives the pair other disparities.',
    component: lazy((): Loading => import('../stereo-edits/RemapPanel.vue')),
    ...UNMARKED,
  },
  {
    kind: 'retarget',
    label: 'Retarget',
    icon: Scaling,
    summary: 'Gives the frame another shape, in which texture keeps its scale.',
    component: lazy((): Loading => import('../stereo-edits/RetargetPanel.vue')),
    handles: lazy((): Loading => import('../stereo-edits/FrameHandles.vue')),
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
    component: lazy((): Loading => import('../stereo-edits/PaintDepthPanel.vue')),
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
    component: lazy((): Loading => import('../stereo-edits/ReshufflePanel.vue')),
    handles: lazy((): Loading => import('../stereo-edits/RegionHandles.vue')),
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
    component: lazy((): Loading => import('../stereo-edits/ErasePanel.vue')),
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
    component: lazy((): Loading => import('../stereo-edits/TexturePanel.vue')),
    isOfOneFrame: true,
    ...UNMARKED,
    showings: [...UNMARKED.showings, 'depth'],
  },
  {
    kind: 'stylize',
    label: 'Stylize',
    icon: Palette,
    summary: 'Repaints both eyes with the same strokes of a brush texture.',
    component: lazy((): Loading => import('../stereo-edits/StylizePanel.vue')),
    isOfOneFrame: true,
    ...UNMARKED,
  },
  {
    kind: 'convert',
    label: 'Convert',
    icon: Glasses,
    summary: 'Makes the second eye of a flat picture, from a depth map or from scribbles.',
    component: lazy((): Loading => import('../stereo-edits/ConvertPanel.vue')),
    ...UNMARKED,
  },
]
