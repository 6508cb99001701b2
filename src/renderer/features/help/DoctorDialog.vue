<script setup lang="ts">
import { CircleCheck, CircleX, TriangleAlert } from '@lucide/vue'
import { onMounted, ref } from 'vue'
import { diagnosisText, verdictOf, type Diagnosis, type Finding } from '../../../contract/doctor'
import ModalDialog from '../../base/controls/ModalDialog.vue'
import { callMain } from '../../base/ipc/main'

const ICONS = { ok: CircleCheck, limited: TriangleAlert, fault: CircleX } as const

defineEmits<{ close: [] }>()
const diagnosis = ref<Diagnosis>()
const isCopied = ref(false)

function worstFirst({ findings }: Diagnosis): Finding[] {
  const rank = ({ status }: Finding): number => ['fault', 'limited', 'ok'].indexOf(status)
  return findings.toSorted((a: Finding, b: Finding): number => rank(a) - rank(b))
}

async function check(): Promise<void> {
  diagnosis.value = undefined
  isCopied.value = false
  diagnosis.value = await callMain('diagnose', null)
}

async function copy(): Promise<void> {
  await callMain('copyText', diagnosisText(diagnosis.value!))
  isCopied.value = true
}

onMounted(check)
</script>

<template>
  <ModalDialog title="This installation" :width="820" @close="$emit('close')">
    <p v-if="!diagnosis" class="muted" role="status">Checking…</p>
    <template v-else>
      <p role="status">
        {{ verdictOf(diagnosis) }}
        <span class="muted">Stereoloom {{ diagnosis.version }} on {{ diagnosis.system }}</span>
      </p>
      <table>
        <tbody>
          <tr v-for="{ id, label, status, detail, remedy } in worstFirst(diagnosis)" :key="id" :data-status="status">
            <td class="mark"><component :is="ICONS[status]" :size="14" role="img" :aria-label="status" /></td>
            <th scope="row">{{ label }}</th>
            <td class="selectable">
              <p class="muted">{{ detail }}</p>
              <p v-if="remedy">{{ remedy }}</p>
            </td>
          </tr>
        </tbody>
      </table>
    </template>
    <template #buttons>
      <button class="button" :disabled="!diagnosis" @click="check">Check Again</button>
      <button class="button" :disabled="!diagnosis" @click="copy">{{ isCopied ? 'Copied' : 'Copy' }}</button>
      <button class="button primary" autofocus @click="$emit('close')">Close</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
table {
  border-collapse: collapse;
}
th,
td {
  padding: 3px 10px 3px 0;
  border-top: 1px solid var(--line);
  text-align: left;
  vertical-align: top;
}
th {
  font-weight: inherit;
  white-space: nowrap;
}
.mark {
  width: 24px;
  padding-top: 5px;
  color: var(--good);
  line-height: 0;
}
[data-status='limited'] .mark {
  color: var(--warning);
}
[data-status='fault'] .mark {
  color: var(--error);
}
</style>
