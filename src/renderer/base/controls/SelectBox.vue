<script setup lang="ts" generic="Value extends string | number">
import type { Choice } from './choice'

defineProps<{ label: string; choices: readonly Choice<Value>[] }>()
const model = defineModel<Value>({ required: true })
</script>

<template>
  <select v-model="model" :aria-label="label">
    <option v-for="choice in choices" :key="choice.value" :value="choice.value">{{ choice.label }}</option>
  </select>
</template>
