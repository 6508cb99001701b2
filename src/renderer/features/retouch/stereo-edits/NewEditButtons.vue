<script setup lang="ts">
import { stereoEdits } from '../editing/kinds'
import { startEdit } from '../editing/start-edit'
</script>

<template>
  <p class="note heading">Add a stereo edit</p>
  <div class="buttons" role="group" aria-label="Add a stereo edit">
    <button v-for="each in stereoEdits" :key="each.kind" class="button" :title="each.summary" @click="startEdit(each)">
      <component :is="each.icon" class="muted" />{{ each.label }}
    </button>
  </div>
</template>

<style scoped>
.heading {
  margin: 4px 6px 0 0;
  padding-top: 8px;
  border-top: 1px solid var(--line);
}
.buttons {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 4px;
  padding-right: 6px;
}
.button {
  gap: 8px;
  justify-content: start;
  height: 28px;
}
</style>
