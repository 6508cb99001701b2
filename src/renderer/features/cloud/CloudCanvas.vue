<script setup lang="ts">
import { useDevicePixelRatio, useElementSize, useTimeoutFn } from '@vueuse/core'
import { ref, shallowRef, useTemplateRef, watch, watchEffect } from 'vue'
import type { Cloud } from '../../../contract/ipc/requests/cloud'
import EmptyState from '../../base/controls/EmptyState.vue'
import { CloudScene } from './cloud-scene'
import { useCloudView, VIEWPOINTS, type Pose } from './store'

/** Time for the graphics driver to come back. */
const RECOVERY_MS = 500

const props = defineProps<{ cloud?: Cloud }>()
const view = useCloudView()
const canvas = useTemplateRef<HTMLCanvasElement>('canvas')
const { width, height } = useElementSize(useTemplateRef<HTMLElement>('root'))
const { pixelRatio } = useDevicePixelRatio()
const scene = shallowRef<CloudScene>()
const hasWebGl = ref(true)

// A lost context is not always given back, so a new canvas takes its place.
const generation = ref(0)
const recovery = useTimeoutFn((): void => void generation.value++, RECOVERY_MS, { immediate: false })

watch(canvas, (element: HTMLCanvasElement | null, _: unknown, onCleanup: (cleanUp: () => void) => void): void => {
  const context = element?.getContext('webgl2', { alpha: false, antialias: false })
  hasWebGl.value = context !== null
  if (!element || !context) return
  const made = (scene.value = new CloudScene(element, context, (pose: Pose): void => void (view.pose = pose)))
  const onLost = (): void => recovery.start()
  element.addEventListener('webglcontextlost', onLost)
  onCleanup((): void => {
    element.removeEventListener('webglcontextlost', onLost)
    scene.value = undefined
    made.dispose()
  })
})

watchEffect((): void => props.cloud && scene.value?.setCloud(props.cloud))
watchEffect((): void => scene.value?.setShows(view.shows))
watchEffect((): void => scene.value?.setPose(view.pose))
watchEffect((): void => {
  const size = {
    width: Math.round(width.value * pixelRatio.value),
    height: Math.round(height.value * pixelRatio.value),
  }
  if (size.width > 0 && size.height > 0) scene.value?.setSize(size)
})
</script>

<template>
  <div ref="root" class="cloud">
    <canvas
      :key="generation"
      ref="canvas"
      role="img"
      aria-label="Points in space"
      @dblclick="view.pose = VIEWPOINTS.Oblique"
    />
    <EmptyState v-if="recovery.isPending.value" kind="busy" title="Restoring the graphics…" />
    <EmptyState v-else-if="!hasWebGl" kind="error" title="The point cloud cannot be drawn">
      WebGL 2 is not available. Update the graphics driver.
      <template #buttons><button class="button" @click="generation++">Retry</button></template>
    </EmptyState>
  </div>
</template>

<style scoped>
.cloud,
canvas {
  position: absolute;
  width: 100%;
  height: 100%;
}
canvas:active {
  cursor: grabbing;
}
</style>
