<script setup lang="ts">
import { FolderOpen, RotateCcw, Square, X } from '@lucide/vue'
import type { ExportJob } from '../../contract/ipc/export'
import IconButton from '../controls/IconButton.vue'
import { fileName, withoutFlags, withoutFolders } from '../format'
import { callMain } from '../ipc/main'
import { useClip } from '../stores/clip'
import { frameCountOf, timeLeftOf, useExports } from './store'

const STATES = { waiting: 'Waiting', done: 'Done', failed: 'Failed', cancelled: 'Cancelled' }
const [store, clip] = [useExports(), useClip()]

function statusOf(job: ExportJob): string {
  return job.state === 'running' ? `${job.framesDone} of ${frameCountOf(job)} · ${timeLeftOf(job)}` : STATES[job.state]
}
</script>

<template>
  <ul>
    <li v-for="job in store.jobs" :key="job.id" :aria-label="fileName(job.output)" :data-state="job.state">
      <div class="row head">
        <span class="truncated spacer" :title="job.output">{{ fileName(job.output) }}</span>
        <IconButton
          v-if="job.state === 'waiting' || job.state === 'running'"
          :icon="Square"
          label="Cancel"
          @click="callMain('cancelExport', { id: job.id })"
        />
        <template v-else>
          <IconButton
            v-if="job.state === 'done'"
            :icon="FolderOpen"
            label="Show in Folder"
            @click="callMain('showExport', { id: job.id })"
          />
          <IconButton v-else :icon="RotateCcw" label="Retry" @click="callMain('retryExport', { id: job.id })" />
          <IconButton :icon="X" label="Remove from the list" @click="callMain('removeExport', { id: job.id })" />
        </template>
      </div>
      <p class="note truncated">{{ job.settings.label }} · {{ clip.methodLabel(job.method) }}</p>
      <progress v-if="job.state === 'running'" aria-label="Progress" :value="job.framesDone" :max="frameCountOf(job)" />
      <p class="note" :class="{ good: job.state === 'done', error: job.state === 'failed' }">{{ statusOf(job) }}</p>
      <details v-if="job.notes.length > 0" class="note" :open="job.state === 'failed'">
        <summary>{{ job.state === 'failed' ? 'Why' : 'Notes' }}</summary>
        <p v-for="note in job.notes" :key="note" class="selectable">{{ withoutFolders(withoutFlags(note)) }}</p>
      </details>
    </li>
  </ul>
</template>

<style scoped>
ul {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 6px;
  margin-right: 6px;
}
li {
  padding: 2px 2px 6px 8px;
  border-radius: var(--radius);
  background: var(--bar);
}
.head {
  gap: 0;
}
.head :deep(svg) {
  width: 14px;
}
progress {
  width: calc(100% - 6px);
  margin: 5px 0 3px;
}
</style>
