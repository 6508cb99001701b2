import { defineStore } from 'pinia'
import type { Ref } from 'vue'
import { z } from 'zod'
import { preference } from '../base/ipc/preferences'

interface State {
  /** The id of the centre view. */
  view: string
  /** A name in shell/dialogs.ts. */
  dialog: string | null
  /** The centre view has the whole screen. */
  isFullScreen: boolean
  hasSecondDisplay: boolean
  /** Whether the chosen method fills the cache while the playhead rests. */
  rendersAhead: Ref<boolean>
  showsSources: Ref<boolean>
  showsInspector: Ref<boolean>
  /** The title of a section that is to unfold and scroll into view. */
  wantedSection: string | null
}

export const useWorkspace = defineStore('workspace', {
  state: (): State => ({
    view: 'stereo',
    dialog: null,
    isFullScreen: false,
    hasSecondDisplay: false,
    rendersAhead: preference('render-ahead', z.boolean(), true),
    showsSources: preference('shows.sources', z.boolean(), true),
    showsInspector: preference('shows.inspector', z.boolean(), true),
    wantedSection: null,
  }),
  actions: {
    inspect(section: string): void {
      this.dialog = null
      this.showsInspector = true
      this.wantedSection = section
    },
  },
})
