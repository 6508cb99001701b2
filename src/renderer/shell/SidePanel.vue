<script setup lang="ts">
import PanelSection from '../controls/PanelSection.vue'
import type { Section } from './sections'

defineProps<{ label: string; sections: readonly Section[]; width: number }>()
</script>

<template>
  <aside :aria-label="label" :style="{ width: `${width}px` }">
    <template v-for="{ title, component, isShown } in sections" :key="title">
      <PanelSection v-if="isShown?.() ?? true" :title="title"><component :is="component" /></PanelSection>
    </template>
  </aside>
</template>

<style scoped>
aside {
  flex: none;
  max-width: 30vw;
  overflow: hidden auto;
  contain: strict;
}
</style>
