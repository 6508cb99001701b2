import { defineStore } from 'pinia'
import { markRaw } from 'vue'
import type { OpenDocument, Opened, Proposal, Welcome } from '../../../contract/ipc/main'
import { restartEngine } from '../../base/ipc/engine'
import { callMain } from '../../base/ipc/main'
import { clearPreviews } from '../../shared/frames/previews'
import { hasShownPicture } from '../../shared/frames/use-frames'
import { useMessages } from '../../state/messages'
import { usePlayhead } from '../../state/playhead'
import { useProject } from '../../state/project'
import { useTimeAxis } from '../../state/time-axis'
import { useViewport } from '../../state/viewport'
import { useWorkspace } from '../../state/workspace'
import { awaitsScribbles } from '../scribbles/store'

interface State {
  isBusy: boolean
  /** From 0 to 1 while the sample is being made. */
  sampleProgress: number | null
  /** What the import sheet shows. */
  proposal: Proposal | null
  welcome: Welcome
}

/** Opening, saving and closing projects. */
export const useOpening = defineStore('opening', {
  state: (): State => ({
    isBusy: false,
    sampleProgress: null,
    proposal: null,
    welcome: { recents: [], recoveries: [] },
  }),
  actions: {
    async refreshWelcome(): Promise<void> {
      this.welcome = await callMain('welcome', null)
    },
    async open(ask: () => Promise<Opened>): Promise<void> {
      if (this.isBusy) return
      this.isBusy = true
      try {
        const opened = await ask()
        if (opened?.kind === 'proposal') this.proposal = markRaw(opened)
        else if (opened) await this.adopt(opened)
      } finally {
        this.isBusy = false
        this.sampleProgress = null
      }
    },
    async close(): Promise<void> {
      if (await callMain('closeProject', null)) await this.adopt(null)
    },
    async save(choosePath: boolean): Promise<void> {
      const store = useProject()
      const { project } = store
      if (!(await callMain('save', { choosePath }))) return
      store.saved = project
      await this.refreshWelcome()
    },
    async adopt(opened: OpenDocument | null): Promise<void> {
      const store = useProject()
      // A new engine gives the old project's memory back, and reads files afresh that have changed since.
      if (store.project) {
        store.adopt(null)
        await restartEngine()
      }
      clearPreviews()
      // Only the stereo view reports the first picture.
      hasShownPicture.value = false
      useWorkspace().view = awaitsScribbles(opened?.project ?? null) ? 'scribbles' : 'stereo'
      usePlayhead().seek(0)
      for (const state of [useViewport(), useTimeAxis(), useMessages()]) state.$reset()
      store.adopt(opened)
      this.proposal = null
      useWorkspace().dialog = store.missing.length > 0 ? 'relink' : null
      await this.refreshWelcome()
    },
  },
})
