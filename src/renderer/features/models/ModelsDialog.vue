<script setup lang="ts">
import { onMounted } from 'vue'
import { megabytes, type ModelStatus } from '../../../contract/models'
import ModalDialog from '../../base/controls/ModalDialog.vue'
import { callMain } from '../../base/ipc/main'
import { useModels } from './store'

defineEmits<{ close: [] }>()
const store = useModels()
onMounted(store.refresh)

function stateOf({ name, installed, aboutBytes, partialBytes }: ModelStatus): string {
  const running = store.downloads[name]
  if (running) return megabytes(running.bytes) + (running.totalBytes ? ` of ${megabytes(running.totalBytes)}` : '')
  if (installed) return `Installed, ${megabytes(installed.bytes)}`
  if (aboutBytes === null) return 'Not installed'
  return partialBytes > 0 ? `Stopped after ${megabytes(partialBytes)}` : `About ${megabytes(aboutBytes)} to download`
}
</script>

<template>
  <ModalDialog title="Models" :width="680" @close="$emit('close')">
    <p class="muted">Nothing is downloaded until you ask, and your footage never leaves this computer.</p>
    <section v-for="model in store.models" :key="model.name" :aria-label="model.label">
      <div class="row">
        <div class="spacer">
          <p>{{ model.label }}</p>
          <p class="note">{{ model.purpose }} · Licence: {{ model.licence }}</p>
          <p class="note state" :title="model.installed ? `SHA-256 ${model.installed.sha256}` : (model.address ?? '')">
            {{ stateOf(model) }}
          </p>
        </div>
        <template v-if="store.downloads[model.name]">
          <progress
            aria-label="Download"
            :value="store.downloads[model.name].bytes"
            :max="store.downloads[model.name].totalBytes ?? model.aboutBytes ?? 1"
          />
          <button class="button" @click="callMain('stopModelDownload', model.name)">Stop</button>
        </template>
        <template v-else>
          <button
            v-if="model.installed || model.partialBytes > 0"
            class="button"
            @click="store.change('removeModel', model.name)"
          >
            Remove
          </button>
          <button v-if="model.address" class="button" @click="store.download(model)">
            {{ model.partialBytes > 0 ? 'Resume' : model.installed ? 'Download Again' : 'Download' }}
          </button>
          <button class="button" @click="store.change('addModel', model.name)">Choose File…</button>
        </template>
      </div>
      <p v-if="store.failures[model.name]" class="warning" role="alert">{{ store.failures[model.name] }}</p>
    </section>
    <template #buttons>
      <button class="button primary" autofocus @click="$emit('close')">Done</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
section {
  padding-top: 12px;
  border-top: 1px solid var(--line);
}
.state {
  font-variant-numeric: tabular-nums;
}
.warning {
  margin-top: 6px;
  overflow-wrap: anywhere;
}
progress {
  flex: none;
  width: 160px;
}
</style>
