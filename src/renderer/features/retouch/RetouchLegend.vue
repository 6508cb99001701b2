<script setup lang="ts">
import { computed } from 'vue'
import type { LegendEntry } from '../../shared/picture/overlays'
import { useEditInput } from './editing/edit-input'
import { mapGradient, regionsLook } from './editing/looks'
import { useRetouch } from './editing/store'

/** `disparity` is that under the pointer. */
defineProps<{ disparity: number | null }>()
const [retouch, input] = [useRetouch(), useEditInput()]
const entries = computed((): readonly LegendEntry[] =>
  retouch.edit?.kind === 'remove'
    ? regionsLook.legend
    : [{ ...regionsLook.legend[0], label: retouch.traits.regions?.[0].label ?? '' }],
)
</script>

<template>
  <div v-if="retouch.showing === 'mask'" class="chip legend">
    <span v-for="{ label, paint } in entries" :key="label" class="row">
      <span class="swatch" :style="{ background: paint }" />{{ label }}
    </span>
  </div>
  <div v-else-if="retouch.showing === 'depth' && input.mapRange" class="chip legend">
    <span class="row">
      Far, {{ input.mapRange.far }} px <span class="swatch ramp" :style="{ background: mapGradient }" /> Near,
      {{ input.mapRange.near }} px
    </span>
    <span v-if="disparity !== null" class="muted">{{ disparity.toFixed(1) }} px here before the edit</span>
  </div>
</template>

<style scoped>
.legend {
  position: absolute;
  bottom: 8px;
  left: 8px;
  gap: 12px;
  pointer-events: none;
}
.row {
  gap: 5px;
}
.ramp {
  width: 80px;
}
</style>
