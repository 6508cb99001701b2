<script setup lang="ts">
import { TriangleAlert } from '@lucide/vue'
import { computed } from 'vue'
import { actionNamed } from '../actions/registry'
import { apparentDistance, millimetresOf, signed } from '../../core/budget/screen'
import { describeWarning, WARNING_LABELS, type Warning } from '../../core/budget/warnings'
import { counted, withoutFlags } from '../format'
import { useClip } from '../stores/clip'
import { usePlayhead } from '../stores/playhead'
import BudgetFields from './BudgetFields.vue'
import ParallaxHistogram from './ParallaxHistogram.vue'
import { useBudget } from './store'

const ENDS = [
  { end: 'near', label: 'Nearest' },
  { end: 'far', label: 'Farthest' },
] as const

const [budget, clip, playhead] = [useBudget(), useClip(), usePlayhead()]
const warningsWithin = (from: number, to: number): Warning[] =>
  budget.warnings.filter(({ first, last }: Warning): boolean => first <= to && last >= from)

const verdict = computed((): string => {
  if (budget.progress < 1) return `${Math.floor(100 * budget.progress)}% checked`
  const { length } = warningsWithin(clip.range.first, clip.range.last)
  return length === 0 ? 'Within budget' : counted(length, 'warning')
})

function distanceText(parallax: number): string {
  const metres = apparentDistance(parallax, budget.settings)
  return metres > 999 ? '∞' : `${metres.toFixed(1)} m`
}
</script>

<template>
  <ParallaxHistogram />
  <table>
    <tbody>
      <tr v-for="{ end, label } in ENDS" :key="end" :data-testid="`${end}-parallax`">
        <th class="muted">{{ label }}</th>
        <template v-if="budget.here">
          <td title="Parallax as a share of the width">{{ signed(budget.here[end], 2) }}%</td>
          <td title="Parallax on the screen">{{ signed(millimetresOf(budget.here[end], budget.settings), 0) }} mm</td>
          <td title="How far from the seat it seems">{{ distanceText(budget.here[end]) }}</td>
        </template>
        <td v-else class="muted">–</td>
      </tr>
    </tbody>
  </table>
  <p v-if="budget.failure" class="note error selectable">{{ withoutFlags(budget.failure.message) }}</p>
  <div class="row verdict">
    <span class="spacer" data-testid="verdict" :class="{ good: verdict === 'Within budget' }" title="From in to out">{{
      verdict
    }}</span>
    <button v-if="budget.pending" class="button" @click="budget.pending = null">Stop Waiting</button>
    <button
      v-else
      class="button"
      title="Changes strength, convergence and the floating window of each shot from in to out, as little as it can"
      :disabled="!clip.info"
      @click="actionNamed('fit-budget').run()"
    >
      Fit to Budget
    </button>
  </div>
  <p
    v-for="warning in warningsWithin(playhead.frame, playhead.frame)"
    :key="warning.kind"
    class="row warning"
    :title="describeWarning(warning)"
  >
    <TriangleAlert /> {{ WARNING_LABELS[warning.kind] }}
  </p>
  <BudgetFields />
</template>

<style scoped>
table {
  margin-right: 6px;
  border-spacing: 0;
  table-layout: fixed;
}
th {
  font-weight: 400;
  text-align: left;
}
td {
  width: 64px;
  text-align: right;
}
.verdict {
  margin-right: 6px;
}
</style>
