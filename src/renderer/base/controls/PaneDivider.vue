<script setup lang="ts">
import { clamp } from '@vueuse/core'
import { computed } from 'vue'

const KEY_STEP = 16

/** `side` is where the pane that it sizes lies. */
const props = defineProps<{ label: string; side: 'left' | 'right' | 'bottom'; min: number; max: number }>()
const size = defineModel<number>({ required: true })
const isUpright = computed((): boolean => props.side !== 'bottom')
let start: { size: number; place: number } | undefined

const placeOf = (event: PointerEvent): number => (isUpright.value ? event.clientX : event.clientY)

function resize(from: number, moved: number): void {
  size.value = clamp(Math.round(from + (props.side === 'left' ? moved : -moved)), props.min, props.max)
}

function onPress(event: PointerEvent): void {
  ;(event.target as Element).setPointerCapture(event.pointerId)
  start = { size: size.value, place: placeOf(event) }
}

function onMove(event: PointerEvent): void {
  if (start) resize(start.size, placeOf(event) - start.place)
}
</script>

<template>
  <div
    role="separator"
    tabindex="0"
    :aria-label="label"
    :aria-orientation="isUpright ? 'vertical' : 'horizontal'"
    :aria-valuenow="size"
    :aria-valuemin="min"
    :aria-valuemax="max"
    @pointerdown="onPress"
    @pointermove="onMove"
    @lostpointercapture="start = undefined"
    @keydown.left.up.stop="resize(size, -KEY_STEP)"
    @keydown.right.down.stop="resize(size, KEY_STEP)"
  />
</template>

<style scoped>
div {
  position: relative;
  z-index: 2;
  flex: 0 0 1px;
  background: var(--seam);
  cursor: row-resize;
}
div[aria-orientation='vertical'] {
  cursor: col-resize;
}
div::after {
  position: absolute;
  inset: -3px;
  content: '';
}
div:hover {
  background: var(--accent);
}
</style>
