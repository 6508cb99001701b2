<script setup lang="ts">
import type { Edit } from '../../../../contract/project'
import type { Size } from '../../../../core/base/picture/plane'
import { retargetSettings } from '../../../../core/edit/stereosyn/settings'
import FieldRow from '../../../base/controls/FieldRow.vue'
import NumberBox from '../../../base/controls/NumberBox.vue'
import { useRetouch } from '../editing/store'
import MatteField from '../fields/MatteField.vue'
import SeedField from '../fields/SeedField.vue'
import SettingFields from '../fields/SettingFields.vue'
import { controlsBut } from './controls'
import { frameSize, LEAST_PERCENT, MOST_PERCENT, SIDES } from './frame-size'

defineProps<{ edit: Edit }>()
const retouch = useRetouch()
const options = controlsBut(retargetSettings)

function setPixels(side: keyof Size, pixels: number): void {
  retouch.set('Size', { [side]: (100 * pixels) / retouch.inputSize[side] })
  retouch.showResult()
}
</script>

<template>
  <SettingFields :edit="edit" :options="options" />
  <FieldRow label="Size" hint="Of one eye, in pixels.">
    <NumberBox
      v-for="side in SIDES"
      :key="side"
      class="spacer"
      :label="`New ${side} in pixels`"
      :model-value="frameSize()[side]"
      :min="Math.ceil((LEAST_PERCENT * retouch.inputSize[side]) / 100)"
      :max="(MOST_PERCENT * retouch.inputSize[side]) / 100"
      :step="1"
      @update:model-value="setPixels(side, $event)"
    />
  </FieldRow>
  <MatteField />
  <SeedField :edit="edit" />
</template>
