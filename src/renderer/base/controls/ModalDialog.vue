<script setup lang="ts">
import { onMounted, useTemplateRef } from 'vue'

defineProps<{ title: string; width: number }>()
defineEmits<{ close: [] }>()
const dialog = useTemplateRef<HTMLDialogElement>('dialog')
onMounted((): void => dialog.value!.showModal())
</script>

<template>
  <dialog ref="dialog" :aria-label="title" :style="{ width: `${width}px` }" @close="$emit('close')">
    <h1 class="truncated">{{ title }}</h1>
    <div class="content"><slot /></div>
    <footer class="row"><slot name="buttons" /></footer>
  </dialog>
</template>

<style scoped>
dialog[open] {
  display: flex;
  flex-direction: column;
  max-height: calc(100vh - 48px);
  margin: auto;
  padding: 0;
  border: 1px solid var(--line);
  border-radius: 8px;
  background: var(--panel);
  box-shadow: var(--shadow);
  color: inherit;
}
dialog::backdrop {
  background: #00000090;
}
h1 {
  flex: none;
  padding: 16px 20px 12px;
  font-size: 15px;
}
.content {
  display: flex;
  flex-direction: column;
  gap: 12px;
  padding: 2px 20px 18px;
  overflow: hidden auto;
}
footer {
  --control-height: 28px;
  justify-content: flex-end;
  padding: 12px 20px;
  background: var(--bar);
}
</style>
