import { defineStore } from 'pinia'
import type { Budget } from '../../../contract/budget'
import type { Failure } from '../../../contract/ipc/failure'
import type { DepthScale, FrameDepth } from '../../../core/analysis/budget/frame-depth'
import { placeFrames, type PlacedFrame } from '../../../core/analysis/budget/placement'
import { budgetOf, limitsOf, type Limits } from '../../../core/analysis/budget/screen'
import { warningsOf, type Warning } from '../../../core/analysis/budget/warnings'
import { counted } from '../../base/format'
import { useClip } from '../../state/clip'
import { usePlayhead } from '../../state/playhead'
import { useProject } from '../../state/project'

export const BUDGET_SECTION = 'Depth budget'

interface State {
  /** Null until the footage's range of depth is known. */
  scale: DepthScale | null
  /** In order, with gaps where the survey has not been. Replaced whole, and not reactive inside. */
  measured: readonly FrameDepth[]
  failure: Failure | null
  /** What waits for in to out to be measured. */
  pending: 'fit' | 'report' | null
  /** The next click in the viewer converges. */
  isPicking: boolean
}

export const useBudget = defineStore('budget', {
  state: (): State => ({ scale: null, measured: [], failure: null, pending: null, isPicking: false }),
  getters: {
    settings: (): Budget => budgetOf(useProject().project ?? {}),
    limits(): Limits {
      return limitsOf(this.settings)
    },
    frames({ measured, scale }: State): PlacedFrame[] {
      const { project } = useProject()
      return project && scale ? placeFrames(measured, project.view, scale) : []
    },
    here(): PlacedFrame | undefined {
      const { frame } = usePlayhead()
      return this.frames.find((placed: PlacedFrame): boolean => placed.frame === frame)
    },
    /** From in to out. */
    inRange(): PlacedFrame[] {
      const { first, last } = useClip().range
      return this.frames.filter(({ frame }: PlacedFrame): boolean => frame >= first && frame <= last)
    },
    progress(): number {
      const { first, last } = useClip().range
      return this.inRange.length / (last - first + 1)
    },
    warnings(): Warning[] {
      return warningsOf(this.frames, this.settings)
    },
    warningsInRange(): Warning[] {
      const { range } = useClip()
      return this.warnings.filter(({ first, last }: Warning): boolean => first <= range.last && last >= range.first)
    },
    /** From in to out. `tone` is its class. */
    verdict(): { text: string; tone: 'muted' | 'good' | 'warning' } {
      if (this.progress < 1) return { text: `${Math.floor(100 * this.progress)}% checked`, tone: 'muted' }
      const { length } = this.warningsInRange
      return length === 0
        ? { text: 'Within budget', tone: 'good' }
        : { text: counted(length, 'warning'), tone: 'warning' }
    },
    /** How far from the screen the graphs reach, on each side. */
    reach(): Record<'near' | 'far', number> {
      const side = (end: 'near' | 'far', sign: number): number => {
        const widest = (most: number, placed: PlacedFrame): number => Math.max(most, sign * placed[end])
        return (sign * Math.ceil(2.2 * this.frames.reduce(widest, sign * this.limits[end] + 0.1))) / 2
      }
      return { near: side('near', -1), far: side('far', 1) }
    },
  },
})
