import { defineAsyncComponent, type Component } from 'vue'
import CompareView from '../features/compare/CompareView.vue'
import StereoView from '../features/viewer/StereoView.vue'

export interface CentreView {
  readonly id: string
  readonly label: string
  /** Mounted only while its tab is chosen and a clip is open. Wrap a heavy one in `defineAsyncComponent`. */
  readonly component: Component
}

export const centreViews: readonly CentreView[] = [
  { id: 'stereo', label: 'Stereo', component: StereoView },
  { id: 'compare', label: 'Compare', component: CompareView },
  {
    id: 'cloud',
    label: 'Point cloud',
    component: defineAsyncComponent((): Promise<Component> => import('../features/cloud/CloudView.vue')),
  },
  {
    id: 'retouch',
    label: 'Retouch',
    component: defineAsyncComponent((): Promise<Component> => import('../features/retouch/RetouchView.vue')),
  },
  {
    id: 'scribbles',
    label: 'Scribbles',
    component: defineAsyncComponent((): Promise<Component> => import('../features/scribbles/ScribbleView.vue')),
  },
]
