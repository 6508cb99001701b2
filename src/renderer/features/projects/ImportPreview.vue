<script setup lang="ts">
import { useTemplateRef } from 'vue'
import { pictureRequest, type Layer } from '../../../contract/ipc/requests/picture'
import type { Project } from '../../../contract/project'
import { askEngine } from '../../base/ipc/engine'
import { useEngineTask } from '../../base/ipc/use-engine-task'
import { decode } from '../../shared/frames/previews'
import { footageKey } from '../../state/project'

const props = defineProps<{ project: Project; layer: Layer; caption: string }>()
const canvas = useTemplateRef<HTMLCanvasElement>('canvas')

const { failure } = useEngineTask(
  (): string => footageKey(props.project),
  async (signal: AbortSignal): Promise<void> => {
    const bitmap = await decode(
      await askEngine(pictureRequest, props.project, { frame: 0, layer: props.layer, width: 480 }, { signal }),
    )
    if (canvas.value)
      Object.assign(canvas.value, { width: bitmap.width, height: bitmap.height })
        .getContext('2d')
        ?.drawImage(bitmap, 0, 0)
    bitmap.close()
  },
)
</script>

<template>
  <figure>
    <canvas v-show="!failure" ref="canvas" role="img" :aria-label="caption" />
    <figcaption class="chip">{{ caption }}</figcaption>
  </figure>
</template>

<style scoped>
figure {
  position: relative;
  height: 146px;
  overflow: hidden;
  border-radius: var(--radius);
  background: var(--surround);
}
canvas {
  width: 100%;
  height: 100%;
  object-fit: contain;
}
figcaption {
  position: absolute;
  bottom: 6px;
  left: 6px;
}
</style>
