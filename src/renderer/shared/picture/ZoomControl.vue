<script setup lang="ts">
import { ZoomIn, ZoomOut } from '@lucide/vue'
import { computed } from 'vue'
import type { Choice } from '../../base/controls/choice'
import SelectBox from '../../base/controls/SelectBox.vue'
import { useViewport } from '../../state/viewport'
import ActionButton from '../actions/ActionButton.vue'

const FIT = 0
const STEPS = [0.25, 0.5, 1, 2, 4, 8, 16]

const viewport = useViewport()
const percent = (zoom: number): string => `${Math.round(zoom * 100)}%`
const choices = computed((): Choice<number>[] => [
  { value: FIT, label: `Fit (${percent(viewport.fitZoom)})` },
  ...[...new Set([...STEPS, viewport.zoom ?? 1])]
    .sort((a: number, b: number): number => a - b)
    .map((value: number): Choice<number> => ({ value, label: percent(value) })),
])
const zoom = computed({
  get: (): number => viewport.zoom ?? FIT,
  set: (value: number): void => (value === FIT ? viewport.fit() : viewport.zoomTo(value)),
})
</script>

<template>
  <ActionButton action="zoom-out" :icon="ZoomOut" />
  <SelectBox v-model="zoom" class="zoom" label="Zoom" :choices="choices" />
  <ActionButton action="zoom-in" :icon="ZoomIn" />
</template>

<style scoped>
.zoom {
  width: 96px;
}
</style>
