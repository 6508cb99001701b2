<script setup lang="ts">
import { menuNameSchema, type MenuName } from '../../contract/ipc/main'
import ModalDialog from '../base/controls/ModalDialog.vue'
import { labelOf, type Action } from '../shared/actions/action'
import { describeKeys } from '../shared/actions/keys'
import { allActions } from './actions/registry'

defineEmits<{ close: [] }>()
const withKeys = (name: MenuName): Action[] =>
  allActions().filter(({ menu, keys }: Action): boolean => menu === name && keys !== undefined)
</script>

<template>
  <ModalDialog title="Keyboard shortcuts" :width="820" @close="$emit('close')">
    <div class="columns">
      <section v-for="menu in menuNameSchema.options" :key="menu">
        <h2>{{ menu }}</h2>
        <div v-for="action in withKeys(menu)" :key="action.id" class="row">
          <span class="spacer truncated">{{ labelOf(action) }}</span>
          <kbd>{{ describeKeys(action.keys![0]) }}</kbd>
        </div>
      </section>
    </div>
    <template #buttons><button class="button" @click="$emit('close')">Close</button></template>
  </ModalDialog>
</template>

<style scoped>
.columns {
  columns: 3;
  column-gap: 32px;
}
section {
  margin-bottom: 14px;
  break-inside: avoid;
}
h2 {
  margin-bottom: 4px;
  color: var(--text-muted);
}
.row {
  height: 23px;
}
</style>
