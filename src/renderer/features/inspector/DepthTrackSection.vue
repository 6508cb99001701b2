<script setup lang="ts">
import { computed } from 'vue'
import type { Camera, DepthEncoding, Project } from '../../../contract/project'
import EncodingFields from '../../shared/fields/EncodingFields.vue'
import { setEncoding, sourceOf, useProject } from '../../state/project'
import DepthFileField from '../depth/DepthFileField.vue'
import { EstimateFields } from '../depth/estimate-fields'

const store = useProject()
const camera = computed((): Camera | undefined => (store.project ? sourceOf(store.project) : undefined))

function change(encoding: DepthEncoding): void {
  store.edit('Depth Encoding', (project: Project): void => setEncoding(project, encoding))
}

function replaceTrack(changed: Partial<Project>): void {
  store.edit('Depth Track', (project: Project): void => void Object.assign(project, changed))
}
</script>

<template>
  <DepthFileField v-if="store.project" :project="store.project" @change="replaceTrack" />
  <EstimateFields v-if="store.project" :project="store.project" @edit="store.edit" />
  <EncodingFields
    v-if="camera?.depth && !camera.estimate"
    :key="camera.name"
    :is-calibrated="Boolean(camera.calibration)"
    :model-value="camera.depth.encoding"
    @update:model-value="change"
  />
</template>
