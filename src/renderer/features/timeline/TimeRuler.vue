<script setup lang="ts">
import { computed } from 'vue'
import { timecode } from '../../base/format'
import { useClip } from '../../state/clip'
import { usePlayhead } from '../../state/playhead'
import { useProject } from '../../state/project'
import { useTimeAxis } from '../../state/time-axis'
import { multiplesOf, tickSteps, type TickSteps } from './ticks'

const [store, clip, playhead, axis] = [useProject(), useClip(), usePlayhead(), useTimeAxis()]
const steps = computed((): TickSteps => tickSteps(axis.pixelsPerFrame, clip.framesPerSecond))
const shown = (step: number): number[] => multiplesOf(step, axis.start, axis.start + axis.span)
const ticks = (step: number, length: number): string =>
  shown(step)
    .map((frame: number): string => `M${Math.round(axis.xOf(frame)) + 0.5} 28v${-length}`)
    .join('')
</script>

<template>
  <svg>
    <path :d="ticks(steps.minor, 5) + ticks(steps.major, 22)" />
    <text v-for="frame in shown(steps.major)" :key="frame" :x="axis.xOf(frame) + 6" y="15">
      {{ timecode(frame, clip.framesPerSecond) }}
    </text>
    <template v-if="store.project?.range">
      <path
        class="end"
        :d="`M${axis.xOf(clip.range.first) + 6} 1h-5v26h5M${axis.xOf(clip.range.last + 1) - 6} 1h5v26h-5`"
      />
    </template>
    <path
      v-for="{ frame, note } in store.project?.markers"
      :key="frame"
      class="marker"
      :d="`M${axis.xOf(frame + 0.5) - 5} 16h10v7l-5 5l-5 -5z`"
      @pointerdown.stop="playhead.seek(frame)"
    >
      <title>{{ note || `Marker at frame ${frame}` }}</title>
    </path>
  </svg>
</template>

<style scoped>
svg {
  display: block;
  width: 100%;
  height: 28px;
  background: var(--panel);
  fill: none;
  stroke: #555555;
}
text {
  fill: var(--text-faint);
  stroke: none;
  font-size: 10px;
}
.end {
  stroke: var(--text);
  stroke-width: 2;
}
.marker {
  fill: var(--warning);
  stroke: var(--panel);
  cursor: pointer;
}
</style>
