<script setup lang="ts">
import type { Failure } from '../../../contract/ipc/failure'
import EmptyState from '../../base/controls/EmptyState.vue'
import { withoutFlags } from '../../base/format'
import { restartEngine } from '../../base/ipc/engine'
import { useProject } from '../../state/project'
import { useWorkspace } from '../../state/workspace'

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
