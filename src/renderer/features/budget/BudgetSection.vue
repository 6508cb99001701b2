<script setup lang="ts">
import { TriangleAlert } from '@lucide/vue'
import { computed } from 'vue'
import { apparentDistance, millimetresOf, signed } from '../../../core/analysis/budget/screen'
import { describeWarning, WARNING_LABELS, type Warning, type WarningKind } from '../../../core/analysis/budget/warnings'
import { withoutFlags } from '../../base/format'
import { useActionLookup } from '../../shared/actions/lookup'
import { useClip } from '../../state/clip'
import { usePlayhead } from '../../state/playhead'
import BudgetFields from './BudgetFields.vue'
import ParallaxHistogram from './ParallaxHistogram.vue'
import { useBudget } from './store'

const ENDS = [
  { end: 'near', label: 'Nearest' },
  { end: 'far', label: 'Farthest' },
] as const

const actionNamed = useActionLookup()
const [budget, clip, playhead] = [useBudget(), useClip(), usePlayhead()]
const isHere = (kind: WarningKind): boolean =>
  budget.warnings.some(
    (each: Warning): boolean => each.kind === kind && each.first <= playhead.frame && each.last >= playhead.frame,
  )
const worstOfEachKind = computed((): Warning[] => {
  const worst = new Map<WarningKind, Warning>()
  for (const warning of budget.warningsInRange)
    if (warning.amount > (worst.get(warning.kind)?.amount ?? 0)) worst.set(warning.kind, warning)
  return [...worst.values()]
})

function distanceText(parallax: number): string {
  const metres = apparentDistance(parallax, budget.settings)
  return metres > 999 ? '∞' : `${metres.toFixed(1)} m`
}
</script>

<template>
  <BudgetFields />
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
    <span class="spacer" data-testid="verdict" :class="budget.verdict.tone" title="From in to out">{{
      budget.verdict.text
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
  <button
    v-for="warning in worstOfEachKind"
    :key="warning.kind"
    class="row kind"
    :class="isHere(warning.kind) ? 'warning' : 'muted'"
    :title="describeWarning(warning)"
    @click="playhead.seek(warning.worstFrame)"
  >
    <TriangleAlert /> <span class="spacer">{{ WARNING_LABELS[warning.kind] }}</span>
    <span v-if="!clip.isStill" class="note">frame {{ warning.worstFrame }}</span>
  </button>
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
.kind:hover {
  color: var(--text);
}
.verdict {
  margin-right: 6px;
}
</style>
