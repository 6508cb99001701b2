<script setup lang="ts">
import FieldRow from '../controls/FieldRow.vue'
import { useWorkspace } from '../stores/workspace'

const workspace = useWorkspace()
</script>

<template>
  <FieldRow label="Model file"><button class="button" @click="workspace.dialog = 'models'">Models…</button></FieldRow>
</template>
