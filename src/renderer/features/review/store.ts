import { defineStore } from 'pinia'
import type { FrameScores } from '../../../core/analysis/metrics/scores'
import { leastCertain } from '../../../core/analysis/metrics/standouts'
import type { Measured } from '../../shared/scores/score-book'
import { useScores } from '../../shared/scores/store'
import { useProject } from '../../state/project'
import type { Finding } from '../findings/visit'

export interface Flag extends Finding {
  readonly scores: FrameScores
}

/** The frames in which the project's method is least sure of its fill. */
export const useReview = defineStore('review', {
  getters: {
    frames: (): FrameScores[] =>
      useScores().plotted.find(({ name }: Measured): boolean => name === useProject().project?.method)?.frames ?? [],
    /** The least certain first. */
    flags(): Flag[] {
      const method = useProject().project?.method ?? ''
      return leastCertain(this.frames).map((scores: FrameScores): Flag => ({
        method,
        frame: scores.frame,
        region: scores.doubtSpot,
        scores,
      }))
    },
  },
})
