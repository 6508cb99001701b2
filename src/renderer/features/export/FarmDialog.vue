<script setup lang="ts">
import { ref } from 'vue'
import type { FarmView } from '../../../contract/ipc/export'
import { failureOf } from '../../../contract/ipc/failure'
import FieldRow from '../../base/controls/FieldRow.vue'
import ModalDialog from '../../base/controls/ModalDialog.vue'
import { fileName } from '../../base/format'
import { callMain } from '../../base/ipc/main'
import { useExports } from '../../state/exports'

const emit = defineEmits<{ close: [] }>()
const job = useExports().forFarm!
const farm = ref<FarmView>({ url: '', hasPassword: false, root: '' })
const [url, password, refusal] = [ref(''), ref(''), ref('')]

void callMain('farm', null).then((known: FarmView): void => {
  farm.value = known
  url.value ||= known.url
})

async function chooseRoot(): Promise<void> {
  farm.value = await callMain('chooseFarmRoot', null)
}

async function submit(): Promise<void> {
  try {
    await callMain('exportOnFarm', { id: job.id, url: url.value, password: password.value })
    emit('close')
  } catch (error) {
    refusal.value = failureOf(error).message
  }
}
</script>

<template>
  <ModalDialog :title="`Render ${fileName(job.output)} on the Farm`" :width="520" @close="$emit('close')">
    <FieldRow label="Redis">
      <input
        v-model="url"
        class="spacer"
        type="text"
        aria-label="Redis"
        placeholder="redis://host:6379, or rediss:// for TLS"
        spellcheck="false"
      />
    </FieldRow>
    <FieldRow label="Password">
      <input
        v-model="password"
        class="spacer"
        type="password"
        aria-label="Password"
        :placeholder="farm.hasPassword && url === farm.url ? 'As before' : 'None'"
      />
    </FieldRow>
    <FieldRow label="Shared folder">
      <span class="truncated spacer" :title="farm.root">{{ farm.root || 'Not chosen' }}</span>
      <button class="button" @click="chooseRoot">Choose…</button>
    </FieldRow>
    <p class="note">
      The media and the output must be in the folder that the workers share. Chunks that are finished are not rendered
      again, and the farm goes on if you quit.
    </p>
    <p v-if="refusal" class="note error" role="alert">{{ refusal }}</p>
    <template #buttons>
      <button class="button" @click="$emit('close')">Cancel</button>
      <button class="button primary" :disabled="url === '' || farm.root === ''" @click="submit">Submit</button>
    </template>
  </ModalDialog>
</template>
