<script setup lang="ts">
import { computed, useTemplateRef, watch, watchPostEffect } from 'vue'
import PanelSection from '../base/controls/PanelSection.vue'
import { useWorkspace } from '../state/workspace'
import type { Section } from './sections'

type Panel = InstanceType<typeof PanelSection>

const props = defineProps<{ label: string; sections: readonly Section[]; width: number }>()
const workspace = useWorkspace()
const panels = useTemplateRef<Panel[]>('panels')
const shown = computed((): Section[] => props.sections.filter(({ isShown }: Section): boolean => isShown?.() ?? true))

// A section that appears in a scrolled pane would go unseen.
watch(shown, (now: Section[], before: Section[]): void => {
  const added = now.find((section: Section): boolean => !before.includes(section))
  if (added) workspace.wantedSection = added.title
})
watchPostEffect((): void => {
  const { wantedSection } = workspace
  const wanted = panels.value?.find(({ title }: Panel): boolean => title === wantedSection)
  if (!wanted) return
  workspace.wantedSection = null
  void wanted.reveal()
})
</script>

<template>
  <aside :aria-label="label" :style="{ width: `${width}px` }">
    <PanelSection v-for="{ title, component } in shown" ref="panels" :key="title" :title="title">
      <component :is="component" />
    </PanelSection>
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
