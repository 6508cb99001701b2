<script setup lang="ts">
import { watch } from 'vue'
import type { Picker } from '../../../contract/ipc/main'
import type { Project } from '../../../contract/project'
import ModalDialog from '../../base/controls/ModalDialog.vue'
import { fileName, folderOf } from '../../base/format'
import { callMain } from '../../base/ipc/main'
import { useProject } from '../../state/project'

const emit = defineEmits<{ close: [] }>()
const store = useProject()

async function locate(missing: string, picker: Picker): Promise<void> {
  const found = await callMain('relink', { missing, picker })
  if (found) store.edit('Relink Media', (project: Project): void => void Object.assign(project, found))
}

watch(
  (): number => store.missing.length,
  (count: number): unknown => count === 0 && emit('close'),
)
</script>

<template>
  <ModalDialog title="Relink media" :width="600" @close="$emit('close')">
    <p class="muted">
      These tracks are not where the project left them. Find one, and those that moved with it follow.
    </p>
    <div v-for="path in store.missing" :key="path" class="row">
      <div class="spacer truncated" :title="path">
        {{ fileName(path) }}
        <p class="note truncated">{{ folderOf(path) }}</p>
      </div>
      <button class="button" :aria-label="`Locate ${fileName(path)}`" @click="locate(path, 'file')">Locate…</button>
    </div>
    <template #buttons>
      <button class="button" @click="$emit('close')">Later</button>
      <button class="button primary" autofocus @click="locate(store.missing[0], 'folder')">Choose Their Folder…</button>
    </template>
  </ModalDialog>
</template>
