<script setup lang="ts">
import { FileImage, FolderOpen, X } from '@lucide/vue'
import type { Picker } from '../../../../contract/ipc/main'
import { clipInfoRequest } from '../../../../contract/ipc/requests/clip-info'
import type { Project, Track } from '../../../../contract/project'
import FieldRow from '../../../base/controls/FieldRow.vue'
import IconButton from '../../../base/controls/IconButton.vue'
import { fileName } from '../../../base/format'
import { askEngine } from '../../../base/ipc/engine'
import { callMain } from '../../../base/ipc/main'
import { useProject } from '../../../state/project'

/** A file that `write` puts into the project. Without `detach` it can only be replaced. */
const props = defineProps<{
  label: string
  hint: string
  path: string | undefined
  write: (project: Project, track: Track) => void
  detach?: () => void
  isNeeded?: boolean
  takesFolders?: boolean
}>()
const emit = defineEmits<{ chosen: [] }>()
const store = useProject()

async function choose(picker: Picker): Promise<void> {
  const track = await callMain('chooseEditTrack', { title: props.label, picker })
  if (!track || !store.project) return
  // A file that does not fit is refused here, before it can keep the footage from opening.
  const tried = structuredClone(store.project)
  props.write(tried, track)
  await askEngine(clipInfoRequest, tried, null)
  store.edit(props.label, (project: Project): void => props.write(project, track))
  emit('chosen')
}
</script>

<template>
  <FieldRow :label="label" :hint="hint">
    <button
      v-if="isNeeded && !path"
      class="button primary spacer needed"
      :aria-label="`${label}: choose a file`"
      @click="choose('file')"
    >
      Choose…
    </button>
    <template v-else>
      <span class="truncated spacer" :class="{ muted: !path }" :title="path">{{ path ? fileName(path) : 'None' }}</span>
      <IconButton :icon="FileImage" :label="`${label}: choose a file`" @click="choose('file')" />
      <IconButton v-if="path && detach" :icon="X" :label="`${label}: detach`" @click="detach" />
      <IconButton
        v-else-if="takesFolders"
        :icon="FolderOpen"
        :label="`${label}: choose a folder of frames`"
        @click="choose('folder')"
      />
    </template>
  </FieldRow>
</template>

<style scoped>
.needed {
  flex: 1;
}
</style>
