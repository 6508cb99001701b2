<script setup lang="ts">
import { computed } from 'vue'
import type { Point } from '../../state/viewport'
import type { Pinned } from './store'

/** `hasSource` and `hasView` say which eyes the cell shows. */
const props = defineProps<{
  pinned: Pinned
  frame: number
  hasSource: boolean
  hasView: boolean
  locate: (point: Point) => Point
}>()

const centreOf = ({ x, y }: Point): Point => props.locate({ x: x + 0.5, y: y + 0.5 })
const pixel = computed((): Point | null =>
  props.hasView && props.pinned.frame === props.frame ? centreOf(props.pinned) : null,
)
const origin = computed((): Point | null => {
  const { origin } = props.pinned.probed
  return origin?.frame === props.frame && (origin.inSource ? props.hasSource : props.hasView) ? centreOf(origin) : null
})
</script>

<template>
  <svg class="overlay" aria-hidden="true">
    <line
      v-if="pixel && origin"
      :x1="origin.x"
      :y1="origin.y"
      :x2="pixel.x"
      :y2="pixel.y"
      stroke="white"
      stroke-dasharray="3 3"
    />
    <circle v-if="pixel" :cx="pixel.x" :cy="pixel.y" r="7" stroke="white" />
    <rect v-if="origin" :x="origin.x - 7" :y="origin.y - 7" width="14" height="14" stroke="var(--accent)" />
  </svg>
</template>

<style scoped>
svg {
  stroke-width: 1.5;
}
circle,
rect {
  filter: drop-shadow(0 0 1px black);
}
</style>
