<script setup lang="ts">
import { FolderOpen } from '@lucide/vue'
import { computed } from 'vue'
import type { Picker } from '../../../contract/ipc/main'
import type { Project } from '../../../contract/project'
import FieldRow from '../../base/controls/FieldRow.vue'
import IconButton from '../../base/controls/IconButton.vue'
import { fileName } from '../../base/format'
import { callMain } from '../../base/ipc/main'
import { sourceOf } from '../../state/project'

/** The source camera's depth track. `isWanted` marks the lack of one. */
const props = defineProps<{ project: Project; isWanted?: boolean }>()
const emit = defineEmits<{ change: [changed: Pick<Project, 'cameras'>] }>()
const path = computed((): string | undefined => sourceOf(props.project)?.depth?.track.path)

async function choose(picker: Picker): Promise<void> {
  const { project } = props
  const changed = await callMain('chooseDepthTrack', { project, camera: project.view.from[0], picker })
  if (changed) emit('change', { cameras: changed.cameras })
}
</script>

<template>
  <FieldRow label="Depth">
    <button
      class="button file"
      :class="{ warning: !path && isWanted }"
      aria-label="Choose a depth file"
      :title="path"
      @click="choose('file')"
    >
      <span class="truncated">{{ path ? fileName(path) : 'Choose…' }}</span>
    </button>
    <IconButton :icon="FolderOpen" label="Choose a folder of depth frames" @click="choose('folder')" />
  </FieldRow>
</template>

<style scoped>
.file {
  flex: 1;
  justify-content: flex-start;
  min-width: 0;
  padding: 0 7px;
}
</style>
