<script setup lang="ts">
import type { Project } from '../../../contract/project'
import InputLayoutFields from '../../shared/fields/InputLayoutFields.vue'
import { useProject } from '../../state/project'

const store = useProject()

function change(label: string, changed: Project): void {
  store.edit(label, (project: Project): void => void Object.assign(project, changed))
}
</script>

<template>
  <InputLayoutFields v-if="store.project" :project="store.project" @change="change" />
</template>
