import { defineStore } from 'pinia'
import type { Ref } from 'vue'
import { z } from 'zod'
import type { Failure } from '../../../contract/ipc/failure'
import { DRAFT_METHOD } from '../../../contract/ipc/requests/picture'
import type { Project } from '../../../contract/project'
import { lineColour } from '../../../core/analysis/report/report'
import { preference } from '../../base/ipc/preferences'
import { useClip } from '../../state/clip'
import { useProject } from '../../state/project'
import { checkedProject, isChecking } from '../frames/revisions'
import { measuredIn, shareMeasured, type Measured } from './score-book'

export const MOST_METHODS = 4

interface State {
  /** What the user ticked. See `methods`. */
  chosen: string[]
  /** Otherwise only the frame at the playhead is measured. */
  measuresRange: Ref<boolean>
  failure: Failure | null
}

function measuredInRange(project: Project | null, methods: readonly string[]): Measured[] {
  return project ? methods.map((method) => measuredIn(project, method, useClip().range)) : []
}

/** The methods that the graph and the Compare view set side by side, and their scores from in to out. */
export const useScores = defineStore('scores', {
  state: (): State => ({
    chosen: [DRAFT_METHOD],
    measuresRange: preference('scores.measure-range', z.boolean(), true),
    failure: null,
  }),
  getters: {
    /** The project's own is always among them. */
    methods(): string[] {
      const { chosen } = this
      const own = useProject().project?.method
      return !own || chosen.includes(own) ? chosen : [own, ...chosen].slice(0, MOST_METHODS)
    },
    measured(): Measured[] {
      return measuredInRange(useProject().project, this.methods)
    },
    /** For the lanes. Just after a change, these are still the scores from before it. */
    plotted(): Measured[] {
      return isChecking() ? measuredInRange(checkedProject(), this.methods) : this.measured
    },
    progress(): number {
      return shareMeasured(this.plotted, useClip().range)
    },
    /** A pair that is kept as it was filmed has none, so nothing is measured. */
    hasFill: (): boolean => useClip().info?.isFilmed === false,
    hasTruth: (): boolean => (useClip().info?.truthFrames ?? 0) > useClip().range.first,
  },
  actions: {
    toggle(method: string): void {
      const others = this.methods.filter((name: string): boolean => name !== method)
      this.chosen = this.methods.includes(method) ? others : [...others, method]
    },
    /** The same as in an exported report. */
    colourOf(method: string): string {
      return lineColour(Math.max(this.methods.indexOf(method), 0))
    },
  },
})
