<script setup lang="ts">
import { clamp } from '@vueuse/core'
import { computed, nextTick, ref } from 'vue'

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
/** What is being typed, which a value that arrives meanwhile must not replace. */
const draft = ref<string | null>(null)

async function commit({ target }: Event): Promise<void> {
  const input = target as HTMLInputElement
  const typed = step === 1 ? Math.round(input.valueAsNumber) : input.valueAsNumber
  if (Number.isFinite(typed)) model.value = clamp(typed, min, max)
  draft.value = null
  await nextTick()
  input.value = text.value
}
</script>

<template>
  <input
    type="number"
    :aria-label="label"
    :value="draft ?? text"
    :step="step ?? 'any'"
    @input="draft = ($event.target as HTMLInputElement).value"
    @change="commit"
    @keyup.enter="draft = null"
    @blur="draft = null"
  />
</template>

<style scoped>
input {
  width: 56px;
}
</style>
