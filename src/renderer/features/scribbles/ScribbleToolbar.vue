<script setup lang="ts">
import { ChevronLeft, ChevronRight, Eraser, Trash2 } from '@lucide/vue'
import { computed } from 'vue'
import IconButton from '../../base/controls/IconButton.vue'
import NumberBox from '../../base/controls/NumberBox.vue'
import SelectBox from '../../base/controls/SelectBox.vue'
import { colourOfDepth, depthOverlay } from '../../shared/picture/depth-colours'
import { usePlayhead } from '../../state/playhead'
import { useScribbles } from './store'

const DEPTHS = [
  { label: 'Far', depth: 0 },
  { label: 'Middle', depth: 0.5 },
  { label: 'Near', depth: 1 },
]
const PREVIEWS = [
  { value: 'depth', label: 'Depth' },
  { value: 'anaglyph', label: 'Anaglyph' },
  { value: 'none', label: 'No preview' },
] as const

const [playhead, scribbles] = [usePlayhead(), useScribbles()]
const previous = computed((): number | undefined =>
  scribbles.keyframes.findLast((frame: number): boolean => frame < playhead.frame),
)
const next = computed((): number | undefined =>
  scribbles.keyframes.find((frame: number): boolean => frame > playhead.frame),
)
</script>

<template>
  <div class="toolbar">
    <button
      v-for="{ label, depth } in DEPTHS"
      :key="label"
      class="button preset"
      :aria-pressed="!scribbles.erases && scribbles.depth === depth"
      @click="scribbles.$patch({ depth, erases: false })"
    >
      <span class="swatch" :style="{ background: colourOfDepth(depth) }" />{{ label }}
    </button>
    <input
      v-model.number="scribbles.depth"
      type="range"
      aria-label="Depth of the brush"
      :title="`Depth of the brush: ${scribbles.depth}`"
      min="0"
      max="1"
      step="0.05"
      :style="{ '--ramp': depthOverlay.legend[0].paint }"
      @input="scribbles.erases = false"
    />
    <NumberBox
      v-model="scribbles.size"
      class="size"
      label="Brush size"
      title="Brush size, in percent of the width"
      :min="0.1"
      :max="20"
      :step="0.1"
    />
    <IconButton
      :icon="Eraser"
      label="Erase Strokes"
      keys="Alt"
      :pressed="scribbles.erases"
      @click="scribbles.erases = !scribbles.erases"
    />
    <hr />
    <IconButton
      :icon="ChevronLeft"
      label="Previous Scribbled Frame"
      :disabled="previous === undefined"
      @click="playhead.seek(previous!)"
    />
    <IconButton
      :icon="ChevronRight"
      label="Next Scribbled Frame"
      :disabled="next === undefined"
      @click="playhead.seek(next!)"
    />
    <IconButton
      :icon="Trash2"
      label="Clear This Frame's Strokes"
      :disabled="!scribbles.keyframes.includes(playhead.frame)"
      @click="scribbles.setStrokes('Clear Scribbles', playhead.frame, [])"
    />
    <span class="spacer" />
    <SelectBox v-model="scribbles.preview" label="Preview" :choices="PREVIEWS" />
  </div>
</template>

<style scoped>
.preset {
  padding: 0 8px;
}
.swatch {
  outline: 1px solid var(--text-faint);
}
input[type='range'] {
  width: 110px;
}
input[type='range']::-webkit-slider-runnable-track {
  background: var(--ramp);
}
.size {
  flex: none;
  width: 40px;
}
</style>
