<script setup lang="ts">
import { Info, TriangleAlert } from '@lucide/vue'
import { withoutFlags } from '../../base/format'
import { usePlayhead } from '../../state/playhead'
import { useProject } from '../../state/project'
import { useRetouch } from './editing/store'

/** Why the edit in hand does not show. It leaves the picture free, so that the cause can be put right there. */
defineProps<{ refusal: string | undefined }>()
const [store, playhead, retouch] = [useProject(), usePlayhead(), useRetouch()]
</script>

<template>
  <div v-if="retouch.frameElsewhere !== undefined" class="row notice" role="status">
    <Info class="muted" />
    <span>{{ retouch.chosen }} works on frame {{ retouch.frameElsewhere }} alone.</span>
    <button class="button" @click="playhead.seek(retouch.frameElsewhere)">Go there</button>
  </div>
  <div v-else-if="refusal" class="row notice" role="alert">
    <TriangleAlert class="error" />
    <span class="selectable">{{ withoutFlags(refusal) }}</span>
    <button v-if="store.past.length > 0" class="button" @click="store.undo()">
      Undo {{ store.past.at(-1)!.label }}
    </button>
  </div>
</template>

<style scoped>
.notice {
  position: absolute;
  top: 36px;
  left: 50%;
  width: max-content;
  max-width: min(620px, 90%);
  padding: 6px 6px 6px 10px;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--panel);
  box-shadow: var(--shadow);
  translate: -50%;
}
</style>
