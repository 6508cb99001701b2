<script setup lang="ts">
import { stereoEdits } from './kinds'
import { canStart, startEdit } from './start-edit'
</script>

<template>
  <p class="note">Add a stereo edit:</p>
  <div class="buttons" role="group" aria-label="Add a stereo edit">
    <button
      v-for="each in stereoEdits"
      :key="each.kind"
      class="button"
      :title="each.hint"
      :disabled="!canStart(each)"
      @click="startEdit(each)"
    >
      {{ each.label }}
    </button>
  </div>
</template>

<style scoped>
.buttons {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 4px;
}
</style>
