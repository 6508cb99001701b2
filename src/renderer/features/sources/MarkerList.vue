<script setup lang="ts">
import { X } from '@lucide/vue'
import IconButton from '../../base/controls/IconButton.vue'
import { removeMarker, setNote } from '../../state/marks'
import { usePlayhead } from '../../state/playhead'
import { useProject } from '../../state/project'

const [store, playhead] = [useProject(), usePlayhead()]
</script>

<template>
  <div v-for="{ frame, note } in store.project?.markers" :key="frame" class="row marker">
    <button class="button warning" :aria-label="`Go to the marker at frame ${frame}`" @click="playhead.seek(frame)">
      {{ frame }}
    </button>
    <input
      type="text"
      class="spacer"
      placeholder="Note"
      :aria-label="`Note at frame ${frame}`"
      :value="note"
      @input="setNote(frame, ($event.target as HTMLInputElement).value)"
    />
    <IconButton :icon="X" :label="`Remove the marker at frame ${frame}`" @click="removeMarker(frame)" />
  </div>
  <p v-if="!store.project?.markers.length" class="note">Press <kbd>M</kbd> to mark a frame.</p>
</template>

<style scoped>
.marker {
  gap: 4px;
}
.button {
  min-width: 34px;
  padding: 0 6px;
}
</style>
