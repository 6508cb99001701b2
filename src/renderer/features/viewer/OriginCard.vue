<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed, ref, useTemplateRef, watch } from 'vue'
import { pictureRequest, type Layer } from '../../../contract/ipc/requests/picture'
import type { Probed } from '../../../contract/ipc/requests/probe'
import IconButton from '../../base/controls/IconButton.vue'
import { askEngine } from '../../base/ipc/engine'
import { useEngineTask } from '../../base/ipc/use-engine-task'
import { decode } from '../../shared/frames/previews'
import { useClip } from '../../state/clip'
import { usePlayhead } from '../../state/playhead'
import { useProject } from '../../state/project'
import { useViewport, type Point } from '../../state/viewport'
import type { Pinned } from './store'

/** Pixels of the picture across the crop. Odd, so that one is in the middle. */
const CROP = 47

const props = defineProps<{ pinned: Pinned }>()
defineEmits<{ close: [] }>()
const [store, clip, playhead, viewport] = [useProject(), useClip(), usePlayhead(), useViewport()]
const canvas = useTemplateRef<HTMLCanvasElement>('canvas')
const origin = computed((): Probed['origin'] => props.pinned.probed.origin)

/** The card keeps to the other half of the stage than its pixel, and stays there while its buttons move the picture. */
const isAbove = ref(false)
watch(
  (): Pinned => props.pinned,
  ({ y }: Pinned): void => void (isAbove.value = y > viewport.focus.y),
  { immediate: true },
)

useEngineTask(
  (): string => JSON.stringify(origin.value),
  async (signal: AbortSignal): Promise<void> => {
    const { project } = store
    if (!origin.value || !project || !clip.info) return
    const { frame, x, y, inSource } = origin.value
    const layer: Layer = inSource ? { kind: 'source' } : { kind: 'filled', method: project.method }
    const bitmap = await decode(await askEngine(pictureRequest, project, { frame, layer, width: null }, { signal }))
    const context = canvas.value?.getContext('2d')
    context?.reset()
    context?.drawImage(bitmap, (CROP >> 1) - x, (CROP >> 1) - y)
    bitmap.close()
  },
)

function visit({ frame, x, y }: Point & { frame: number }): void {
  playhead.seek(frame)
  if (viewport.zoom !== null) viewport.lookNear({ x, y }, viewport.zoom)
}
</script>

<template>
  <section class="card" :class="{ above: isAbove }" aria-label="Origin of the pixel">
    <div v-if="origin" class="crop">
      <canvas ref="canvas" :width="CROP" :height="CROP" role="img" aria-label="The place it was copied from" />
    </div>
    <div class="facts">
      <h2>{{ pinned.probed.state === 'seen' ? 'Seen' : 'Invented' }} pixel at {{ pinned.x }}, {{ pinned.y }}</h2>
      <p v-if="origin">
        Copied from frame {{ origin.frame }} at {{ origin.x }}, {{ origin.y }}<br />
        <span class="muted">of the {{ origin.inSource ? 'source camera' : 'synthesised view' }}</span>
      </p>
      <p v-else>Made from many pixels round it.</p>
      <div class="row">
        <span class="muted spacer">Confidence {{ Math.round((pinned.probed.confidence ?? 0) * 100) }}%</span>
        <button v-if="playhead.frame !== pinned.frame" class="button" @click="visit(pinned)">Back</button>
        <button v-else-if="origin && origin.frame !== pinned.frame" class="button" @click="visit(origin)">
          Go there
        </button>
      </div>
    </div>
    <IconButton class="close" :icon="X" label="Close" keys="Esc" @click="$emit('close')" />
  </section>
</template>

<style scoped>
.card {
  position: absolute;
  right: 8px;
  bottom: 8px;
  display: flex;
  gap: 12px;
  padding: 8px;
  border: 1px solid var(--line);
  border-radius: 6px;
  background: var(--panel);
}
.card.above {
  top: 8px;
  bottom: auto;
}
.crop {
  position: relative;
  width: 94px;
  height: 94px;
  background: var(--sunken);
}
.crop::after {
  position: absolute;
  inset: 40px;
  border: 1.5px solid var(--accent);
  box-shadow: 0 0 0 1px #00000090;
  content: '';
}
canvas {
  width: 100%;
  image-rendering: pixelated;
}
.facts {
  display: flex;
  flex-direction: column;
  gap: 4px;
  justify-content: space-between;
  min-width: 210px;
}
h2 {
  padding-right: 28px;
}
.card :deep(.close) {
  position: absolute;
  top: 4px;
  right: 4px;
}
</style>
