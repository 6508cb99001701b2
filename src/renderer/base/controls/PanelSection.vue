<script setup lang="ts">
import { ChevronDown, ChevronRight } from '@lucide/vue'
import { nextTick, useTemplateRef } from 'vue'
import { z } from 'zod'
import { preference } from '../ipc/preferences'

const props = defineProps<{ title: string }>()
const isOpen = preference(`section.${props.title}`, z.boolean(), true)
const section = useTemplateRef<HTMLElement>('section')

async function reveal(): Promise<void> {
  isOpen.value = true
  await nextTick()
  section.value?.scrollIntoView({ block: 'nearest' })
}
defineExpose({ title: props.title, reveal })
</script>

<template>
  <section ref="section" :aria-label="title">
    <h2 class="row">
      <button class="row spacer" :aria-expanded="isOpen" @click="isOpen = !isOpen">
        <component :is="isOpen ? ChevronDown : ChevronRight" class="muted" />
        {{ title }}
      </button>
      <slot name="tools" />
    </h2>
    <div v-if="isOpen" class="content"><slot /></div>
  </section>
</template>

<style scoped>
section {
  border-bottom: 1px solid var(--seam);
}
h2 {
  height: var(--bar-height);
  padding: 0 6px 0 8px;
}
h2 > button.spacer {
  gap: 4px;
  height: var(--control-height);
}
h2 > button.spacer svg {
  width: 14px;
}
.content {
  display: flex;
  flex-direction: column;
  gap: 6px;
  padding: 0 6px 12px 12px;
}
</style>
