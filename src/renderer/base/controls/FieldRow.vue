<script setup lang="ts">
import { RotateCcw } from '@lucide/vue'
import IconButton from './IconButton.vue'

/** `changed` shows the reset button. */
defineProps<{ label: string; hint?: string; changed?: boolean }>()
defineEmits<{ reset: [] }>()
</script>

<template>
  <div class="field">
    <span class="muted" :title="hint">{{ label }}</span>
    <div class="row control"><slot /></div>
    <IconButton v-if="changed" class="reset" :icon="RotateCcw" :label="`Reset ${label}`" @click="$emit('reset')" />
  </div>
</template>

<style scoped>
.field {
  display: grid;
  grid-template-columns: var(--label-width, 104px) minmax(0, 1fr) 20px;
  gap: 0 4px;
  align-items: center;
  min-height: var(--control-height);
  line-height: 1.2;
}
.control {
  gap: 6px;
}
.control > :deep(select) {
  flex: 1;
}
.field :deep(.reset) {
  width: 20px;
}
.field :deep(.reset svg) {
  width: 13px;
}
</style>
