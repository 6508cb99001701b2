<script setup lang="ts">
import FieldRow from '../../base/controls/FieldRow.vue'
import { useWorkspace } from '../../state/workspace'

const workspace = useWorkspace()
</script>

<template>
  <FieldRow label="Model file"><button class="button" @click="workspace.dialog = 'models'">Models…</button></FieldRow>
</template>
