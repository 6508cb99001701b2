<script setup lang="ts">
import type { Failure } from '../../contract/ipc/failure'
import { withoutFlags } from '../format'
import { restartEngine } from '../ipc/engine'
import { useProject } from '../stores/project'
import { useWorkspace } from '../stores/workspace'
import EmptyState from './EmptyState.vue'

defineProps<{ title: string; failure: Failure }>()
const store = useProject()
const workspace = useWorkspace()
</script>

<template>
  <EmptyState kind="error" :title="title">
    {{ withoutFlags(failure.message) }}
    <template #buttons>
      <button v-if="store.missing.length > 0" class="button primary" @click="workspace.dialog = 'relink'">
        Relink…
      </button>
      <button class="button" @click="restartEngine">Retry</button>
    </template>
  </EmptyState>
</template>
