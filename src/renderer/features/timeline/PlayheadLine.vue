<script setup lang="ts">
import { usePlayhead } from '../../state/playhead'
import { useTimeAxis } from '../../state/time-axis'

const [playhead, axis] = [usePlayhead(), useTimeAxis()]
</script>

<template>
  <div class="playhead" :style="{ translate: `${Math.round(axis.xOf(playhead.frame + 0.5))}px` }" />
</template>

<style scoped>
.playhead {
  position: absolute;
  inset: 0 auto 0 -1px;
  width: 2px;
  background: var(--accent);
  pointer-events: none;
  will-change: translate;
}
.playhead::before {
  position: absolute;
  left: -5px;
  width: 12px;
  height: 11px;
  background: inherit;
  clip-path: polygon(0 0, 100% 0, 100% 55%, 50% 100%, 0 55%);
  content: '';
}
</style>
