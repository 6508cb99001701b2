<script setup lang="ts">
import { onMounted, ref } from 'vue'
import ModalDialog from '../../base/controls/ModalDialog.vue'
import { callMain } from '../../base/ipc/main'

defineEmits<{ close: [] }>()
const text = ref('')
onMounted(async (): Promise<void> => void (text.value = await callMain('licences', null)))
</script>

<template>
  <ModalDialog title="Licences" :width="780" @close="$emit('close')">
    <pre class="selectable" tabindex="0">{{ text }}</pre>
    <template #buttons><button class="button primary" autofocus @click="$emit('close')">Close</button></template>
  </ModalDialog>
</template>

<style scoped>
pre {
  height: 70vh;
  margin: 0;
  padding: 10px 12px;
  overflow: hidden auto;
  background: var(--sunken);
  white-space: pre-wrap;
}
</style>
