<script setup lang="ts">
import { usePlayhead } from '../../state/playhead'
import { useTimeAxis } from '../../state/time-axis'
import { useScribbles } from './store'

const [playhead, axis, scribbles] = [usePlayhead(), useTimeAxis(), useScribbles()]
</script>

<template>
  <button
    v-for="frame in scribbles.keyframes"
    :key="frame"
    :aria-label="`Scribbles on frame ${frame}`"
    :title="`Scribbles on frame ${frame}`"
    :style="{ left: `${axis.xOf(frame + 0.5)}px` }"
    @pointerdown.stop
    @click="playhead.seek(frame)"
  />
</template>

<style scoped>
button {
  position: absolute;
  top: 2px;
  width: 10px;
  height: 10px;
  border: 1px solid var(--sunken);
  border-radius: 50%;
  background: var(--good);
  translate: -50%;
  cursor: pointer;
}
</style>
