<script setup lang="ts">
import type { Size } from '../../../core/base/picture/plane'
import FieldRow from '../../base/controls/FieldRow.vue'
import NumberBox from '../../base/controls/NumberBox.vue'

const size = defineModel<Size>({ required: true })
const set = (changed: Partial<Size>): void =>
  void (size.value = { width: size.value.width, height: size.value.height, ...changed })
</script>

<template>
  <FieldRow label="Size" hint="Raw video does not store its size">
    <NumberBox
      class="spacer"
      label="Width"
      :min="2"
      :step="1"
      :model-value="size.width"
      @update:model-value="set({ width: $event })"
    />
    ×
    <NumberBox
      class="spacer"
      label="Height"
      :min="2"
      :step="1"
      :model-value="size.height"
      @update:model-value="set({ height: $event })"
    />
  </FieldRow>
</template>
