<script setup lang="ts">
import { computed } from 'vue'
import { measures, scoreText } from '../../../core/analysis/metrics/measures'
import type { FrameScores } from '../../../core/analysis/metrics/scores'
import { concernOf } from '../../../core/analysis/metrics/standouts'
import { isChecking } from '../../shared/frames/revisions'
import { usePlayhead } from '../../state/playhead'
import { useTimeAxis } from '../../state/time-axis'
import { visit } from '../findings/visit'
import { useReview, type Flag } from './store'

const [playhead, axis, review] = [usePlayhead(), useTimeAxis(), useReview()]

/** A bar a frame, in a box 1 high. Frames narrower than a pixel share one bar, that of the worst. */
const bars = computed((): string => {
  if (review.flags.length === 0) return ''
  const most = concernOf(review.flags[0].scores)
  const least = review.frames.reduce(
    (low: number, scores: FrameScores): number => Math.min(low, concernOf(scores)),
    most,
  )
  const heightOf = (scores: FrameScores): number => 0.1 + (0.9 * (concernOf(scores) - least)) / (most - least || 1)
  const heights = new Map<number, number>()
  for (const scores of review.frames) {
    const x = Math.floor(axis.xOf(scores.frame))
    if (x > -axis.pixelsPerFrame && x < axis.width) heights.set(x, Math.max(heights.get(x) ?? 0, heightOf(scores)))
  }
  const width = Math.ceil(axis.pixelsPerFrame)
  return [...heights].map(([x, height]: [number, number]): string => `M${x} 1v${-height}h${width}V1z`).join('')
})

function describe({ frame, scores }: Flag, rank: number): string {
  const facts = [measures.fray, measures.sparkle, measures.confidence]
    .filter(({ of }) => of(scores) !== null)
    .map((measure) => `${measure.label.toLowerCase()} ${scoreText(measure, scores)}`)
  return `Check frame ${frame}, ${rank + 1} of ${review.flags.length}: ${facts.join(', ')}`
}
</script>

<template>
  <svg
    class="overlay"
    :viewBox="`0 -0.1 ${axis.width} 1.1`"
    preserveAspectRatio="none"
    aria-hidden="true"
    :aria-busy="isChecking()"
  >
    <path :d="bars" />
  </svg>
  <button
    v-for="(flag, rank) in review.flags"
    :key="flag.frame"
    :class="{ here: flag.frame === playhead.frame }"
    :aria-label="describe(flag, rank)"
    :aria-busy="isChecking()"
    :title="describe(flag, rank)"
    :style="{ left: `${axis.xOf(flag.frame + 0.5)}px`, zIndex: review.flags.length - rank }"
    @pointerdown.stop
    @click="visit(flag)"
  >
    {{ rank + 1 }}
  </button>
</template>

<style scoped>
svg {
  fill: #40351f;
}
button {
  position: absolute;
  top: 50%;
  min-width: 16px;
  border: 1px solid var(--warning);
  border-radius: 3px;
  background: var(--sunken);
  color: var(--warning);
  font-size: 10px;
  font-weight: 600;
  line-height: 14px;
  text-align: center;
  translate: -50% -50%;
  cursor: pointer;
}
button:hover,
.here {
  background: var(--warning);
  color: var(--sunken);
}
</style>
