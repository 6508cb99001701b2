<script setup lang="ts">
import type { Project, Rate } from '../../../contract/project'
import { choicesOf } from '../../base/controls/choice'
import FieldRow from '../../base/controls/FieldRow.vue'
import SelectBox from '../../base/controls/SelectBox.vue'
import RateField from '../../shared/fields/RateField.vue'
import { useClip } from '../../state/clip'
import { useProject } from '../../state/project'

const [store, clip] = [useProject(), useClip()]

function choose(layout: string): void {
  store.edit('Layout', (project: Project): void => void (project.layout = layout))
}

function setRate(rate: Rate | null): void {
  store.edit('Rate', (project: Project): void => void (project.rate = rate))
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
  <RateField v-if="store.project && !clip.isStill" :model-value="store.project.rate" @update:model-value="setRate" />
</template>
