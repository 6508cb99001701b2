import { defineAsyncComponent as lazy, type Component } from 'vue'
import type { Edit } from '../../../contract/project'

/** The components of a kind of edit. */
export interface EditPanel {
  /** Its settings, in the inspector. It gets the prop `edit`, and changes it through `useRetouch().change`. */
  readonly fields?: Component
  /** Lies over each eye, with the props `eye` and `locate`. */
  readonly handles?: Component
}

const panels = new Map<string, EditPanel>(
  Object.entries({
    remove: { fields: lazy(() => import('./RemovalPanel.vue')) },
    remap: { fields: lazy(() => import('./stereo-edits/RemapPanel.vue')) },
    retarget: {
      fields: lazy(() => import('./stereo-edits/RetargetPanel.vue')),
      handles: lazy(() => import('./stereo-edits/FrameHandles.vue')),
    },
    'paint-depth': { fields: lazy(() => import('./stereo-edits/PaintDepthPanel.vue')) },
    reshuffle: {
      fields: lazy(() => import('./stereo-edits/ReshufflePanel.vue')),
      handles: lazy(() => import('./stereo-edits/RegionHandles.vue')),
    },
    erase: { fields: lazy(() => import('./stereo-edits/ErasePanel.vue')) },
    texture: { fields: lazy(() => import('./stereo-edits/TexturePanel.vue')) },
    stylize: { fields: lazy(() => import('./stereo-edits/StylizePanel.vue')) },
    convert: { fields: lazy(() => import('./stereo-edits/ConvertPanel.vue')) },
  }),
)

export function panelOf(edit: Edit | undefined): EditPanel {
  return (edit && panels.get(edit.kind)) ?? {}
}
