<script setup lang="ts">
import type { Overlay } from '../../shared/picture/overlays'

defineProps<{ overlay: Overlay }>()
</script>

<template>
  <div class="row legend muted" :title="overlay.note">
    <span v-for="{ label, paint } in overlay.legend" :key="label" class="entry">
      <span class="swatch" :class="{ ramp: paint.includes('gradient') }" :style="{ background: paint }" />
      {{ label }}
    </span>
    <span class="note truncated">{{ overlay.note }}</span>
  </div>
</template>

<style scoped>
.legend {
  flex: 1 1 0;
  gap: 10px;
  padding-left: 4px;
  overflow: hidden;
  font-size: var(--font-size-small);
}
.entry {
  display: flex;
  gap: 5px;
  align-items: center;
}
.ramp {
  width: 22px;
}
.note {
  padding: 0;
}
</style>
