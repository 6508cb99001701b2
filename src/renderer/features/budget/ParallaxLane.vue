<script setup lang="ts">
import { computed } from 'vue'
import type { ViewKey } from '../../../contract/budget'
import type { PlacedFrame } from '../../../core/analysis/budget/placement'
import { describeWarning, type Warning } from '../../../core/analysis/budget/warnings'
import { usePlayhead } from '../../state/playhead'
import { useProject } from '../../state/project'
import { useTimeAxis } from '../../state/time-axis'
import ScribbleMarks from '../scribbles/ScribbleMarks.vue'
import { useBudget } from './store'
import { useDepthSurvey } from './use-depth-survey'

interface Point {
  readonly x: number
  near: number
  far: number
}

const [store, playhead, axis, budget] = [useProject(), usePlayhead(), useTimeAxis(), useBudget()]
useDepthSurvey()

const isVisible = (first: number, last: number): boolean =>
  last + 1 >= axis.start && first - 1 <= axis.start + axis.span

/** Unbroken stretches of one shot. Frames narrower than a pixel share a point, which holds their extremes. */
const runs = computed((): Point[][] => {
  const found: Point[][] = []
  budget.frames.forEach(({ frame, startsShot, near, far }: PlacedFrame, index: number): void => {
    if (!isVisible(frame, frame)) return
    if (startsShot || found.length === 0 || budget.frames[index - 1].frame !== frame - 1)
      found.push([{ x: axis.xOf(frame), near, far }])
    const [run, next] = [found.at(-1)!, budget.frames.at(index + 1)]
    const [x, latest] = [Math.round(axis.xOf(frame + 0.5)), run.at(-1)!]
    if (latest.x === x) Object.assign(latest, { near: Math.min(latest.near, near), far: Math.max(latest.far, far) })
    else run.push({ x, near, far })
    if (next?.frame !== frame + 1 || next.startsShot) run.push({ x: axis.xOf(frame + 1), near, far })
  })
  return found
})

/** Behind the screen is up. */
const through = (run: Point[], end: 'near' | 'far'): string =>
  run.map((point: Point): string => `${point.x} ${-point[end]}`).join('L')
const curve = (end: 'near' | 'far'): string =>
  runs.value.map((run: Point[]): string => `M${through(run, end)}`).join('')
const band = computed((): string =>
  runs.value.map((run: Point[]): string => `M${through(run, 'far')}L${through(run.toReversed(), 'near')}z`).join(''),
)
const level = (parallax: number): string => `M0 ${-parallax}H${axis.width}`
const warnings = computed((): Warning[] =>
  budget.warnings.filter(({ first, last }: Warning): boolean => isVisible(first, last)),
)
const keys = computed(
  (): ViewKey[] => store.project?.view.keys?.filter(({ frame }: ViewKey): boolean => isVisible(frame, frame)) ?? [],
)
const describeAll = ({ first, last }: Warning): string =>
  warnings.value
    .filter((other: Warning): boolean => other.first <= last && other.last >= first)
    .map(describeWarning)
    .join('\n')
</script>

<template>
  <svg
    :viewBox="`0 ${-budget.reach.far} ${axis.width} ${budget.reach.far - budget.reach.near}`"
    preserveAspectRatio="none"
    role="img"
    aria-label="Near and far parallax"
  >
    <path class="band" :d="band" />
    <path class="screen" :d="level(0)" />
    <path class="limit" :d="level(budget.limits.near) + level(budget.limits.far)" />
    <path class="curve" :d="curve('far')" />
    <path class="curve near" :d="curve('near')" />
  </svg>
  <button
    v-for="warning in warnings"
    :key="`${warning.kind} ${warning.first}`"
    class="flag"
    :class="warning.kind"
    :aria-label="describeWarning(warning)"
    :title="describeAll(warning)"
    :style="{
      left: `${axis.xOf(warning.first)}px`,
      width: `${(warning.last + 1 - warning.first) * axis.pixelsPerFrame}px`,
    }"
    @pointerdown.stop
    @click="playhead.seek(warning.worstFrame)"
  />
  <button
    v-for="{ frame } in keys"
    :key="frame"
    class="key"
    :class="{ here: frame === playhead.frame }"
    :aria-label="`Depth keyframe at frame ${frame}`"
    :title="`Depth keyframe at frame ${frame}`"
    :style="{ left: `${axis.xOf(frame + 0.5)}px` }"
    @pointerdown.stop
    @click="playhead.seek(frame)"
  />
  <ScribbleMarks />
</template>

<style scoped>
svg {
  position: absolute;
  width: 100%;
  height: calc(100% - 6px);
}
path {
  fill: none;
  stroke-width: 1;
  vector-effect: non-scaling-stroke;
}
.band {
  fill: var(--accent-soft);
  stroke: none;
}
.screen {
  stroke: var(--hover);
}
.limit {
  stroke: var(--text-faint);
  stroke-dasharray: 3 4;
}
.curve {
  stroke: var(--accent);
  stroke-width: 1.5;
}
.near {
  stroke: var(--text);
}
button {
  position: absolute;
  cursor: pointer;
}
.flag {
  bottom: 0;
  min-width: 4px;
  height: 5px;
  background: var(--warning);
}
.divergence,
.jump {
  z-index: 1;
  background: var(--error);
}
.key {
  top: calc(50% - 3px);
  width: 9px;
  height: 9px;
  border: 1px solid var(--sunken);
  background: var(--text-muted);
  translate: -50% -50%;
  rotate: 45deg;
}
.key:hover,
.here {
  background: var(--accent);
}
</style>
