<script setup lang="ts">
import type { Project } from '../../contract/project'
import { choicesOf } from '../controls/choice'
import FieldRow from '../controls/FieldRow.vue'
import SelectBox from '../controls/SelectBox.vue'
import { useClip } from '../stores/clip'
import { useProject } from '../stores/project'

const [store, clip] = [useProject(), useClip()]

function choose(layout: string): void {
  store.edit('Layout', (project: Project): void => void (project.layout = layout))
}
</script>

<template>
  <FieldRow v-if="store.project && clip.info" label="Layout" hint="Exports and the command line start from this layout">
    <SelectBox
      label="Output layout"
      :choices="choicesOf(clip.info.layouts)"
      :model-value="store.project.layout"
      @update:model-value="choose"
    />
  </FieldRow>
</template>
