import { defineStore } from 'pinia'
import type { Ref } from 'vue'
import { z } from 'zod'
import type { Probed } from '../../../contract/ipc/requests/probe'
import type { Choice } from '../../base/controls/choice'
import { preference } from '../../base/ipc/preferences'
import { viewingModes, type ViewingMode } from '../../shared/picture/modes'
import { overlays, type Overlay } from '../../shared/picture/overlays'
import type { Point } from '../../state/viewport'

const HOLE_CYCLE = ['none', 'outline', 'unfilled']

/** A filled pixel that the user clicked. */
export interface Pinned extends Point {
  readonly frame: number
  readonly probed: Probed
}

interface State {
  mode: Ref<string>
  overlay: string
  pinned: Pinned | null
}

export const useViewer = defineStore('viewer', {
  state: (): State => ({
    mode: preference('viewer.mode', z.enum(viewingModes.map(({ value }: Choice): string => value)), 'side-by-side'),
    overlay: 'none',
    pinned: null,
  }),
  getters: {
    viewingMode(): ViewingMode {
      return viewingModes.find(({ value }: Choice): boolean => value === this.mode) ?? viewingModes[0]
    },
    shownOverlay(): Overlay {
      return overlays.find(({ value }: Choice): boolean => value === this.overlay) ?? overlays[0]
    },
  },
  actions: {
    cycleMode(): void {
      this.mode = viewingModes[(viewingModes.indexOf(this.viewingMode) + 1) % viewingModes.length].value
    },
    cycleHoles(): void {
      this.overlay = HOLE_CYCLE[(HOLE_CYCLE.indexOf(this.overlay) + 1) % HOLE_CYCLE.length]
    },
  },
})
