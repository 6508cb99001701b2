<script setup lang="ts">
import { ChevronLeft, ChevronRight, Download, ListChecks } from '@lucide/vue'
import { computed } from 'vue'
import type { Choice } from '../../base/controls/choice'
import SelectBox from '../../base/controls/SelectBox.vue'
import ActionButton from '../../shared/actions/ActionButton.vue'
import MethodMenu from '../../shared/scores/MethodMenu.vue'
import { useWorkspace } from '../../state/workspace'
import { useFlicker, type Graphed } from './store'

const [flicker, workspace] = [useFlicker(), useWorkspace()]
const choices = computed((): Choice[] =>
  flicker.offered.map(({ measure }: Graphed): Choice => ({ value: measure.name, label: measure.label })),
)
</script>

<template>
  <div class="header">
    <SelectBox
      label="Graphed score"
      :title="flicker.graphed.measure.description"
      :choices="choices"
      :model-value="flicker.graphed.measure.name"
      @update:model-value="flicker.measureName = $event"
    />
    <div class="buttons">
      <MethodMenu :fewest="workspace.view === 'compare' ? 2 : 1">
        <button class="icon-button" aria-label="Graphed methods" title="Graphed methods"><ListChecks /></button>
      </MethodMenu>
      <ActionButton action="export-scores" :icon="Download" />
      <span class="spacer" />
      <ActionButton action="previous-spike" :icon="ChevronLeft" />
      <ActionButton action="next-spike" :icon="ChevronRight" />
    </div>
  </div>
</template>

<style scoped>
.header {
  display: grid;
  gap: 4px;
}
.buttons {
  display: flex;
  margin: 0 -4px;
}
</style>
