<script setup lang="ts">
import { Pipette } from '@lucide/vue'
import SliderField from '../../../base/controls/SliderField.vue'
import ActionButton from '../../../shared/actions/ActionButton.vue'
import { useEditInput } from '../editing/edit-input'
import { colourOnMap } from '../editing/looks'
import { useRetouch } from '../editing/store'

/** What the next strokes paint. */
const [retouch, input] = [useRetouch(), useEditInput()]

function setDepth(): void {
  retouch.brushDisparity ??= Math.round(((input.mapRange?.far ?? 0) + (input.mapRange?.near ?? 0)) / 2)
}
</script>

<template>
  <div class="row sources">
    <div class="segments spacer" role="group" aria-label="Depth to paint">
      <button
        class="button"
        title="A stroke spreads the depth at which it starts"
        :aria-pressed="retouch.brushDisparity === null"
        @click="retouch.brushDisparity = null"
      >
        From stroke’s start
      </button>
      <button class="button" :aria-pressed="retouch.brushDisparity !== null" @click="setDepth">
        <span
          v-if="retouch.brushDisparity !== null && input.mapRange"
          class="swatch"
          :style="{ background: colourOnMap(retouch.brushDisparity, input.mapRange) }"
        />
        Set depth
      </button>
    </div>
    <ActionButton action="tool-pick" :icon="Pipette" />
  </div>
  <SliderField
    v-if="retouch.brushDisparity !== null && input.mapRange"
    v-model="retouch.brushDisparity"
    label="Brush depth"
    hint="The disparity that the next strokes paint. More is nearer."
    unit="px"
    :min="input.mapRange.far"
    :max="input.mapRange.near"
    :floor="-1000"
    :limit="1000"
    :step="0.1"
  />
</template>

<style scoped>
.sources {
  gap: 4px;
  padding-right: 6px;
}
</style>
