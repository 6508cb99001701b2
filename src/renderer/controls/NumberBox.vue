<script setup lang="ts">
import { clamp } from '@vueuse/core'
import { computed, nextTick } from 'vue'

const {
  min = -Infinity,
  max = Infinity,
  step = undefined,
} = defineProps<{ label: string; min?: number; max?: number; step?: number }>()
const model = defineModel<number>({ required: true })
const text = computed((): string => {
  const decimals = step === undefined ? 6 : Math.max(0, Math.ceil(-Math.log10(step)))
  return String(Number(model.value.toFixed(decimals)))
})

async function commit({ target }: Event): Promise<void> {
  const input = target as HTMLInputElement
  const typed = step === 1 ? Math.round(input.valueAsNumber) : input.valueAsNumber
  if (Number.isFinite(typed)) model.value = clamp(typed, min, max)
  await nextTick()
  input.value = text.value
}
</script>

<template>
  <input type="number" :aria-label="label" :value="text" :step="step ?? 'any'" @change="commit" />
</template>

<style scoped>
input {
  width: 56px;
}
</style>
