<script setup lang="ts">
import { millimetresOf, signed } from '../../../core/analysis/budget/screen'
import { useWorkspace } from '../../state/workspace'
import { BUDGET_SECTION, useBudget } from './store'

const [budget, workspace] = [useBudget(), useWorkspace()]
</script>

<template>
  <button
    v-if="budget.here"
    class="ends"
    aria-label="Show the depth budget"
    title="Show the depth budget"
    @click="workspace.inspect(BUDGET_SECTION)"
  >
    <template v-for="end in ['far', 'near'] as const" :key="end">
      <span :class="end">{{ signed(budget.here[end], 2) }}%</span>
      <span class="muted">{{ signed(millimetresOf(budget.here[end], budget.settings), 0) }} mm</span>
    </template>
  </button>
</template>

<style scoped>
.ends {
  display: grid;
  grid-template-columns: 1fr 1fr;
  width: 100%;
  font-size: 10px;
  line-height: 12px;
}
.ends:hover {
  text-decoration: underline;
}
.far {
  color: var(--accent);
}
</style>
