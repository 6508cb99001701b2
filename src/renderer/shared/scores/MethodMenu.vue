<script setup lang="ts">
import { Check } from '@lucide/vue'
import {
  DropdownMenuCheckboxItem,
  DropdownMenuContent,
  DropdownMenuLabel,
  DropdownMenuPortal,
  DropdownMenuRoot,
  DropdownMenuTrigger,
} from 'reka-ui'
import { useClip } from '../../state/clip'
import { useProject } from '../../state/project'
import { MOST_METHODS, useScores } from './store'

/** The slot is the button that opens it. */
const props = defineProps<{ fewest: number }>()
const [store, clip, scores] = [useProject(), useClip(), useScores()]

function isLocked(method: string): boolean {
  if (!scores.methods.includes(method)) return scores.methods.length >= MOST_METHODS
  return method === store.project?.method || scores.methods.length <= props.fewest
}

/** Arrows and letters work the menu, not the timeline. Escape must reach the window, where the menu listens for it. */
function keepKeys(event: KeyboardEvent): void {
  if (event.key !== 'Escape') event.stopPropagation()
}
</script>

<template>
  <DropdownMenuRoot :modal="false">
    <DropdownMenuTrigger as-child><slot /></DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent
        class="method-menu"
        align="start"
        :side-offset="4"
        :collision-padding="4"
        @keydown="keepKeys"
      >
        <DropdownMenuLabel class="note">Compare up to {{ MOST_METHODS }} methods</DropdownMenuLabel>
        <DropdownMenuCheckboxItem
          v-for="{ name, label, summary } in clip.info?.methods"
          :key="name"
          class="row"
          :title="summary"
          :model-value="scores.methods.includes(name)"
          :disabled="isLocked(name)"
          @select.prevent
          @update:model-value="scores.toggle(name)"
        >
          <Check :style="{ color: scores.methods.includes(name) ? scores.colourOf(name) : 'transparent' }" />
          <span class="spacer">{{ label }}</span>
          <span v-if="name === store.project?.method" class="note">In use</span>
        </DropdownMenuCheckboxItem>
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>

<!-- Not scoped: the menu is drawn outside this component. -->
<style>
.method-menu {
  z-index: 50;
  min-width: 200px;
  padding: 4px;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  outline: 0;
  background: var(--bar);
  box-shadow: var(--shadow);
}
.method-menu > * {
  min-height: var(--control-height);
  padding: 3px 6px;
  border-radius: var(--radius);
  outline: 0;
}
.method-menu [data-highlighted] {
  background: var(--hover);
}
.method-menu [data-disabled][data-state='unchecked'] {
  opacity: 0.4;
}
</style>
