<script setup lang="ts">
import { X } from '@lucide/vue'
import { computed } from 'vue'
import IconButton from '../../base/controls/IconButton.vue'
import LongList from '../../base/controls/LongList.vue'
import { removeMarker, setNote } from '../../state/marks'
import { usePlayhead } from '../../state/playhead'
import { useProject } from '../../state/project'

const [store, playhead] = [useProject(), usePlayhead()]
const markers = computed(() => store.project?.markers ?? [])
const atPlayhead = computed(() => markers.value.findIndex(({ frame }) => frame === playhead.frame))
</script>

<template>
  <LongList v-slot="{ item: { frame, note } }" :items="markers" :key-of="({ frame }) => frame" :current="atPlayhead">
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
  </LongList>
  <p v-if="markers.length === 0" class="note">Press <kbd>M</kbd> to mark a frame.</p>
</template>

<style scoped>
.button {
  min-width: 34px;
  padding: 0 6px;
}
</style>
