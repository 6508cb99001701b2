<script setup lang="ts">
import { FolderOpen, RotateCcw, Server, Square, X } from '@lucide/vue'
import type { ExportJob } from '../../../contract/ipc/export'
import IconButton from '../../base/controls/IconButton.vue'
import { fileName, withoutFlags, withoutFolders } from '../../base/format'
import { callMain } from '../../base/ipc/main'
import { useClip } from '../../state/clip'
import { timeLeftOf, useExports } from '../../state/exports'
import { useWorkspace } from '../../state/workspace'

const STATES = { waiting: 'Waiting', done: 'Done', failed: 'Failed', cancelled: 'Cancelled' }
const [store, clip] = [useExports(), useClip()]

function statusOf(job: ExportJob): string {
  if (job.state !== 'running') return STATES[job.state]
  return job.frameCount > 0 ? `${job.framesDone} of ${job.frameCount} · ${timeLeftOf(job)}` : timeLeftOf(job)
}

function summaryOf({ onFarm, settings, method }: ExportJob): string {
  return [onFarm && 'On the farm', settings.label, method && clip.methodLabel(method)].filter(Boolean).join(' · ')
}

const isUnfinished = ({ state }: ExportJob): boolean => state === 'waiting' || state === 'running'

function askAboutFarm(job: ExportJob): void {
  store.forFarm = job
  useWorkspace().dialog = 'farm'
}
</script>

<template>
  <ul>
    <li v-for="job in store.jobs" :key="job.id" :aria-label="fileName(job.output)" :data-state="job.state">
      <div class="row head">
        <span class="truncated spacer" :title="job.output">{{ fileName(job.output) }}</span>
        <IconButton
          v-if="job.state !== 'done' && !(job.onFarm && isUnfinished(job))"
          :icon="Server"
          label="Render on farm"
          @click="askAboutFarm(job)"
        />
        <IconButton
          v-if="isUnfinished(job)"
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
          <IconButton
            v-else
            :icon="RotateCcw"
            :label="job.onFarm ? 'Render here' : 'Retry'"
            @click="callMain('retryExport', { id: job.id })"
          />
          <IconButton
            :icon="X"
            :label="job.state === 'done' ? 'Remove from the list' : 'Remove, and delete its finished chunks'"
            @click="callMain('removeExport', { id: job.id })"
          />
        </template>
      </div>
      <p class="note truncated">{{ summaryOf(job) }}</p>
      <progress
        v-if="job.state === 'running'"
        aria-label="Progress"
        :value="job.framesDone"
        :max="job.frameCount || 1"
      />
      <p class="note" :class="{ good: job.state === 'done', error: job.state === 'failed' }">{{ statusOf(job) }}</p>
      <details v-if="job.notes.length > 0" class="note" :open="job.state === 'failed'">
        <summary>{{ job.state === 'failed' ? 'Why' : 'Notes' }}</summary>
        <p v-for="note in job.notes" :key="note" class="selectable">{{ withoutFolders(withoutFlags(note)) }}</p>
      </details>
      <button v-if="job.isBlocked" class="button" @click="callMain('replaceExport', { id: job.id })">Replace</button>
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
