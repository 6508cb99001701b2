<script setup lang="ts">
import { FileImage, FolderOpen, X } from '@lucide/vue'
import { computed } from 'vue'
import type { Picker } from '../../contract/ipc/main'
import type { Edit, Project } from '../../contract/project'
import type { Eye } from '../../contract/strokes'
import FieldRow from '../controls/FieldRow.vue'
import IconButton from '../controls/IconButton.vue'
import { callMain } from '../ipc/main'
import { useClip } from '../stores/clip'
import { usePlayhead } from '../stores/playhead'
import { useProject } from '../stores/project'
import { useRetouch } from './store'
import { maskedEditFor } from './strokes'

/** The matte track of the edit in hand, or of a new removal. By default it is the source's eye. */
const props = defineProps<{ eye?: Eye }>()
const [store, clip, playhead, retouch] = [useProject(), useClip(), usePlayhead(), useRetouch()]
const eye = computed((): Eye => props.eye ?? (clip.info?.eye === 'left' ? 'right' : 'left'))
const label = computed((): string => `${eye.value === 'left' ? 'Left' : 'Right'} matte`)
const path = computed((): string | undefined => retouch.edit?.tracks[`mask-${eye.value}`]?.path)

async function choose(picker: Picker): Promise<void> {
  const track = await callMain('chooseEditTrack', { title: label.value, picker })
  if (!track) return
  store.edit('Matte', (project: Project): void => {
    maskedEditFor(project, eye.value, playhead.frame).tracks[`mask-${eye.value}`] = track
  })
}

function detach(): void {
  retouch.change('Matte', ({ tracks }: Edit): void => void delete tracks[`mask-${eye.value}`])
}
</script>

<template>
  <FieldRow :label="label" hint="A still, a video or a folder of frames in which the object is white.">
    <span class="truncated spacer" :class="{ muted: !path }" :title="path">{{
      path?.split(/[\\/]/).at(-1) ?? 'None'
    }}</span>
    <IconButton v-if="path" :icon="X" :label="`${label}: detach`" @click="detach" />
    <template v-else>
      <IconButton :icon="FileImage" :label="`${label}: choose a file`" @click="choose('file')" />
      <IconButton :icon="FolderOpen" :label="`${label}: choose a folder of frames`" @click="choose('folder')" />
    </template>
  </FieldRow>
</template>
