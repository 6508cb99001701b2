<script setup lang="ts">
import { millimetresOf, signed } from '../../core/budget/screen'
import { useBudget } from './store'

const budget = useBudget()
</script>

<template>
  <div v-if="budget.here" class="ends">
    <template v-for="end in ['far', 'near'] as const" :key="end">
      <span :class="end">{{ signed(budget.here[end], 2) }}%</span>
      <span class="muted">{{ signed(millimetresOf(budget.here[end], budget.settings), 0) }} mm</span>
    </template>
  </div>
</template>

<style scoped>
.ends {
  display: grid;
  grid-template-columns: 1fr 1fr;
  font-size: 10px;
  line-height: 12px;
}
.far {
  color: var(--accent);
}
</style>
