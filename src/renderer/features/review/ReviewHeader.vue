<script setup lang="ts">
import { ChevronLeft, ChevronRight } from '@lucide/vue'
import ActionButton from '../../shared/actions/ActionButton.vue'
</script>

<template>
  <div class="steps">
    <ActionButton action="previous-uncertain" :icon="ChevronLeft" />
    <ActionButton action="next-uncertain" :icon="ChevronRight" />
  </div>
</template>

<style scoped>
/* Beside the lane's label, because the lane is one line high. */
.steps {
  position: absolute;
  top: -4px;
  right: -4px;
  display: flex;
}
</style>
