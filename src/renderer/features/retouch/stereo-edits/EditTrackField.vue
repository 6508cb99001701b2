<script setup lang="ts">
import type { Edit, Project, Track } from '../../../../contract/project'
import { useRetouch } from '../editing/store'
import TrackField from '../fields/TrackField.vue'

/** The track that the edit knows by `name`. */
const props = defineProps<{ edit: Edit; name: string; label: string; hint: string }>()
const retouch = useRetouch()

function write({ edits }: Project, track: Track): void {
  for (const { id, tracks } of edits) if (id === props.edit.id) tracks[props.name] = track
}

function detach(): void {
  retouch.change(props.label, ({ tracks }: Edit): void => void delete tracks[props.name])
}
</script>

<template>
  <TrackField
    :label="label"
    :hint="hint"
    :path="edit.tracks[name]?.path"
    :write="write"
    :detach="detach"
    @chosen="retouch.showResult()"
  />
</template>
