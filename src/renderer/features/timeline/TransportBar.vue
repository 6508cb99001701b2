<script setup lang="ts">
import {
  ArrowLeftToLine,
  ArrowRightToLine,
  Bookmark,
  Pause,
  Play,
  Repeat,
  SkipBack,
  SkipForward,
  StepBack,
  StepForward,
  Volume2,
  VolumeX,
  X,
} from '@lucide/vue'
import ActionButton from '../../shared/actions/ActionButton.vue'
import { useClip } from '../../state/clip'
import { usePlayhead } from '../../state/playhead'
import { useProject } from '../../state/project'
import TimelineZoom from './TimelineZoom.vue'
import TimeReadout from './TimeReadout.vue'

const [store, clip, playhead] = [useProject(), useClip(), usePlayhead()]
</script>

<template>
  <div class="toolbar transport">
    <TimeReadout />
    <div class="row">
      <ActionButton action="first-frame" :icon="SkipBack" />
      <ActionButton action="previous-frame" :icon="StepBack" />
      <ActionButton action="play" class="play" :icon="playhead.isPlaying ? Pause : Play" />
      <ActionButton action="next-frame" :icon="StepForward" />
      <ActionButton action="last-frame" :icon="SkipForward" />
      <hr />
      <ActionButton action="loop" :icon="Repeat" />
      <ActionButton action="mute" :icon="playhead.isMuted ? VolumeX : Volume2" />
    </div>
    <div class="row end">
      <ActionButton action="mark-in" :icon="ArrowLeftToLine" />
      <output aria-label="In and out" :class="{ muted: !store.project?.range }"
        >{{ clip.range.first }} – {{ clip.range.last }}</output
      >
      <ActionButton action="mark-out" :icon="ArrowRightToLine" />
      <ActionButton action="clear-range" :icon="X" />
      <hr />
      <ActionButton action="add-marker" :icon="Bookmark" />
      <hr />
      <TimelineZoom />
    </div>
  </div>
</template>

<style scoped>
.transport {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto minmax(0, 1fr);
  padding-left: 12px;
  background: var(--bar);
}
.transport > div.row {
  gap: 4px;
}
.end {
  justify-content: flex-end;
}
.transport :deep(.play) {
  width: 32px;
  color: var(--text);
}
.transport :deep(.play svg) {
  fill: currentColor;
}
</style>
