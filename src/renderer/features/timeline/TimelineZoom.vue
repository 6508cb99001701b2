<script setup lang="ts">
import { Minus, Plus } from '@lucide/vue'
import ActionButton from '../../shared/actions/ActionButton.vue'
import { useClip } from '../../state/clip'
import { usePlayhead } from '../../state/playhead'
import { FEWEST_FRAMES, useTimeAxis } from '../../state/time-axis'

const [clip, playhead, axis] = [useClip(), usePlayhead(), useTimeAxis()]

function zoom({ target }: Event): void {
  const span = clip.frameCount / 2 ** (target as HTMLInputElement).valueAsNumber
  axis.zoomBy(axis.span / span, playhead.frame + 0.5)
}
</script>

<template>
  <ActionButton action="timeline-out" :icon="Minus" />
  <input
    type="range"
    aria-label="Timeline zoom"
    min="0"
    step="any"
    :max="Math.log2(Math.max(clip.frameCount / FEWEST_FRAMES, 1))"
    :value="Math.log2(clip.frameCount / axis.span)"
    :disabled="clip.frameCount <= FEWEST_FRAMES"
    @input="zoom"
  />
  <ActionButton action="timeline-in" :icon="Plus" />
</template>

<style scoped>
input {
  width: 88px;
}
</style>
