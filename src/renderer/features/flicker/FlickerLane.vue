<script setup lang="ts">
import { useElementSize } from '@vueuse/core'
import { computed, useTemplateRef } from 'vue'
import { measures, valueText, type Measure } from '../../../core/analysis/metrics/measures'
import { linePath, pointsOf, tightScaleOver, type PlotPoint, type Scale } from '../../../core/analysis/report/plot'
import { TRUTH_COLOUR } from '../../../core/analysis/report/report'
import { isChecking } from '../../shared/frames/revisions'
import type { Measured } from '../../shared/scores/score-book'
import { useScores } from '../../shared/scores/store'
import { useSurvey } from '../../shared/scores/use-survey'
import { useClip } from '../../state/clip'
import { useTimeAxis } from '../../state/time-axis'
import { visit } from '../findings/visit'
import GraphLegend from './GraphLegend.vue'
import { useFlicker, type Spike } from './store'

/** In CSS pixels. The legend lies above the plot. */
const [TOP, BOTTOM, TICK_SPACING] = [27, 7, 22]

interface Line {
  readonly method: string | null
  readonly points: readonly PlotPoint[]
}

const [clip, axis, scores, flicker] = [useClip(), useTimeAxis(), useScores(), useFlicker()]
const { height } = useElementSize(useTemplateRef<HTMLElement>('root'))
useSurvey()

const measure = computed((): Measure => flicker.graphed.measure)
const showsTruth = computed((): boolean => scores.hasTruth && measure.value.name === measures.flicker.name)
const lines = computed((): Line[] => [
  ...(showsTruth.value
    ? [{ method: null, points: pointsOf(scores.plotted[0]?.frames ?? [], measures.truthFlicker) }]
    : []),
  ...scores.plotted.map(({ name, frames }: Measured): Line => ({
    method: name,
    points: pointsOf(frames, measure.value),
  })),
])
const values = computed((): number[] =>
  lines.value.flatMap(({ points }: Line): number[] => points.map(({ value }: PlotPoint): number => value)),
)
const plotHeight = computed((): number => Math.max(height.value - TOP - BOTTOM, 1))
const scale = computed((): Scale =>
  tightScaleOver(values.value, Math.max(plotHeight.value / TICK_SPACING, 4), 2 * flicker.graphed.leastSpike),
)

const xOf = (frame: number): number => axis.xOf(frame + 0.5)
const yOf = (value: number): number =>
  TOP + (plotHeight.value * (scale.value.high - value)) / (scale.value.high - scale.value.low)
const isInSight = ({ frame }: { frame: number }): boolean =>
  frame >= axis.start - 2 && frame <= axis.start + axis.span + 1

function describe({ method, frame, value }: Spike): string {
  return `Spike at frame ${frame}: ${clip.methodLabel(method)}, ${measure.value.label} ${valueText(measure.value, value)}`
}
</script>

<template>
  <div
    ref="root"
    class="graph"
    data-testid="graph"
    :aria-busy="isChecking()"
    :data-measured="scores.progress === 1 && !isChecking()"
  >
    <svg v-if="values.length > 0" role="img" :aria-label="`${measure.label} by frame`">
      <path
        v-for="tick in scale.ticks"
        :key="tick"
        class="grid"
        :d="`M0 ${Math.round(yOf(tick)) + 0.5}H${axis.width}`"
      />
      <path
        v-for="{ method, points } in lines"
        :key="method ?? ''"
        class="line"
        :class="{ truth: !method, dot: points.length === 1 }"
        :data-method="method"
        :stroke="method ? scores.colourOf(method) : TRUTH_COLOUR"
        :d="linePath(points.filter(isInSight), xOf, yOf)"
      />
    </svg>
    <p v-else-if="!scores.hasFill" class="note">Both eyes are as filmed, so there is no fill to measure.</p>
    <p v-else-if="scores.progress === 1" class="note">There are no holes to measure in these frames.</p>
    <span
      v-for="tick in values.length > 0 ? scale.ticks : []"
      :key="tick"
      class="tick"
      :style="{ top: `${yOf(tick)}px` }"
      >{{ tick }}</span
    >
    <button
      v-for="spike in flicker.spikes.filter(isInSight)"
      :key="`${spike.method} ${spike.frame}`"
      class="spike"
      :aria-label="describe(spike)"
      :title="describe(spike)"
      :style="{ left: `${xOf(spike.frame)}px`, top: `${yOf(spike.value)}px`, color: scores.colourOf(spike.method) }"
      @pointerdown.stop
      @click="visit(spike)"
    />
    <GraphLegend v-if="scores.hasFill" :shows-truth="showsTruth" />
  </div>
</template>

<style scoped>
.graph,
svg {
  position: absolute;
  width: 100%;
  height: 100%;
}
.grid {
  stroke: var(--bar);
}
.line {
  fill: none;
  stroke-width: 1.5;
  stroke-linecap: round;
  stroke-linejoin: round;
}
.truth {
  stroke-width: 1;
  stroke-dasharray: 3 4;
}
.dot {
  stroke-width: 5;
}
.tick {
  position: absolute;
  right: 6px;
  z-index: 1;
  color: var(--text-faint);
  font-size: 10px;
  text-shadow:
    0 0 3px var(--sunken),
    0 0 3px var(--sunken);
  translate: 0 -50%;
}
.note {
  position: absolute;
  top: 50%;
  left: 18px;
  z-index: 1;
}
.spike {
  position: absolute;
  display: grid;
  place-items: center;
  width: 20px;
  height: 20px;
  translate: -50% -50%;
  cursor: pointer;
}
.spike::before {
  width: 6px;
  height: 6px;
  border: 2px solid;
  border-radius: 50%;
  background: var(--sunken);
  content: '';
}
.spike:hover::before {
  background: var(--text);
}
</style>
