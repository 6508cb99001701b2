<script setup lang="ts">
import { computed } from 'vue'
import type { OptionInfo } from '../../../../contract/ipc/requests/clip-info'
import type { Edit } from '../../../../contract/project'
import { budgetOf, comfortZoneOf } from '../../../../core/analysis/budget/screen'
import type { DepthRange } from '../../../../core/base/geometry/nearness'
import { curveOf } from '../../../../core/edit/stereosyn/remap-curve'
import { remapSettings, type CurvePoint, type RemapSettings } from '../../../../core/edit/stereosyn/settings'
import type { Choice } from '../../../base/controls/choice'
import OptionField from '../../../base/controls/OptionField.vue'
import { useProject } from '../../../state/project'
import { useEditInput } from '../editing/edit-input'
import { useRetouch } from '../editing/store'
import SeedField from '../fields/SeedField.vue'
import SettingFields from '../fields/SettingFields.vue'
import { controlsBut } from './controls'
import { pointsOver } from './curve-points'
import RemapCurve from './RemapCurve.vue'

type Mode = RemapSettings['mode']

const MODES: Choice<Mode>[] = [
  { value: 'gain', label: 'Gain' },
  { value: 'range', label: 'Range' },
  { value: 'curve', label: 'Curve' },
  { value: 'comfort', label: 'Comfort zone' },
]
const [GAIN, ENDS] = [controlsBut(remapSettings, 'far', 'near'), controlsBut(remapSettings, 'gain')]
const GAIN_SPAN = { gain: [0, 2] } as const

const props = defineProps<{ edit: Edit }>()
const [store, retouch, input] = [useProject(), useRetouch(), useEditInput()]
const settings = computed(
  (): RemapSettings => remapSettings.safeParse(props.edit.settings).data ?? remapSettings.parse({}),
)
/** The depth budget's, as it is now. */
const zone = computed((): Pick<RemapSettings, 'behind' | 'inFront'> => comfortZoneOf(budgetOf(store.project!)))
const comfort = computed((): DepthRange => {
  const { behind, inFront } = settings.value.mode === 'comfort' ? settings.value : zone.value
  return { far: (-behind * retouch.inputSize.width) / 100, near: (inFront * retouch.inputSize.width) / 100 }
})
const points = computed((): CurvePoint[] | null => {
  const [{ spread }, { mode, far, near, curve }] = [input, settings.value]
  if (!spread) return null
  if (mode === 'curve') return pointsOver(curve, spread)
  const straight = pointsOver(
    curveOf({ ...settings.value, near: Math.max(near, far) }, spread, retouch.inputSize.width),
    spread,
  )
  return [straight[0], straight.at(-1)!]
})
const span = computed((): [number, number] => {
  const reach = Math.ceil(Math.max(retouch.inputSize.width / 20, input.spread?.near ?? 0, -(input.spread?.far ?? 0)))
  return [-reach, reach]
})

function change(label: string, changed: Partial<RemapSettings>, continuous = false): void {
  retouch.set(label, changed, continuous)
  retouch.showResult()
}

/** A range and a curve start from the depth as it is, so that choosing one changes nothing yet. */
function setMode(mode: Mode): void {
  const curve = points.value
  const [far, near] = [0, -1].map((end: number): number =>
    Math.min(Math.max(Math.round(curve?.at(end)![1] ?? 0), -1000), 1000),
  )
  const start = { gain: {}, comfort: zone.value, range: curve && { far, near }, curve: curve && { curve } }[mode]
  change('Remap', { mode, ...start })
}

/** The other end gives way. */
function setEnd({ name, title = name }: OptionInfo, value: number): void {
  const { far, near } = settings.value
  change(
    title,
    name === 'far' ? { far: value, near: Math.max(near, value) } : { far: Math.min(far, value), near: value },
    true,
  )
}
</script>

<template>
  <div class="segments" role="group" aria-label="Remap by">
    <button
      v-for="{ value, label } in MODES"
      :key="value"
      class="button"
      :aria-pressed="settings.mode === value"
      @click="setMode(value)"
    >
      {{ label }}
    </button>
  </div>
  <SettingFields v-if="settings.mode === 'gain'" :edit="edit" :options="GAIN" :spans="GAIN_SPAN" />
  <template v-if="settings.mode === 'range'">
    <OptionField
      v-for="end in ENDS"
      :key="end.name"
      :option="end"
      :span="span"
      :value="edit.settings[end.name]"
      @change="setEnd(end, Number($event))"
    />
  </template>
  <RemapCurve
    v-if="points && input.spread"
    :points="points"
    :spread="input.spread"
    :comfort="comfort"
    @change="change('Curve', { mode: 'curve', curve: $event })"
  />
  <p class="note">
    Up is nearer, 0 is the screen, and green is the depth budget. Click to add a point; a double click deletes it.
  </p>
  <SeedField :edit="edit" />
</template>

<style scoped>
.segments {
  padding-right: 6px;
}
</style>
