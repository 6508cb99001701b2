<script setup lang="ts">
import { counted } from '../../base/format'
import { useWorkspace } from '../../state/workspace'
import { useScribbles } from './store'

const [workspace, scribbles] = [useWorkspace(), useScribbles()]
</script>

<template>
  <div class="row">
    <span class="muted spacer">{{ counted(scribbles.keyframes.length, 'keyframe') }}</span>
    <button class="button" :disabled="workspace.view === 'scribbles'" @click="workspace.view = 'scribbles'">
      Paint
    </button>
  </div>
</template>
