<script setup lang="ts">
import { computed } from 'vue'
import type { Edit, Project, Track } from '../../../../contract/project'
import type { Eye } from '../../../../contract/strokes'
import { usePlayhead } from '../../../state/playhead'
import { useRetouch } from '../editing/store'
import { maskedEditFor } from '../editing/strokes'
import TrackField from './TrackField.vue'

/** The matte track of the edit in hand, or of a new removal. By default it is the source's eye. */
const props = defineProps<{ eye?: Eye }>()
const [playhead, retouch] = [usePlayhead(), useRetouch()]
const eye = computed((): Eye => props.eye ?? retouch.sourceEye)
const name = computed((): string => `mask-${eye.value}`)

function write(project: Project, track: Track): void {
  maskedEditFor(project, eye.value, playhead.frame).tracks[name.value] = track
}

function detach(): void {
  retouch.change('Matte', ({ tracks }: Edit): void => void delete tracks[name.value])
}
</script>

<template>
  <TrackField
    :label="`${eye === 'left' ? 'Left' : 'Right'} matte`"
    hint="A still, a video or a folder of frames in which the region is white."
    :path="retouch.edit?.tracks[name]?.path"
    :write="write"
    :detach="detach"
    takes-folders
  />
</template>
