<script setup lang="ts">
import { useEventListener } from '@vueuse/core'
import { ref } from 'vue'
import type { Opened } from '../../../contract/ipc/main'
import { openDropped } from '../../base/ipc/main'
import { useOpening } from './store'

const isOver = ref(false)

useEventListener('dragover', (event: DragEvent): void => {
  if (!event.dataTransfer?.types.includes('Files')) return
  event.preventDefault()
  isOver.value = true
})
useEventListener('dragleave', ({ relatedTarget }: DragEvent): void => void (isOver.value &&= relatedTarget !== null))
useEventListener('drop', (event: DragEvent): void => {
  const files = [...(event.dataTransfer?.files ?? [])]
  isOver.value = false
  if (files.length === 0) return
  event.preventDefault()
  void useOpening().open((): Promise<Opened> => openDropped(files))
})
</script>

<template>
  <div v-if="isOver" class="drop">Drop a project, a data set, or picture and depth files</div>
</template>

<style scoped>
.drop {
  position: fixed;
  inset: 0;
  z-index: 20;
  display: grid;
  place-content: center;
  border: 2px solid var(--accent);
  background: #111111d0;
  font-size: 16px;
  pointer-events: none;
}
</style>
