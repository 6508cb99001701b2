<script setup lang="ts">
import { Loader, TriangleAlert } from '@lucide/vue'

/** Covers its nearest positioned ancestor. */
defineProps<{ kind: 'empty' | 'busy' | 'error'; title: string }>()
</script>

<template>
  <div class="state" :class="`is-${kind}`" :role="kind === 'error' ? 'alert' : 'status'">
    <Loader v-if="kind === 'busy'" class="spinning muted" />
    <TriangleAlert v-else-if="kind === 'error'" class="error" />
    <h2>{{ title }}</h2>
    <p class="muted selectable"><slot /></p>
    <div class="row"><slot name="buttons" /></div>
  </div>
</template>

<style scoped>
.state {
  position: absolute;
  inset: 0;
  display: flex;
  flex-direction: column;
  gap: 8px;
  align-items: center;
  justify-content: center;
  padding: 24px;
  background: var(--surround);
  text-align: center;
}
.is-error {
  background: #111111e6;
}
.state > svg {
  width: 24px;
  height: 24px;
}
h2 {
  font-size: 13px;
}
p {
  max-width: 460px;
}
</style>
