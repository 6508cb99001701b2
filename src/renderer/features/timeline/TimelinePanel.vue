<script setup lang="ts">
import { useElementSize } from '@vueuse/core'
import { computed, useTemplateRef, watch } from 'vue'
import { useClip } from '../../state/clip'
import { usePlayhead } from '../../state/playhead'
import { useTimeAxis } from '../../state/time-axis'
import CacheBar from './CacheBar.vue'
import type { Lane } from './lane'
import PlayheadLine from './PlayheadLine.vue'
import TimeRuler from './TimeRuler.vue'
import TransportBar from './TransportBar.vue'
import { useCuts } from './use-cuts'

defineProps<{ lanes: readonly Lane[] }>()
const [clip, playhead, axis] = [useClip(), usePlayhead(), useTimeAxis()]
const tracks = useTemplateRef<HTMLElement>('tracks')
const { width } = useElementSize(tracks)
const before = computed((): number => Math.max(axis.xOf(clip.range.first), 0))
const after = computed((): number => Math.max(axis.width - axis.xOf(clip.range.last + 1), 0))
useCuts()

watch(width, (pixels: number): void => void (axis.width = pixels || axis.width))
watch(
  (): number => playhead.frame,
  (frame: number): void => axis.reveal(frame),
)

const xOf = ({ clientX }: MouseEvent): number => clientX - tracks.value!.getBoundingClientRect().left

function scrub(event: PointerEvent): void {
  if (event.type === 'pointerdown' && event.button === 0) tracks.value!.setPointerCapture(event.pointerId)
  if (tracks.value!.hasPointerCapture(event.pointerId)) playhead.seek(axis.frameAt(xOf(event)))
}

function onWheel(event: WheelEvent): void {
  const across = event.shiftKey ? event.deltaY || event.deltaX : event.deltaX
  if (event.shiftKey || Math.abs(across) > Math.abs(event.deltaY))
    axis.show(axis.start + across / axis.pixelsPerFrame, axis.span)
  else axis.zoomBy(2 ** (-event.deltaY / 300), axis.start + xOf(event) / axis.pixelsPerFrame)
}
</script>

<template>
  <section class="timeline" aria-label="Timeline">
    <TransportBar />
    <div class="body">
      <div class="gutter">
        <div class="top row muted" title="Green frames are cached with the chosen method, amber ones as drafts">
          Cache
        </div>
        <div v-for="{ label, header, height } in lanes" :key="label" class="lane" :style="{ flexGrow: height }">
          <h2>{{ label }}</h2>
          <component :is="header" v-if="header && clip.info" />
        </div>
      </div>
      <div
        ref="tracks"
        class="tracks"
        data-testid="tracks"
        @pointerdown="scrub"
        @pointermove="scrub"
        @wheel.prevent="onWheel"
      >
        <template v-if="clip.info">
          <div class="top"><TimeRuler /><CacheBar /></div>
          <div v-for="{ label, component, height } in lanes" :key="label" class="lane" :style="{ flexGrow: height }">
            <component :is="component" />
          </div>
          <div class="outside" :style="{ left: 0, width: `${before}px` }" />
          <div class="outside" :style="{ right: 0, width: `${after}px` }" />
          <PlayheadLine />
        </template>
      </div>
    </div>
  </section>
</template>

<style scoped>
.timeline {
  display: flex;
  flex: none;
  flex-direction: column;
  max-height: 55vh;
  contain: strict;
}
.body {
  display: flex;
  flex: 1;
  min-height: 0;
  border-top: 1px solid var(--seam);
}
.gutter,
.tracks {
  display: flex;
  flex-direction: column;
}
.gutter {
  flex: none;
  width: 132px;
  border-right: 1px solid var(--seam);
}
.gutter > .top {
  align-items: flex-end;
  justify-content: flex-end;
  padding: 0 8px;
  font-size: 10px;
}
.gutter > .lane > :deep(*) {
  margin: 4px 8px 0 12px;
}
h2 {
  color: var(--text-muted);
  font-weight: 500;
}
.tracks {
  position: relative;
  flex: 1;
  overflow: hidden;
  background: var(--sunken);
}
.top {
  position: relative;
  flex: none;
  height: 32px;
}
.lane {
  position: relative;
  flex-basis: 0;
  overflow: hidden;
  border-top: 1px solid var(--seam);
}
.outside {
  position: absolute;
  top: 0;
  bottom: 0;
  background: #0c0c0ca0;
  pointer-events: none;
}
</style>
