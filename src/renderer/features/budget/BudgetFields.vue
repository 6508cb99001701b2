<script setup lang="ts">
import { computed } from 'vue'
import type { Budget } from '../../../contract/budget'
import type { Project } from '../../../contract/project'
import { budgetOf, screens, signed, type Screen } from '../../../core/analysis/budget/screen'
import { choicesOf, type Choice } from '../../base/controls/choice'
import FieldRow from '../../base/controls/FieldRow.vue'
import SelectBox from '../../base/controls/SelectBox.vue'
import SliderField from '../../base/controls/SliderField.vue'
import { useProject } from '../../state/project'
import { useBudget } from './store'

const PERCENT = { unit: '%', min: 0, max: 5, limit: 100, step: 0.05 }
const METRES = { unit: 'm', min: 0.1, max: 30, limit: 100, step: 0.05 }
const FIELDS = [
  { name: 'screenWidth', label: 'Screen width', hint: 'The width of the picture on the screen', ...METRES },
  { name: 'distance', label: 'Seat distance', hint: 'From the seat to the screen', ...METRES },
  { name: 'near', label: 'In front', hint: 'The most parallax in front of the screen', ...PERCENT },
  { name: 'far', label: 'Behind', hint: 'The most parallax behind the screen', ...PERCENT },
  {
    name: 'edge',
    label: 'At the sides',
    hint: 'How far something may stand in front of the side that cuts it off',
    ...PERCENT,
  },
  { name: 'vertical', label: 'Vertical', hint: 'The most vertical disparity', ...PERCENT },
  { name: 'jump', label: 'Jump at a cut', hint: 'How far the subject may move in depth at a cut', ...PERCENT },
] as const
const DEFAULTS = budgetOf({})

const [store, budget] = [useProject(), useBudget()]
const screen = computed((): Screen | undefined =>
  screens.find(
    ({ screenWidth, distance }: Screen): boolean =>
      screenWidth === budget.settings.screenWidth && distance === budget.settings.distance,
  ),
)
const choices = computed((): Choice[] => [
  ...choicesOf(screens),
  ...(screen.value ? [] : [{ value: '', label: 'Custom' }]),
])

function change(label: string, changed: Partial<Budget>, continuous = false): void {
  store.edit(
    label,
    (project: Project): void => void (project.budget = { ...budgetOf(project), ...changed }),
    continuous,
  )
}

function choose(chosen: string): void {
  const { screenWidth, distance } = screens.find(({ name }: Screen): boolean => name === chosen) ?? budget.settings
  change('Screen', { screenWidth, distance })
}
</script>

<template>
  <FieldRow label="Screen" :hint="`${budget.settings.screenWidth} m wide, seen from ${budget.settings.distance} m`">
    <SelectBox label="Screen" :choices="choices" :model-value="screen?.name ?? ''" @update:model-value="choose" />
  </FieldRow>
  <details>
    <summary class="muted">Limits: {{ signed(budget.limits.near, 2) }}% to {{ signed(budget.limits.far, 2) }}%</summary>
    <SliderField
      v-for="{ name, ...field } in FIELDS"
      :key="name"
      v-bind="field"
      class="limit"
      :model-value="budget.settings[name]"
      :changed="budget.settings[name] !== DEFAULTS[name]"
      @update:model-value="change(field.label, { [name]: $event }, true)"
      @reset="change(`Reset ${field.label}`, { [name]: DEFAULTS[name] })"
    />
  </details>
</template>

<style scoped>
.limit {
  margin-top: 6px;
}
</style>
