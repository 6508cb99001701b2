<script setup lang="ts">
import { ref, watchEffect } from 'vue'
import type { ExportSettings } from '../../../contract/ipc/export'
import { exportNoticesRequest } from '../../../contract/ipc/requests/export-notices'
import { withoutFlags, withoutFolders } from '../../base/format'
import { askEngine } from '../../base/ipc/engine'
import { useEngineTask } from '../../base/ipc/use-engine-task'
import { useProject } from '../../state/project'

/** What the export will lose or change, or why it cannot be made. */
const props = defineProps<{ settings: ExportSettings }>()
const isRefused = defineModel<boolean>('refused', { required: true })
const store = useProject()
const notices = ref<string[]>([])

const { failure } = useEngineTask(
  (): string => JSON.stringify(props.settings),
  async (signal: AbortSignal): Promise<void> => {
    if (store.project) notices.value = await askEngine(exportNoticesRequest, store.project, props.settings, { signal })
  },
)
watchEffect((): void => void (isRefused.value = failure.value !== null))
</script>

<template>
  <div class="notices" role="status" aria-label="What the export changes">
    <p
      v-for="text in failure ? [failure.message] : notices"
      :key="text"
      class="note selectable"
      :class="{ error: failure }"
    >
      {{ withoutFolders(withoutFlags(text)) }}
    </p>
  </div>
</template>

<style scoped>
.notices {
  display: flex;
  flex-direction: column;
  gap: 4px;
  height: 84px;
  margin-top: auto;
  padding-right: 24px;
  overflow-y: auto;
}
</style>
