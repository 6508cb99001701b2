<script setup lang="ts">
import { computed, shallowRef } from 'vue'
import { viewSettingsRequest, type ViewSettings } from '../../../contract/ipc/requests/clip-info'
import type { Project, Target, View } from '../../../contract/project'
import { keysAround, keysOf } from '../../../core/base/geometry/keyed-view'
import FieldRow from '../../base/controls/FieldRow.vue'
import SliderField from '../../base/controls/SliderField.vue'
import { askEngine } from '../../base/ipc/engine'
import { useEngineTask } from '../../base/ipc/use-engine-task'
import CameraFields from '../../shared/fields/CameraFields.vue'
import { rigPlanOf, type RigPlan } from '../../shared/fields/rig-plan'
import { hasShownPicture } from '../../shared/frames/use-frames'
import { usePlayhead } from '../../state/playhead'
import { useProject } from '../../state/project'
import RigPlanView from './RigPlanView.vue'

const [store, playhead] = [useProject(), usePlayhead()]
const plan = computed((): RigPlan | null => store.project && rigPlanOf(store.project))
const inEffect = shallowRef<ViewSettings>({ strength: 0, convergence: 0 })
/** The sliders that change nothing at the playhead. */
const overridden = computed((): string[] => {
  const [before, after] = keysAround(keysOf(store.project?.view ?? {}), playhead.frame)
  return (['strength', 'convergence'] as const).filter(
    (name: 'strength' | 'convergence'): boolean => before[name] !== null && after[name] !== null,
  )
})

useEngineTask(
  (): string => `${store.footageKey} ${hasShownPicture.value}`,
  async (signal: AbortSignal): Promise<void> => {
    if (store.project && hasShownPicture.value)
      inEffect.value = await askEngine(viewSettingsRequest, store.project, null, { signal })
  },
)

function change(label: string, changed: Partial<View>, continuous = false): void {
  store.edit(label, ({ view }: Project): void => void Object.assign(view, changed), continuous)
}

/** On a camera it becomes that camera, so that the view can be compared with its picture. */
function moveTo(position: number): void {
  const name = position === plan.value?.source ? undefined : plan.value?.names[position]
  const to: Target = name === undefined ? { kind: 'position', position } : { kind: 'camera', name }
  change('Target Position', { to }, true)
}
</script>

<template>
  <template v-if="store.project">
    <RigPlanView v-if="plan" :plan="plan" @move="moveTo" />
    <CameraFields :project="store.project" @change="change" />
    <SliderField
      v-if="plan"
      label="Position"
      hint="Along the rig: 0 is the leftmost camera, 1 the next, and so on"
      :min="-1"
      :max="plan.names.length"
      :step="0.01"
      :model-value="plan.target"
      @update:model-value="moveTo"
    />
    <SliderField
      label="Strength"
      hint="The range of parallax, as a share of the picture's width"
      unit="%"
      :min="0"
      :max="Math.max(10, Math.ceil(store.project.view.strength === null ? inEffect.strength : 0))"
      :limit="100"
      :step="0.05"
      :model-value="store.project.view.strength ?? inEffect.strength"
      :changed="store.project.view.strength !== null"
      @update:model-value="change('Strength', { strength: $event }, true)"
      @reset="change('Reset Strength', { strength: null })"
    />
    <SliderField
      label="Convergence"
      hint="The depth that lies on the screen, from the farthest (0) to the nearest (1)"
      :min="0"
      :max="1"
      :step="0.01"
      :model-value="store.project.view.convergence ?? inEffect.convergence"
      :changed="store.project.view.convergence !== null"
      @update:model-value="change('Convergence', { convergence: $event }, true)"
      @reset="change('Reset Convergence', { convergence: null })"
    />
    <p v-if="overridden.length > 0" class="note warning">
      This shot has its own {{ overridden.join(' and ') }}, under Shot.
    </p>
    <FieldRow
      label="Split parallax"
      hint="Move both eyes half the way: two synthesised eyes, each with holes half as wide"
    >
      <input
        type="checkbox"
        aria-label="Split parallax"
        :checked="store.project.view.split"
        @change="change('Split Parallax', { split: !store.project.view.split })"
      />
    </FieldRow>
  </template>
</template>
