<script setup lang="ts">
import FieldRow from '../../base/controls/FieldRow.vue'
import { useWorkspace } from '../../state/workspace'
import { BUDGET_SECTION, useBudget } from './store'

const [budget, workspace] = [useBudget(), useWorkspace()]
</script>

<template>
  <FieldRow label="Depth" :hint="`From in to out, on a screen ${budget.settings.screenWidth} m wide`">
    <span class="spacer" :class="budget.verdict.tone">{{ budget.verdict.text }}</span>
    <button v-if="budget.verdict.tone !== 'good'" class="button" @click="workspace.inspect(BUDGET_SECTION)">
      Review
    </button>
  </FieldRow>
</template>
