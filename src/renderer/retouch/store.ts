import { defineStore } from 'pinia'
import type { Ref } from 'vue'
import { z } from 'zod'
import type { Edit, Project } from '../../contract/project'
import type { Eye } from '../../contract/strokes'
import { preference } from '../ipc/preferences'
import { useClip } from '../stores/clip'
import { useProject } from '../stores/project'
import { useWorkspace } from '../stores/workspace'

export type Showing = 'mask' | 'before' | 'after' | 'wipe'

interface State {
  /** The id of the edit in hand. Null while the next stroke is to start a new one. */
  chosen: string | null
  tool: string
  /** Which of the edit's masks the strokes go to. */
  region: string
  showing: Showing
  /** Which eyes are on show. */
  eyes: Eye | 'both'
  /** The brush's diameter, in the picture's pixels. */
  size: Ref<number>
}

export const useRetouch = defineStore('retouch', {
  state: (): State => ({
    chosen: null,
    tool: 'brush',
    region: 'mask',
    showing: 'mask',
    eyes: 'both',
    size: preference('retouch.size', z.number().min(1).max(1000), 40),
  }),
  getters: {
    edit: ({ chosen }: Pick<State, 'chosen'>): Edit | undefined =>
      useProject().project?.edits.find(({ id }: Edit): boolean => id === chosen),
    /** The eye that is synthesised; null where both are filmed. */
    synthesisedEye(): Eye | null {
      const { info } = useClip()
      return !info || info.isFilmed ? null : info.eye
    },
  },
  actions: {
    /** Changes the edit in hand, as one undo step. */
    change(label: string, write: (edit: Edit) => void, continuous = false): void {
      const inProject = ({ edits }: Project): void =>
        edits.filter(({ id }: Edit): boolean => id === this.chosen).forEach(write)
      useProject().edit(label, inProject, continuous)
    },
    choose(id: string | null): void {
      this.$patch({ chosen: id, region: 'mask', ...(id === null && { showing: 'mask' }) })
      useWorkspace().view = 'retouch'
    },
  },
})

export const isRetouching = (): boolean => useWorkspace().view === 'retouch'
