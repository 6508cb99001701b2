import { defineAsyncComponent, type Component } from 'vue'
import type { Edit } from '../../../../contract/project'
import type { Choice } from '../../../base/controls/choice'
import { stereoEdits, type StereoEdit } from './stereo-kinds'

export type Showing = 'mask' | 'before' | 'after' | 'wipe' | 'depth'

/** What the window knows of a kind of edit. */
export interface EditPanel {
  /** Its settings, in the inspector. It gets the prop `edit`, and changes it through `useRetouch().change`. */
  readonly component?: Component
  /** The masks that the tools may add `settings.strokes` to; `mask` among them. */
  readonly regions?: readonly Choice[]
  /** The ids of the tools that it takes, and the ways to look at it. It starts with the first of each. */
  readonly tools: readonly string[]
  readonly showings: readonly Showing[]
  /** For the status line, by tool, where the tool's own would mislead. */
  readonly hints?: Readonly<Record<string, string>>
  /** Lies over each eye, with the props `eye` and `locate`. */
  readonly handles?: Component
  /** It takes a still, or one frame of a clip. */
  readonly isOfOneFrame?: boolean
}

const removalPanel: EditPanel = {
  component: defineAsyncComponent((): Promise<Component> => import('../RemovalPanel.vue')),
  regions: [
    { value: 'mask', label: 'Object' },
    { value: 'take', label: 'Take from' },
    { value: 'avoid', label: 'Avoid' },
  ],
  tools: ['brush', 'eraser', 'lasso', 'select', 'drag'],
  showings: ['mask', 'before', 'after', 'wipe', 'depth'],
}

/** Without an edit it is a removal's, which the next stroke starts. */
export function editPanelOf(edit: Edit | undefined): EditPanel {
  if (!edit || edit.kind === 'remove') return removalPanel
  return (
    stereoEdits.find(({ kind }: StereoEdit): boolean => kind === edit.kind) ?? { tools: ['drag'], showings: ['after'] }
  )
}
