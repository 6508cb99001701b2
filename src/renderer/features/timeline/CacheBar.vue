<script setup lang="ts">
import { computed } from 'vue'
import type { Layer } from '../../../contract/ipc/requests/picture'
import { draftOf, peekPreview, previewsVersion } from '../../shared/frames/previews'
import { checkedProject, isChecking } from '../../shared/frames/revisions'
import { shownLayers } from '../../shared/frames/use-frames'
import { useTimeAxis } from '../../state/time-axis'
import { multiplesOf } from './ticks'

const axis = useTimeAxis()

const bars = computed((): { final: string; draft: string; finalFrames: number } => {
  void previewsVersion.value
  const [project, layers] = [checkedProject(), shownLayers.value]
  const found = { final: '', draft: '', finalFrames: 0 }
  if (!project || layers.length === 0) return found
  const step = Math.ceil(1 / axis.pixelsPerFrame)
  for (const frame of multiplesOf(step, axis.start, axis.start + axis.span)) {
    const has = (layer: Layer): boolean => peekPreview(project, layer, frame) !== undefined
    const line = `M${Math.floor(axis.xOf(frame))} 2H${Math.ceil(axis.xOf(frame + step))}`
    if (layers.every(has)) {
      found.final += line
      found.finalFrames += step
    } else if (layers.every((layer: Layer): boolean => has(layer) || has(draftOf(layer) ?? layer))) found.draft += line
  }
  return found
})
</script>

<template>
  <svg role="img" aria-label="Cached frames" :aria-busy="isChecking()" :data-final="bars.finalFrames">
    <path :d="bars.draft" stroke="#9a7a3c" />
    <path :d="bars.final" stroke="#4d9f6e" />
  </svg>
</template>

<style scoped>
svg {
  display: block;
  width: 100%;
  height: 4px;
  stroke-width: 4;
}
</style>
