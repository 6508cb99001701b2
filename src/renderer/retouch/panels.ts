import { defineAsyncComponent, type Component } from 'vue'
import type { Edit } from '../../contract/project'
import type { Choice } from '../controls/choice'
import { stereoEdits, type StereoEdit } from './stereo-edits/kinds'

/** What the window knows of a kind of edit. */
export interface EditPanel {
  /** Its settings, in the inspector. It gets the prop `edit`, and changes it through `useRetouch().change`. */
  readonly component: Component
  /** The masks that the brush, lasso and quick selection may add `settings.strokes` to; `mask` among them. */
  readonly regions?: readonly Choice[]
}

const stereoEditPanel = defineAsyncComponent((): Promise<Component> => import('./stereo-edits/StereoEditPanel.vue'))

const editPanels: Readonly<Record<string, EditPanel>> = {
  ...Object.fromEntries(
    stereoEdits.map(({ kind, regions }: StereoEdit): [string, EditPanel] => [
      kind,
      { component: stereoEditPanel, regions },
    ]),
  ),
  remove: {
    component: defineAsyncComponent((): Promise<Component> => import('./RemovalPanel.vue')),
    regions: [
      { value: 'mask', label: 'Object' },
      { value: 'take', label: 'Take from' },
      { value: 'avoid', label: 'Avoid' },
    ],
  },
}

export function editPanelOf(edit: Edit | undefined): EditPanel | undefined {
  return edit && Object.hasOwn(editPanels, edit.kind) ? editPanels[edit.kind] : undefined
}
