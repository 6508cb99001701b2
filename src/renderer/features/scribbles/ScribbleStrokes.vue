<script setup lang="ts">
import type { Scribble } from '../../../contract/scribbles'
import { colourOfDepth } from '../../shared/picture/depth-colours'
import type { Point } from '../../state/viewport'

const props = defineProps<{ strokes: readonly Scribble[]; locate: (point: Point) => Point }>()

function pathOf({ points }: Scribble): string {
  const places: string[] = []
  for (let at = 0; at < points.length; at += 2) {
    const { x, y } = props.locate({ x: points[at], y: points[at + 1] })
    places.push(`${x},${y}`)
  }
  return `M${places[0]}L${places.join('L')}`
}

const widthOf = ({ radius }: Scribble): number =>
  props.locate({ x: 0, y: 2 * radius }).y - props.locate({ x: 0, y: 0 }).y
</script>

<template>
  <svg class="overlay" aria-hidden="true">
    <g v-for="(stroke, at) in strokes" :key="at">
      <path
        :d="pathOf(stroke)"
        :stroke="stroke.depth > 0.6 ? '#000000' : '#ffffff'"
        :stroke-width="widthOf(stroke) + 2"
      />
      <path :d="pathOf(stroke)" :stroke="colourOfDepth(stroke.depth)" :stroke-width="widthOf(stroke)" />
    </g>
  </svg>
</template>

<style scoped>
svg {
  stroke-linecap: round;
  stroke-linejoin: round;
}
</style>
