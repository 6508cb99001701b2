<script setup lang="ts">
import { useDevicePixelRatio, useElementSize } from '@vueuse/core'
import { computed, nextTick, useTemplateRef } from 'vue'
import { Priority } from '../../../contract/ipc/engine'
import { thumbnailRequest } from '../../../contract/ipc/requests/timeline'
import { ByteCache } from '../../../core/base/preview/byte-cache'
import { askEngine } from '../../base/ipc/engine'
import { useEngineTask } from '../../base/ipc/use-engine-task'
import { hasShownPicture } from '../../shared/frames/use-frames'
import { useClip } from '../../state/clip'
import { filmedKey, useProject } from '../../state/project'
import { useTimeAxis } from '../../state/time-axis'

const [store, clip, axis] = [useProject(), useClip(), useTimeAxis()]
const root = useTemplateRef<HTMLElement>('root')
const canvas = useTemplateRef<HTMLCanvasElement>('canvas')
const { height } = useElementSize(root)
const { pixelRatio } = useDevicePixelRatio()
const thumbnails = new ByteCache<{ bytes: Uint8Array<ArrayBuffer> }>(8 * 2 ** 20)
const source = computed((): string | null => store.project && filmedKey(store.project))

useEngineTask(
  (): string =>
    [source.value, axis.start, axis.span, axis.width, height.value, pixelRatio.value, hasShownPicture.value].join(),
  async (signal: AbortSignal): Promise<void> => {
    await nextTick()
    const [{ project }, { info }, element] = [store, clip, canvas.value]
    if (!project || !info || !element || height.value < 1 || !hasShownPicture.value) return
    const [across, down] = [axis.width, height.value].map((side: number): number => Math.round(side * pixelRatio.value))
    if (element.width !== across || element.height !== down) Object.assign(element, { width: across, height: down })
    const tile = Math.max(Math.round((down * info.width * info.pixelAspect) / info.height), 16)
    const context = element.getContext('2d', { willReadFrequently: true })!
    // Tiles keep to the axis, so that panning finds the same ones again.
    const offset = Math.round(axis.xOf(0) * pixelRatio.value) % tile
    for (let x = offset; x < across; x += tile) {
      const frame = axis.frameAt((x + tile / 2) / pixelRatio.value)
      const key = `${source.value} ${frame}`
      const options = { signal, priority: Priority.ahead }
      const bytes = thumbnails.get(key)?.bytes ?? (await askEngine(thumbnailRequest, project, { frame }, options))
      thumbnails.set(key, { bytes })
      const bitmap = await createImageBitmap(new Blob([bytes]))
      if (!signal.aborted) {
        context.drawImage(bitmap, x, 0, tile, down)
        context.fillRect(x + tile - 1, 0, 1, down)
      }
      bitmap.close()
      signal.throwIfAborted()
    }
  },
)
</script>

<template>
  <div ref="root" class="filmstrip">
    <canvas ref="canvas" role="img" aria-label="Filmstrip" />
    <div
      v-for="frame in clip.cuts"
      :key="frame"
      class="cut"
      :title="`Cut at frame ${frame}`"
      :style="{ left: `${axis.xOf(frame)}px` }"
    />
  </div>
</template>

<style scoped>
.filmstrip,
canvas {
  position: absolute;
  width: 100%;
  height: 100%;
}
.cut {
  position: absolute;
  width: 6px;
  height: 100%;
  margin-left: -3px;
  border-inline: 2px solid var(--seam);
  background: var(--text);
}
</style>
