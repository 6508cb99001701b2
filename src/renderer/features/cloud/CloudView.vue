<script setup lang="ts">
import { Highlighter, Maximize, RectangleHorizontal, Video } from '@lucide/vue'
import { computed, toRaw } from 'vue'
import type { Frustum } from '../../../contract/ipc/requests/cloud'
import type { Choice } from '../../base/controls/choice'
import EmptyState from '../../base/controls/EmptyState.vue'
import IconButton from '../../base/controls/IconButton.vue'
import SelectBox from '../../base/controls/SelectBox.vue'
import ActionButton from '../../shared/actions/ActionButton.vue'
import FailureState from '../../shared/picture/FailureState.vue'
import { useClip } from '../../state/clip'
import { usePlayhead } from '../../state/playhead'
import { useProject } from '../../state/project'
import CloudCanvas from './CloudCanvas.vue'
import { COLOURS } from './colours'
import { useCloudView, VIEWPOINTS } from './store'
import { useCloud } from './use-cloud'

const DETAILS: Choice<number>[] = [
  { value: 40_000, label: 'Low detail' },
  { value: 150_000, label: 'Medium detail' },
  { value: 600_000, label: 'High detail' },
  { value: 2_400_000, label: 'Highest detail' },
]
const TOGGLES = [
  { name: 'filled', label: 'Highlight Filled Points', icon: Highlighter },
  { name: 'cameras', label: 'Show the Cameras', icon: Video },
  { name: 'screen', label: 'Show the Screen Plane', icon: RectangleHorizontal },
] as const

const [store, clip, playhead, view] = [useProject(), useClip(), usePlayhead(), useCloudView()]
const { shown, failure } = useCloud()

const legend = computed((): Partial<Record<keyof typeof COLOURS, string>> => {
  const { filled, cameras, screen } = view.shows
  const cloud = shown.value?.cloud
  return {
    ...(filled && { seen: 'Seen', invented: 'Invented' }),
    ...(cameras && { source: 'Source', target: 'Target' }),
    ...(cameras && cloud?.frusta.some(({ role }: Frustum): boolean => role === 'other') && { other: 'Other cameras' }),
    ...(screen && { screen: cloud?.screen ? 'Screen plane' : 'Screen at infinity' }),
  }
})
</script>

<template>
  <div class="view">
    <div class="toolbar">
      <button
        v-for="(pose, name) in VIEWPOINTS"
        :key="name"
        class="button"
        :aria-pressed="toRaw(view.pose) === pose"
        @click="view.pose = pose"
      >
        {{ name }}
      </button>
      <hr />
      <IconButton
        v-for="{ name, label, icon } in TOGGLES"
        :key="name"
        :icon="icon"
        :label="label"
        :pressed="view.shows[name]"
        @click="view.shows[name] = !view.shows[name]"
      />
      <span class="spacer" />
      <SelectBox v-model="view.mostPoints" label="Detail" :choices="DETAILS" />
      <hr />
      <ActionButton action="full-screen" :icon="Maximize" />
    </div>
    <div class="stage" data-testid="cloud" :data-frame="shown?.frame" :data-settled="shown?.isFinal">
      <CloudCanvas :cloud="shown?.cloud" />
      <template v-if="shown">
        <span class="chip caption">
          {{ clip.info?.eye === 'left' ? 'Left' : 'Right' }} · {{ clip.methodLabel(store.project?.method ?? '') }}
          <span v-if="!shown.isFinal" class="warning">Draft</span>
        </span>
        <div v-if="Object.keys(legend).length > 0" class="chip legend">
          <span v-for="(label, name) in legend" :key="name" class="row">
            <span class="swatch" :class="name" :style="{ color: COLOURS[name] }" />{{ label }}
          </span>
        </div>
      </template>
      <FailureState v-if="failure" :title="`Frame ${playhead.frame} cannot be shown`" :failure="failure" />
      <EmptyState v-else-if="!shown" kind="busy" title="Placing the points…" />
    </div>
    <div class="toolbar status muted">
      <span class="truncated">Drag to orbit, right-drag to pan, scroll to zoom, double-click to reset.</span>
      <span class="spacer" />
      <span v-if="shown">{{ (shown.cloud.positions.length / 3).toLocaleString('en') }} points</span>
    </div>
  </div>
</template>

<style scoped>
.chip {
  position: absolute;
  left: 8px;
  pointer-events: none;
}
.caption {
  top: 8px;
}
.legend {
  bottom: 8px;
  gap: 12px;
}
.legend .row {
  gap: 5px;
}
/* Lines are hollow and points are solid. */
.swatch {
  border: 1px solid;
}
.seen,
.invented {
  background: currentColor;
}
.status {
  height: 26px;
  padding: 0 10px;
  font-size: var(--font-size-small);
}
</style>
