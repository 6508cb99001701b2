<script setup lang="ts">
import { computed } from 'vue'
import type { Edit, FrameRange, Project } from '../../contract/project'
import FieldRow from '../controls/FieldRow.vue'
import NumberBox from '../controls/NumberBox.vue'
import { useClip } from '../stores/clip'
import { useProject } from '../stores/project'
import MatteField from './MatteField.vue'
import { editPanelOf } from './panels'
import NewEditButtons from './stereo-edits/NewEditButtons.vue'
import { useRetouch } from './store'

const [store, clip, retouch] = [useProject(), useClip(), useRetouch()]
const range = computed((): FrameRange => retouch.edit?.range ?? { first: 0, last: clip.frameCount - 1 })
/** A pair without depth is kept without being asked. */
const mayKeepBoth = computed((): boolean =>
  Boolean(store.project?.view.filmed || (retouch.synthesisedEye && clip.info?.truthFrames)),
)

function setRange(changed: Partial<FrameRange> | null): void {
  retouch.change(
    'Frames of the Edit',
    (edit: Edit): void => void (edit.range = changed && { ...range.value, ...changed }),
  )
}

function toggleFilmed(): void {
  store.edit('Keep the Filmed Eye', ({ view }: Project): void => void (view.filmed = view.filmed ? undefined : true))
}
</script>

<template>
  <FieldRow
    v-if="mayKeepBoth"
    label="Keep both eyes"
    hint="Edit and export the second camera's own picture, instead of synthesising that eye."
  >
    <input type="checkbox" aria-label="Keep both eyes" :checked="store.project?.view.filmed" @change="toggleFilmed" />
  </FieldRow>
  <template v-if="retouch.edit">
    <FieldRow v-if="clip.frameCount > 1" label="Frames" :changed="retouch.edit.range !== null" @reset="setRange(null)">
      <NumberBox
        class="spacer"
        label="First frame of the edit"
        :model-value="range.first"
        :min="0"
        :max="range.last"
        :step="1"
        @update:model-value="setRange({ first: $event })"
      />
      <NumberBox
        class="spacer"
        label="Last frame of the edit"
        :model-value="range.last"
        :min="range.first"
        :max="clip.frameCount - 1"
        :step="1"
        @update:model-value="setRange({ last: $event })"
      />
    </FieldRow>
    <component :is="editPanelOf(retouch.edit)?.component" :edit="retouch.edit" />
  </template>
  <template v-else>
    <p class="note">
      Mark an object to remove it from both eyes and from the depth. Marking a synthesised eye paints over its fill
      instead.
    </p>
    <MatteField />
  </template>
  <NewEditButtons />
</template>
