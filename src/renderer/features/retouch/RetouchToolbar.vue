<script setup lang="ts">
import { computed } from 'vue'
import type { Choice } from '../../base/controls/choice'
import NumberBox from '../../base/controls/NumberBox.vue'
import SelectBox from '../../base/controls/SelectBox.vue'
import ActionButton from '../../shared/actions/ActionButton.vue'
import type { Showing } from './editing/kinds'
import { useRetouch, type EyesShown } from './editing/store'
import type { RetouchTool } from './editing/tool'
import { retouchTools } from './tools'

const LABELS: Record<Showing, string> = { mask: 'Mask', before: 'Before', after: 'After', wipe: 'Wipe', depth: 'Depth' }
const EYES: Choice<EyesShown>[] = [
  { value: 'both', label: 'Both eyes' },
  { value: 'left', label: 'Left eye' },
  { value: 'right', label: 'Right eye' },
  { value: 'anaglyph', label: 'Anaglyph' },
]

defineProps<{ tool: RetouchTool }>()
const retouch = useRetouch()
const tools = computed((): RetouchTool[] =>
  retouchTools.filter(({ id }: RetouchTool): boolean => retouch.traits.tools.includes(id)),
)
</script>

<template>
  <div class="toolbar">
    <ActionButton v-for="{ id, icon } in tools" :key="id" :action="`tool-${id}`" :icon="icon" />
    <NumberBox
      v-if="retouch.traits.regions"
      v-model="retouch.size"
      class="size"
      label="Brush size"
      title="Brush size in pixels"
      :disabled="tool.trace !== 'brush'"
      :min="1"
      :max="1000"
      :step="1"
    />
    <SelectBox
      v-if="retouch.edit && retouch.traits.regions?.[1]"
      v-model="retouch.region"
      label="Region to paint"
      :choices="retouch.traits.regions"
    />
    <hr />
    <div class="segments" role="group" aria-label="Show">
      <button
        v-for="showing in retouch.showings"
        :key="showing"
        class="button"
        :aria-pressed="retouch.showing === showing"
        :disabled="!retouch.edit?.enabled"
        @click="retouch.show(showing)"
      >
        {{ LABELS[showing] }}
      </button>
    </div>
    <span class="spacer" />
    <SelectBox v-model="retouch.eyes" label="Eyes on show" :choices="EYES" />
  </div>
</template>

<style scoped>
.size {
  flex: none;
  width: 44px;
}
</style>
