<script setup lang="ts">
import FieldRow from './FieldRow.vue'
import NumberBox from './NumberBox.vue'

/** A typed value may go down to `floor` and up to `limit`, past the slider's ends. */
defineProps<{
  label: string
  min: number
  max: number
  step: number
  floor?: number
  limit?: number
  unit?: string
  hint?: string
  changed?: boolean
}>()
defineEmits<{ reset: [] }>()
const model = defineModel<number>({ required: true })
</script>

<template>
  <FieldRow :label="label" :hint="hint" :changed="changed" @reset="$emit('reset')">
    <input
      v-model.number="model"
      type="range"
      :aria-label="`${label} slider`"
      :min="min"
      :max="max"
      :step="step"
      :style="{ '--filled': `${(100 * (model - min)) / (max - min)}%` }"
    />
    <span class="value">
      <NumberBox v-model="model" :label="label" :min="floor ?? min" :max="limit ?? max" :step="step" />
      <span v-if="unit" class="unit">{{ unit }}</span>
    </span>
  </FieldRow>
</template>

<style scoped>
input[type='range'] {
  flex: 1;
  width: 0;
}
.value {
  display: flex;
  align-items: center;
  width: 68px;
  height: var(--control-height);
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--sunken);
}
.value input {
  flex: 1;
  width: 0;
  padding: 0 4px 0 2px;
  border: 0;
  background: none;
}
.unit {
  padding-right: 5px;
  color: var(--text-faint);
  font-size: var(--font-size-small);
  white-space: nowrap;
}
</style>
