<script setup lang="ts">
import { computed } from 'vue'
import type { Point } from '../../state/viewport'
import type { Trace } from './trace'

/** A stroke that the picture does not show yet, or with `isCursor` the outline of the brush at its one point. */
const props = defineProps<{
  points: readonly number[]
  radius: number
  trace: Trace
  locate: (point: Point) => Point
  isCursor?: boolean
  /** What it paints, if that is not a mask. */
  colour?: string
}>()

const places = computed((): Point[] =>
  Array.from({ length: props.points.length / 2 }, (_: unknown, at: number): Point =>
    props.locate({ x: props.points[2 * at], y: props.points[2 * at + 1] }),
  ),
)
const path = computed(
  (): string => `M${[places.value[0], ...places.value].map(({ x, y }: Point): string => `${x},${y}`).join('L')}`,
)
const width = computed((): number => props.locate({ x: 0, y: 2 * props.radius }).y - props.locate({ x: 0, y: 0 }).y)
</script>

<template>
  <svg class="overlay" aria-hidden="true">
    <circle v-if="isCursor" class="outline" :cx="places[0].x" :cy="places[0].y" :r="width / 2" :fill="colour" />
    <path v-else-if="trace === 'outline'" class="outline" :fill="colour ?? '#ffffff40'" :d="`${path}Z`" />
    <path v-else class="paint" :d="path" :stroke-width="width" :stroke="colour" :opacity="colour ? 1 : 0.45" />
  </svg>
</template>

<style scoped>
svg {
  stroke: #ffffff;
}
.outline {
  filter: drop-shadow(0 0 1px #000000);
}
.paint {
  stroke-linecap: round;
  stroke-linejoin: round;
}
</style>
