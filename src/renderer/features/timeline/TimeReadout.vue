<script setup lang="ts">
import NumberBox from '../../base/controls/NumberBox.vue'
import { timecode } from '../../base/format'
import { useClip } from '../../state/clip'
import { usePlayhead } from '../../state/playhead'

const [clip, playhead] = [useClip(), usePlayhead()]
</script>

<template>
  <span class="row readout">
    <output class="timecode" aria-label="Timecode" aria-live="off">{{
      timecode(playhead.frame, clip.framesPerSecond)
    }}</output>
    <span class="muted">Frame</span>
    <NumberBox
      label="Frame"
      :model-value="playhead.frame"
      :min="0"
      :max="clip.frameCount - 1"
      :step="1"
      :disabled="!clip.info"
      @update:model-value="playhead.seek"
    />
    <span v-if="playhead.isPlaying && playhead.speed !== 1" class="warning">{{ playhead.speed }}×</span>
  </span>
</template>

<style scoped>
.readout {
  height: 100%;
  contain: strict;
}
.timecode {
  width: 120px;
  font-size: 17px;
  font-weight: 500;
}
</style>
