<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue'
import type { Eye } from '../../contract/strokes'
import WipeHandle from '../compare/WipeHandle.vue'
import ActionButton from '../controls/ActionButton.vue'
import type { Choice } from '../controls/choice'
import EmptyState from '../controls/EmptyState.vue'
import FailureState from '../controls/FailureState.vue'
import NumberBox from '../controls/NumberBox.vue'
import SelectBox from '../controls/SelectBox.vue'
import type { ShownPicture } from '../frames/frame-loader'
import type { Drag, Pointed } from '../picture/cell'
import PictureCanvas from '../picture/PictureCanvas.vue'
import ZoomControl from '../picture/ZoomControl.vue'
import { usePlayhead } from '../stores/playhead'
import { useProject } from '../stores/project'
import { useViewport } from '../stores/viewport'
import { editPanelOf } from './panels'
import { useRetouch, type Showing } from './store'
import StrokeTrace from './StrokeTrace.vue'
import type { Gesture, RetouchTool } from './tool'
import { retouchTools } from './tools'
import { regionsLook, useRetouchCells } from './use-retouch-cells'

const SHOWINGS: Choice<Showing>[] = [
  { value: 'mask', label: 'Mask' },
  { value: 'before', label: 'Before' },
  { value: 'after', label: 'After' },
  { value: 'wipe', label: 'Wipe' },
]
const EYES: Choice<Eye | 'both'>[] = [
  { value: 'both', label: 'Both eyes' },
  { value: 'left', label: 'Left eye' },
  { value: 'right', label: 'Right eye' },
]
/** Screen pixels between the points that a stroke keeps. */
const POINT_SPACING = 3

const [store, playhead, viewport, retouch] = [useProject(), usePlayhead(), useViewport(), useRetouch()]
const { shown, failure, isSettled, eyes, cells, wipe } = useRetouchCells()
const tool = computed((): RetouchTool => retouchTools.find(({ id }: RetouchTool): boolean => id === retouch.tool)!)
const regions = computed((): readonly Choice[] | undefined => editPanelOf(retouch.edit)?.regions)
const isDraft = computed((): boolean =>
  Boolean(shown.value?.pictures.some((picture: ShownPicture | undefined): boolean => picture?.quality === 'draft')),
)
const hovered = shallowRef<Pointed | null>(null)
const drawn = shallowRef<Gesture | null>(null)
/** The last stroke stays drawn until the picture has it. */
const awaited = shallowRef<Gesture | null>(null)
watch([shown, failure], (): void => void (awaited.value = null))

function onDrag({ phase, cell, x, y, isAlt }: Drag): void {
  const point = [x, y].map((value: number): number => Math.round(10 * value) / 10)
  const gesture = drawn.value
  hovered.value = { cell, x, y }
  if (phase === 'press') {
    playhead.seek(shown.value?.frame ?? playhead.frame)
    drawn.value = { frame: playhead.frame, eye: eyes.value[cell], points: point, radius: retouch.size / 2, isAlt }
  } else if (gesture && phase === 'move') {
    const [lastX, lastY] = gesture.points.slice(-2)
    if (Math.hypot(x - lastX, y - lastY) * viewport.scale >= POINT_SPACING)
      drawn.value = { ...gesture, points: [...gesture.points, ...point] }
  } else {
    drawn.value = null
    const before = store.project
    if (gesture && phase === 'release') tool.value.finish(gesture)
    if (store.project !== before) awaited.value = gesture
  }
}

function captionOf(eye: Eye): string {
  return `${eye === 'left' ? 'Left' : 'Right'}${eye === retouch.synthesisedEye ? ' · synthesised' : ''}`
}
</script>

<template>
  <div class="view">
    <div class="toolbar">
      <ActionButton v-for="{ id, icon } in retouchTools" :key="id" :action="`tool-${id}`" :icon="icon" />
      <NumberBox
        v-if="tool.trace === 'brush'"
        v-model="retouch.size"
        class="size"
        label="Brush size"
        title="Brush size in pixels"
        :min="1"
        :max="1000"
        :step="1"
      />
      <SelectBox v-if="regions" v-model="retouch.region" label="Region to paint" :choices="regions" />
      <hr />
      <div class="row showings" role="group" aria-label="Show">
        <button
          v-for="{ value, label } in SHOWINGS"
          :key="value"
          class="button"
          :aria-pressed="retouch.showing === value"
          :disabled="!retouch.edit?.enabled"
          @click="retouch.showing = value"
        >
          {{ label }}
        </button>
      </div>
      <span class="spacer" />
      <SelectBox v-model="retouch.eyes" label="Eyes on show" :choices="EYES" />
    </div>
    <div class="stage" data-testid="retouch" :data-frame="shown?.frame" :data-settled="isSettled">
      <PictureCanvas
        :cells="cells"
        :columns="eyes.length"
        label="Stereo picture"
        takes-drags
        @hover="hovered = $event"
        @drag="onDrag"
      >
        <template #cell="{ index, locate }">
          <template v-for="(gesture, at) in [awaited, drawn]" :key="at">
            <StrokeTrace
              v-if="gesture?.eye === eyes[index]"
              :points="gesture.points"
              :radius="gesture.radius"
              :trace="tool.trace"
              :locate="locate"
            />
          </template>
          <StrokeTrace
            v-if="hovered?.cell === index && tool.trace === 'brush'"
            is-cursor
            :points="[hovered.x, hovered.y]"
            :radius="retouch.size / 2"
            trace="brush"
            :locate="locate"
          />
          <component :is="tool.overlay" v-if="tool.overlay" :eye="eyes[index]" :locate="locate" />
          <WipeHandle v-if="cells[index].blend" v-model="wipe" />
          <div class="captions">
            <span class="chip">{{ captionOf(eyes[index]) }}</span>
            <span v-if="isDraft" class="chip warning">Draft</span>
          </div>
        </template>
      </PictureCanvas>
      <div
        v-if="retouch.edit?.enabled && retouch.edit.kind === 'remove' && retouch.showing === 'mask'"
        class="chip legend"
      >
        <span v-for="{ label, paint } in regionsLook.legend" :key="label" class="row">
          <span class="swatch" :style="{ background: paint }" />{{ label }}
        </span>
      </div>
      <FailureState v-if="failure" :title="`Frame ${playhead.frame} cannot be shown`" :failure="failure" />
      <EmptyState v-else-if="!shown" kind="busy" title="Opening the frame…" />
    </div>
    <div class="toolbar status">
      <span class="muted truncated spacer">{{ tool.hint }} Shift drags the picture.</span>
      <span v-if="!failure && !isSettled && !playhead.isPlaying" class="muted">Working…</span>
      <ZoomControl />
    </div>
  </div>
</template>

<style scoped>
.size {
  flex: none;
  width: 44px;
}
.showings {
  gap: 1px;
}
.showings .button {
  padding: 0 9px;
}
.captions {
  position: absolute;
  top: 8px;
  left: 8px;
  display: flex;
  gap: 4px;
}
.legend {
  position: absolute;
  bottom: 8px;
  left: 8px;
  gap: 12px;
  pointer-events: none;
}
.legend .row {
  gap: 5px;
}
.status {
  height: 30px;
  font-size: var(--font-size-small);
}
</style>
