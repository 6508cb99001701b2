<script setup lang="ts">
import { Crosshair, Diamond, RotateCcw } from '@lucide/vue'
import { computed } from 'vue'
import { MOST_WINDOW } from '../../../contract/budget'
import { placementsOf, settingsOf, type Settings } from '../../../core/analysis/budget/placement'
import { plainKey } from '../../../core/base/geometry/keyed-view'
import SliderField from '../../base/controls/SliderField.vue'
import ActionButton from '../../shared/actions/ActionButton.vue'
import { useClip } from '../../state/clip'
import { changeShot, shotHere } from './edits'

const WINDOW = { unit: '%', min: 0, max: 5, limit: MOST_WINDOW, step: 0.05 }
const FIELDS = [
  {
    name: 'strength',
    label: 'Shot strength',
    hint: "In place of the view's strength",
    unit: '%',
    min: 0,
    max: 10,
    limit: 100,
    step: 0.05,
  },
  {
    name: 'convergence',
    label: 'Shot convergence',
    hint: "In place of the view's convergence. Outside 0 to 1, the whole scene is on one side of the screen",
    min: -1,
    max: 2,
    limit: 100,
    step: 0.01,
  },
  {
    name: 'windowLeft',
    label: 'Float left side',
    hint: 'A floating window: black in the left eye brings the left side forward',
    ...WINDOW,
  },
  {
    name: 'windowRight',
    label: 'Float right side',
    hint: 'A floating window: black in the right eye brings the right side forward',
    ...WINDOW,
  },
] as const
const PLAIN = plainKey(0)

const clip = useClip()
const shot = computed(shotHere)
const values = computed((): Settings => {
  if (!shot.value) return { strength: 0, convergence: 0, windowLeft: 0, windowRight: 0 }
  const { view, scale, here } = shot.value
  const inEffect = settingsOf(placementsOf(view, scale)(here.frame), scale)
  return { ...inEffect, convergence: here.convergence ?? inEffect.convergence }
})
</script>

<template>
  <div class="row tools">
    <span class="muted spacer truncated" data-testid="shot">
      <template v-if="shot && clip.isStill">The whole still</template>
      <template v-else-if="shot">
        Frames {{ shot.span.first }}–{{ shot.span.last
        }}{{ shot.keys.length > 1 ? `, ${shot.keys.length} keyframes` : '' }}
      </template>
      <template v-else>Measuring the depth…</template>
    </span>
    <ActionButton action="converge" :icon="Crosshair" />
    <ActionButton action="depth-key" :icon="Diamond" />
    <ActionButton action="reset-shot" :icon="RotateCcw" />
  </div>
  <fieldset :disabled="!shot">
    <SliderField
      v-for="{ name, ...field } in FIELDS"
      :key="name"
      v-bind="field"
      :model-value="values[name]"
      :changed="shot && shot.here[name] !== PLAIN[name]"
      @update:model-value="changeShot(field.label, { [name]: $event }, true)"
      @reset="changeShot(`Reset ${field.label}`, { [name]: PLAIN[name] })"
    />
  </fieldset>
</template>

<style scoped>
.tools {
  gap: 2px;
}
fieldset {
  display: contents;
}
</style>
