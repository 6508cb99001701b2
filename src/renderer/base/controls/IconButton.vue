<script setup lang="ts">
import { TooltipContent, TooltipRoot, TooltipTrigger } from 'reka-ui'
import type { Component } from 'vue'

defineOptions({ inheritAttrs: false })
const { pressed = undefined } = defineProps<{ icon: Component; label: string; keys?: string; pressed?: boolean }>()
</script>

<template>
  <TooltipRoot>
    <TooltipTrigger v-bind="$attrs" type="button" class="icon-button" :aria-label="label" :aria-pressed="pressed">
      <component :is="icon" />
    </TooltipTrigger>
    <TooltipContent class="tooltip" side="bottom" :side-offset="4" :collision-padding="4">
      {{ label }} <kbd v-if="keys">{{ keys }}</kbd>
    </TooltipContent>
  </TooltipRoot>
</template>
