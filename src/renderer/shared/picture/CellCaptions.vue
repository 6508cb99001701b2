<script setup lang="ts">
import { computed, type CSSProperties } from 'vue'
import type { Point } from '../../state/viewport'

const props = defineProps<{ label: string; isDraft: boolean; locate: (point: Point) => Point }>()

/** Just above the picture's corner, or inside it where there is no room. */
const place = computed((): CSSProperties => {
  const corner = props.locate({ x: 0, y: 0 })
  const [left, top] = corner.y < 26 ? [corner.x + 8, Math.max(corner.y, 0) + 8] : [corner.x, corner.y - 24]
  return { left: `${Math.max(left, 8)}px`, top: `${top}px` }
})
</script>

<template>
  <div class="captions" :style="place">
    <span class="chip">{{ label }}</span>
    <span v-if="isDraft" class="chip warning">Draft</span>
  </div>
</template>

<style scoped>
.captions {
  position: absolute;
  display: flex;
  gap: 4px;
}
</style>
