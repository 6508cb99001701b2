<script setup lang="ts">
import { CircleCheck, TriangleAlert, X } from '@lucide/vue'
import IconButton from '../base/controls/IconButton.vue'
import { withoutFlags } from '../base/format'
import { useMessages } from '../state/messages'

const store = useMessages()
</script>

<template>
  <div class="messages">
    <div
      v-for="{ kind, text, action } in store.messages"
      :key="text"
      class="message row"
      :role="kind === 'error' ? 'alert' : 'status'"
    >
      <TriangleAlert v-if="kind === 'error'" class="error" />
      <CircleCheck v-else class="good" />
      <span class="selectable spacer">{{ withoutFlags(text) }}</span>
      <button v-if="action" class="button" @click="(store.dismiss(text), action.run())">{{ action.label }}</button>
      <IconButton :icon="X" label="Dismiss" @click="store.dismiss(text)" />
    </div>
  </div>
</template>

<style scoped>
.messages {
  position: fixed;
  top: 80px;
  left: 50%;
  z-index: 10;
  display: grid;
  gap: 6px;
  width: 520px;
  margin-left: -260px;
}
.message {
  padding: 8px 8px 8px 12px;
  border: 1px solid var(--line);
  border-radius: 6px;
  background: var(--bar);
  box-shadow: var(--shadow);
}
</style>
