import { defineStore } from 'pinia'
import { measures, type Measure } from '../../../core/analysis/metrics/measures'
import type { FrameScores } from '../../../core/analysis/metrics/scores'
import { LEAST_FLICKER_SPIKE, spikesOf } from '../../../core/analysis/metrics/standouts'
import type { Measured } from '../../shared/scores/score-book'
import { useScores } from '../../shared/scores/store'
import type { Finding } from '../findings/visit'

export interface Graphed {
  readonly measure: Measure
  /** A smaller step than this is no spike, however smooth the line. */
  readonly leastSpike: number
  /** Where a click on a spike zooms. */
  readonly spot: 'flickerSpot' | 'errorSpot' | 'fraySpot' | 'sparkleSpot'
}

export interface Spike extends Finding {
  readonly value: number
}

const GRAPHED: readonly Graphed[] = [
  { measure: measures.flicker, leastSpike: LEAST_FLICKER_SPIKE, spot: 'flickerSpot' },
  { measure: measures.fValue, leastSpike: LEAST_FLICKER_SPIKE, spot: 'flickerSpot' },
  { measure: measures.psnr, leastSpike: 1, spot: 'errorSpot' },
  { measure: measures.ssim, leastSpike: 0.005, spot: 'errorSpot' },
  { measure: measures.holePsnr, leastSpike: 1.5, spot: 'errorSpot' },
  { measure: measures.holeSsim, leastSpike: 0.04, spot: 'errorSpot' },
  { measure: measures.fray, leastSpike: 0.5, spot: 'fraySpot' },
  { measure: measures.sparkle, leastSpike: 1, spot: 'sparkleSpot' },
]

export const useFlicker = defineStore('flicker', {
  state: (): { measureName: string } => ({ measureName: measures.flicker.name }),
  getters: {
    offered: (): Graphed[] =>
      GRAPHED.filter(({ measure }: Graphed): boolean => useScores().hasTruth || !measure.needsTruth),
    graphed(): Graphed {
      return this.offered.find(({ measure }: Graphed): boolean => measure.name === this.measureName) ?? GRAPHED[0]
    },
    spikes(): Spike[] {
      const { measure, leastSpike, spot } = this.graphed
      return useScores().plotted.flatMap(({ name, frames }: Measured): Spike[] =>
        spikesOf(frames, measure, leastSpike).map((scores: FrameScores): Spike => ({
          method: name,
          frame: scores.frame,
          region: scores[spot],
          value: measure.of(scores)!,
        })),
      )
    },
  },
})
