import { defineStore } from 'pinia'
import type { FrameScores } from '../../../core/analysis/metrics/scores'
import { framesToCheck } from '../../../core/analysis/metrics/standouts'
import type { Measured } from '../../shared/scores/score-book'
import { useScores } from '../../shared/scores/store'
import { useProject } from '../../state/project'
import type { Finding } from '../findings/visit'

export interface Flag extends Finding {
  readonly scores: FrameScores
}

/** The frames in which the project's method is most likely to show a fault. */
export const useReview = defineStore('review', {
  getters: {
    frames: (): FrameScores[] =>
      useScores().plotted.find(({ name }: Measured): boolean => name === useProject().project?.method)?.frames ?? [],
    /** The worst first. */
    flags(): Flag[] {
      const method = useProject().project?.method ?? ''
      return framesToCheck(this.frames).map((scores: FrameScores): Flag => ({
        method,
        frame: scores.frame,
        region: scores.checkSpot,
        scores,
      }))
    },
  },
})
