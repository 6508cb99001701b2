<script setup lang="ts">
import { computed } from 'vue'
import type { ExportJob } from '../../../contract/ipc/export'
import { timeLeftOf, useExports } from '../../state/exports'

const store = useExports()
const job = computed((): ExportJob | undefined =>
  store.jobs.find(({ state }: ExportJob): boolean => state === 'running'),
)
</script>

<template>
  <div v-if="job" class="row muted running">
    <span class="truncated">Exporting · {{ timeLeftOf(job) }}</span>
    <progress aria-label="The running export" :value="job.framesDone" :max="job.frameCount || 1" />
  </div>
</template>

<style scoped>
.running {
  margin-right: 8px;
}
.truncated {
  font-variant-numeric: tabular-nums;
}
progress {
  flex: none;
  width: 72px;
}
</style>
