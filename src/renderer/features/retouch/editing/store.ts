import { defineStore } from 'pinia'
import type { Ref } from 'vue'
import { z } from 'zod'
import type { Edit, Project } from '../../../../contract/project'
import type { Eye } from '../../../../contract/strokes'
import type { Size } from '../../../../core/base/picture/plane'
import { preference } from '../../../base/ipc/preferences'
import { useClip } from '../../../state/clip'
import { usePlayhead } from '../../../state/playhead'
import { useProject } from '../../../state/project'
import { useWorkspace } from '../../../state/workspace'
import { traitsOf, type EditTraits, type Showing } from './kinds'

export type EyesShown = Eye | 'both' | 'anaglyph'

interface State {
  /** The id of the edit in hand. Null while the next stroke is to start a new one. */
  chosen: string | null
  /** The last that were chosen; the edit in hand may not take them. */
  wantedTool: string
  wantedShowing: Showing
  /** Which of the edit's masks the strokes go to. */
  region: string
  /** Which eyes are on show. */
  eyes: EyesShown
  /** The brush's diameter, in the picture's pixels. */
  size: Ref<number>
  /** What strokes of depth paint, in pixels. Null for the disparity where each starts. */
  brushDisparity: number | null
  /** The settings that a handle would give the edit if it were let go now. */
  dragged: Readonly<Record<string, number>> | null
  /** The picture on show is older than the last change. */
  isStale: boolean
  /** The user has cancelled the work on the picture. */
  isStopped: boolean
}

export const useRetouch = defineStore('retouch', {
  state: (): State => ({
    chosen: null,
    wantedTool: 'brush',
    wantedShowing: 'mask',
    region: 'mask',
    eyes: 'both',
    size: preference('retouch.size', z.number().min(1).max(1000), 40),
    brushDisparity: null,
    dragged: null,
    isStale: false,
    isStopped: false,
  }),
  getters: {
    edit: ({ chosen }: Pick<State, 'chosen'>): Edit | undefined =>
      useProject().project?.edits.find(({ id }: Edit): boolean => id === chosen),
    traits(): EditTraits {
      return traitsOf(this.edit)
    },
    tool(): string {
      return this.traits.tools.includes(this.wantedTool) ? this.wantedTool : this.traits.tools[0]
    },
    /** A cell holds two pictures, so it cannot wipe an anaglyph. */
    showings(): Showing[] {
      return this.traits.showings.filter((each: Showing): boolean => each !== 'wipe' || this.eyes !== 'anaglyph')
    },
    showing(): Showing {
      return this.showings.includes(this.wantedShowing) ? this.wantedShowing : 'after'
    },
    /** The edit's own, with those of a drag in progress. */
    settings(): Readonly<Record<string, unknown>> {
      return { ...this.edit?.settings, ...this.dragged }
    },
    /** Of the picture that the edit in hand gets. */
    inputSize(): Size {
      const { info } = useClip()
      const { width = 1, height = 1 } = info?.editSizes.get(this.chosen ?? '') ?? info ?? {}
      return { width, height }
    },
    /** The frame of an edit of one frame, while the playhead is on another. */
    frameElsewhere(): number | undefined {
      const frame = this.traits.isOfOneFrame ? this.edit?.range?.first : undefined
      return frame === usePlayhead().frame ? undefined : frame
    },
    sourceEye: (): Eye => (useClip().info?.eye === 'left' ? 'right' : 'left'),
    /** The eye that is synthesised; null where both are filmed. */
    synthesisedEye(): Eye | null {
      const { info } = useClip()
      return !info || info.isFilmed ? null : info.eye
    },
  },
  actions: {
    /** Changes the edit in hand, as one undo step. */
    change(label: string, write: (edit: Edit, project: Project) => void, continuous = false): void {
      const inProject = (project: Project): void => {
        const edit = project.edits.find(({ id }: Edit): boolean => id === this.chosen)
        if (edit) write(edit, project)
      }
      useProject().edit(label, inProject, continuous)
    },
    set(label: string, changed: object, continuous = false): void {
      this.change(label, ({ settings }: Edit): void => void Object.assign(settings, changed), continuous)
    },
    choose(id: string | null): void {
      this.$patch({ chosen: id, region: 'mask', ...(id === null && { wantedShowing: 'mask', wantedTool: 'brush' }) })
      if (this.frameElsewhere !== undefined) usePlayhead().seek(this.frameElsewhere)
      useWorkspace().view = 'retouch'
    },
    takeTool(id: string): void {
      this.wantedTool = id
    },
    show(showing: Showing): void {
      this.wantedShowing = showing
    },
    /** After a change that neither the mask nor the picture before would show. */
    showResult(): void {
      if (this.showing === 'mask' || this.showing === 'before') this.show('after')
    },
  },
})

export const isRetouching = (): boolean => useWorkspace().view === 'retouch'
