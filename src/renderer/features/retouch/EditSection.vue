<script setup lang="ts">
import { computed } from 'vue'
import type { Project } from '../../../contract/project'
import FieldRow from '../../base/controls/FieldRow.vue'
import { useClip } from '../../state/clip'
import { useProject } from '../../state/project'
import { stereoEdits, type StereoEdit } from './editing/kinds'
import { useRetouch } from './editing/store'
import FramesField from './fields/FramesField.vue'
import MatteField from './fields/MatteField.vue'
import { panelOf } from './panels'
import NewEditButtons from './stereo-edits/NewEditButtons.vue'

const [store, clip, retouch] = [useProject(), useClip(), useRetouch()]
const summary = computed(
  (): string | undefined => stereoEdits.find(({ kind }: StereoEdit): boolean => kind === retouch.edit?.kind)?.summary,
)
/** A pair without depth is kept without being asked. */
const mayKeepBoth = computed((): boolean =>
  Boolean(store.project?.view.filmed || (retouch.synthesisedEye && clip.info?.truthFrames)),
)

function toggleFilmed(): void {
  store.edit('Keep the Filmed Eye', ({ view }: Project): void => void (view.filmed = view.filmed ? undefined : true))
}
</script>

<template>
  <template v-if="retouch.edit">
    <h3 class="truncated">{{ retouch.edit.id }}</h3>
    <p v-if="summary" class="note">{{ summary }}</p>
    <FramesField v-if="!clip.isStill" :edit="retouch.edit" />
    <component :is="panelOf(retouch.edit).fields" :key="retouch.edit.id" :edit="retouch.edit" />
  </template>
  <template v-else>
    <p class="note">
      Mark an object to remove it from both eyes and from the depth. Marking a synthesised eye paints over its fill
      instead.
    </p>
    <MatteField />
  </template>
  <FieldRow
    v-if="mayKeepBoth"
    label="Keep both eyes"
    hint="Edit and export the second camera's own picture, instead of synthesising that eye."
  >
    <input type="checkbox" aria-label="Keep both eyes" :checked="store.project?.view.filmed" @change="toggleFilmed" />
  </FieldRow>
  <NewEditButtons />
</template>
